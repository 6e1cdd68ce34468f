import { deepStrictEqual } from "node:assert";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseRecord } from "../../src/resume/format.ts";
import { rejection } from "../support.ts";
import { STORABLE } from "./storable.ts";
import { project, stop } from "./support.ts";

const withoutErased = (path) => Buffer.from(readFileSync(path, "utf8").replace(/^ +\n/gm, ""));

/** Every byte is tried on the parser, and this often on a whole run. */
const RUN_EVERY = 11;

/** A record of the steps a, b and c, and a function that runs them again over other bytes. */
async function threeSteps() {
  const made = project();
  const all = async () => {
    for (const key of ["a", "b", "c"]) expect(await made.step(key, () => `${key}é`)).toBe(`${key}é`);
  };
  await made.failedRun(all);
  const path = made.record();
  const whole = withoutErased(path);
  const runOver = (bytes) => {
    writeFileSync(path, bytes);
    return made.failedRun(all);
  };
  return { ...made, all, path, whole, runOver, lastStart: whole.lastIndexOf("\n", -2) + 1 };
}

test("a record that is cut at any byte resumes from its whole entries, and is whole afterwards", async () => {
  const { whole, runOver, path, notices } = await threeSteps();
  for (let length = 0; length < whole.length; length++) {
    const cut = whole.subarray(0, length);
    const wholeEntries = Math.max(0, cut.toString().split("\n").length - 2);
    expect(parseRecord(cut, path).entries, `cut at ${length}`).toHaveLength(wholeEntries);
    if (length % RUN_EVERY !== 0) continue;
    expect(await runOver(cut), `cut at ${length}`).toEqual(["a", "b", "c"].slice(wholeEntries));
    expect(withoutErased(path).equals(whole)).toBe(true);
  }
  expect(notices()).toContain("is incomplete, so its step will run again");
});

test("a changed byte is an error that leaves the file alone, but in the last entry it only costs that step", async () => {
  const { whole, runOver, path, lastStart, folder } = await threeSteps();
  for (let at = 0; at < whole.length; at++) {
    const damaged = Buffer.from(whole);
    damaged[at] ^= 1;
    if (at >= lastStart) expect(parseRecord(damaged, path).entries, `byte ${at}`).toHaveLength(2);
    else expect(() => parseRecord(damaged, path), `byte ${at}`).toThrow(`${path} is damaged at line`);
    if (at % RUN_EVERY !== 0) continue;
    if (at >= lastStart) expect(await runOver(damaged), `byte ${at}`).toEqual(["c"]);
    else {
      await expect(runOver(damaged), `byte ${at}`).rejects.toThrow(`${path} is damaged at line`);
      expect(readFileSync(path).equals(damaged)).toBe(true);
    }
  }
  expect(readdirSync(folder)).toHaveLength(1);
});

test("a newer format is refused and left as it is, unless the run is fresh", async () => {
  const { runOver, path, failedRun, all } = await threeSteps();
  const newer = '{"format":"tasklight-resume","version":2,"more":true}\nanything';
  await expect(runOver(newer)).rejects.toThrow(`${path} has format 2`);
  expect(readFileSync(path, "utf8")).toBe(newer);
  expect(await failedRun(all, { fresh: true })).toEqual(["a", "b", "c"]);
});

test("a newer format is known whatever the order of its header's members", async () => {
  const { runOver, path } = await threeSteps();
  const header = { note: "x".repeat(200), version: 3, format: "tasklight-resume" };
  await expect(runOver(`${JSON.stringify(header)}\n`)).rejects.toThrow(`${path} has format 3`);
});

test("both lines of an entry that a crash left twice are erased by a rollback", async () => {
  const { failedRun, wrap, step, record } = project();
  await failedRun(() => step("kept").then(() => wrap("Deploy", () => step("a"))));
  const text = readFileSync(record(), "utf8");
  writeFileSync(record(), `${text}${text.split("\n").at(-2)}\n`);
  await failedRun(() => step("kept").then(() => wrap("Deploy", (t) => stop(t.rollback(() => {})))));
  expect(await failedRun(() => step("kept").then(() => step("a")))).toEqual(["a"]);
});

describe("a record of format 1", () => {
  function restored() {
    const made = project();
    copyFileSync(
      new URL("fixtures/format-1.record", import.meta.url),
      join(made.folder, "fc949a4dac6b077d1c847c8706688fbb.record"),
    );
    return made;
  }

  test("gives its values, and not the step that was rolled back or the one that was cut short", async () => {
    const { failedRun, step } = restored();
    const ran = await failedRun(async () => {
      for (const [key, value] of Object.entries(STORABLE)) deepStrictEqual(await step(key), value);
      for (const key of ["parent", "undone", "cut short"]) await step(key);
    });
    expect(ran).toEqual(["undone", "cut short"]);
  });

  test("tells a rollback which steps are below its task", async () => {
    const { failedRun, wrap, step } = restored();
    const deploy = () => rejection(wrap("Deploy", (t) => stop(t.rollback(() => {}))));
    await failedRun(() => step("Date").then(() => wrap("Release", deploy)));
    expect(await failedRun(() => step("Date").then(() => step("parent", () => step("child"))))).toEqual([
      "parent",
      "child",
    ]);
  });
});
