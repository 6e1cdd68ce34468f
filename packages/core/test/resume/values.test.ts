import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { secret } from "../../src/index.ts";
import { resumable } from "../../src/resume/index.ts";
import { rejection } from "../support.ts";
import { STORABLE } from "./storable.ts";
import { filesIn, project, stop } from "./support.ts";

test.each(Object.entries(STORABLE))("%s comes back as it was", async (_name, value) => {
  const { failedRun, run, step } = project();
  await failedRun(() => step("a", () => value));
  const back = await run(() => step("a", stop));
  deepStrictEqual(back, value);
  expect(typeof back).toBe(typeof value);
});

test("so do an invalid date, and objects of another realm such as Jest's", async () => {
  const { failedRun, run, step } = project();
  await failedRun(() => step("a", () => runInNewContext("({ list: [new Date(NaN), new Set([1])] })")));
  expect(await run(() => step("a", stop))).toEqual({ list: [new Date(Number.NaN), new Set([1])] });
});

const circular = {};
Object.assign(circular, { list: [circular] });

test.each([
  ["a function", { list: [stop] }, "holds a function"],
  ["a symbol", Symbol("s"), "holds a symbol"],
  ["a URL", new Map([[1, new URL("file:///a")]]), "instance of URL"],
  ["an error", new Error("e"), "instance of Error"],
  ["a subclass", new (class Registry extends Map {})(), "instance of Registry"],
  ["an inherited object", Object.create({ a: 1 }), "instance of a class"],
  ["another typed array", new Float32Array(1), "instance of Float32Array"],
  ["a match", /a/.exec("a"), "extra properties"],
  ["a sparse array", new Array(2), "holes"],
  ["a getter", Object.defineProperty({}, "a", { get: stop, enumerable: true }), "getter"],
  ["a symbol as a name", { [Symbol("s")]: 1 }, "symbol"],
  ["a cycle", circular, "is circular"],
  ["one object twice", new Array(2).fill(new Date()), "one object twice"],
  ["40 shared levels", Array.from({ length: 40 }).reduce((next) => [next, next], {}), "one object twice"],
  ["a deep list", Array.from({ length: 20_000 }).reduce((next) => ({ next }), null), "nested over 500"],
])("%s is returned but not stored, and the task warns", async (_name, value, reason) => {
  const { failedRun, step, seen } = project();
  await failedRun(async () => expect((await step("a", () => value)) === value).toBe(true));
  expect(seen.summaries).toMatchObject([
    { state: "warned", warnings: [expect.stringMatching(`run again.*${reason}`)] },
  ]);
  expect(await failedRun(() => step("a"))).toEqual(["a"]);
});

describe("a secret", () => {
  test.each([
    ["a string", (text) => [`Bearer ${text}`]],
    ["a property's name", (text) => ({ [text]: 1 })],
    ["a Map's key", (text) => new Map([[text, 1]])],
    ["bytes", (text) => Buffer.from(`x${text}`)],
    ["base64", (text) => btoa(`user:${text}`)],
    ["a number", Number],
  ])("in %s is not stored", async (_name, holding) => {
    const { failedRun, step, seen, record } = project();
    await failedRun(() => step("a", () => holding(secret("73918264"))));
    expect(seen.summaries[0].warnings).toEqual([expect.stringContaining("holds a secret")]);
    expect(record()).toBeUndefined();
  });

  test("that is registered after it was stored is erased by the next task, and the steps below stay done", async () => {
    const { failedRun, step, record, notices } = project();
    const logIn = () => step("log in", () => step("account").then(() => "late-token"));
    await failedRun(async () => {
      secret(await logIn());
      await step("next", () => void expect(readFileSync(record(), "utf8")).not.toContain("late-token"));
    });
    expect(notices()).toContain("1 step will run again on resuming, since a secret cannot be stored");
    expect(await failedRun(() => logIn().then(() => step("next")))).toEqual(["log in"]);
  });

  test("or by the end of the run, or by the start of a later one", async () => {
    const { failedRun, step, record } = project();
    await failedRun(async () => {
      await step("kept");
      await step("a", () => "between-runs");
      secret(await step("b", () => "at-the-end"));
    });
    expect(readFileSync(record(), "utf8")).not.toContain("at-the-end");
    secret("between-runs");
    await failedRun(() => expect(readFileSync(record(), "utf8")).not.toContain("between-runs"));
  });

  test("in an id, a key or a title never reaches the disk, and two such keys stay apart", async () => {
    const { wrap, step, folder } = project();
    const inRun = (body) => resumable("id-token", () => wrap("title-token", body), { folder });
    await rejection(inRun(() => step(secret("first-token"), () => 1).then(stop)));
    const [path] = filesIn(folder, "");
    expect(path + readFileSync(path, "utf8")).not.toContain("token");
    expect(
      await inRun(() => Promise.all([step("first-token", stop), step(secret("second-token"), () => 2)])),
    ).toEqual([1, 2]);
  });
});
