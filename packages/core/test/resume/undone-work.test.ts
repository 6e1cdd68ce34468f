import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { resumable } from "../../src/resume/index.ts";
import { rejection } from "../support.ts";
import { project, stop } from "./support.ts";

/** A release of a, b and c, whose first try fails at b. */
async function failedRelease() {
  const made = project();
  const published = [];
  function publish(t, name, how) {
    if (how === "t.skip") return t.skip("dry run");
    if (how === "refused" && name === "b") stop();
    published.push(name);
  }
  async function release(t, how) {
    if (how === "declined") return t.skip("not confirmed");
    for (const name of ["a", "b", "c"]) {
      if (how === `return before ${name}`) return;
      await made.wrap(name, (step) => publish(step, name, how), { key: name, skip: how === "skip" });
    }
  }
  const attempt = (how, options) => made.run(() => made.wrap("Release", (t) => release(t, how), options));
  return { ...made, published, attempt };
}

describe.each([
  ["no key", {}],
  ["a key", { key: "release" }],
])("below a task with %s,", (_case, options) => {
  test.each(["skip", "t.skip", "declined", "return before a", "return before b"])(
    "runs that leave work undone by %s keep the record",
    async (how) => {
      const { attempt, published, record, takeLines } = await failedRelease();
      await rejection(attempt("refused", options));
      for (let round = 0; round < 3; round++) {
        await attempt(how, options);
        expect(takeLines()).toMatch(/^1 step of "id" is done, and the record is kept, since .*fresh: true/);
      }
      await attempt("real", options);
      expect([published, record()]).toEqual([["a", "b", "c"], undefined]);
      expect(takeLines()).toBe('"id" is finished, so its next run starts over.\n');
    },
  );
});

test("a first run leaves no record and no line, whatever it skips", async () => {
  const { run, step, record, notices } = project();
  await run(() => step("build").then(() => step("publish", (t) => t.skip("dry run"))));
  expect([record(), notices()]).toEqual([undefined, ""]);
});

test("a run that was killed in a step has left work undone", async () => {
  const { run, failedRun, step, record } = project();
  let atKill;
  await failedRun(async () => {
    await Promise.all([
      step("a"),
      step("b", async () => {
        await step("c");
        atKill = readFileSync(record());
      }),
    ]);
  });
  writeFileSync(record(), atKill);
  await run(() => step("a"));
  expect(record()).toBeDefined();
});

test("so has one that failed in a task with no key, until a run gets that far", async () => {
  const { run, failedRun, step, wrap, record } = project();
  const program = (day, check) => () =>
    wrap(`Release on ${day}`, () => step("a").then(() => check && wrap(`Check on ${day}`, check)));
  await failedRun(program("Monday", stop));
  await run(program("Tuesday"));
  expect(record()).toBeDefined();
  await run(program("Wednesday", () => {}));
  expect(record()).toBeUndefined();
});

test("or does a step, since the task may have been removed", async () => {
  const { run, failedRun, step, wrap, record } = project();
  await failedRun(() => step("a").then(() => wrap("Check", stop)));
  await run(() => step("a").then(() => step("b")));
  expect(record()).toBeUndefined();
});

describe.each([
  ["a step", (step) => step("notify", (t) => t.skip())],
  ["a task whose title changes", (_step, wrap) => wrap(`Notify ${Math.random()}`, (t) => t.skip())],
  ["a step that is switched off", (_step, wrap) => wrap("Notify", stop, { key: "notify", skip: true })],
  ["a part of a step", (step, wrap) => step("notify", () => wrap("Slack", (t) => t.skip()))],
])("%s that is always skipped", (_case, skipped) => {
  test("keeps no record if the run that failed skipped it too", async () => {
    const { run, failedRun, step, wrap, record } = project();
    const program = (body) => () =>
      step("a")
        .then(() => skipped(step, wrap))
        .then(() => step("b", body));
    await failedRun(program(stop));
    await run(program());
    expect(record()).toBeUndefined();
  });

  test("otherwise keeps it once, since that may have been a dry run", async () => {
    const { run, failedRun, step, wrap, record } = project();
    const program = (body) => () =>
      step("a")
        .then(() => step("b", body))
        .then(() => skipped(step, wrap));
    await failedRun(program(stop));
    await run(program());
    expect(record()).toBeDefined();
    await run(program());
    expect(record()).toBeUndefined();
  });
});

test("a step whose part is skipped in a dry run is not recorded", async () => {
  const { run, failedRun, step, wrap } = project();
  const program = (skip, body) => () => step("a").then(() => step("b", () => wrap("Upload", body, { skip })));
  await failedRun(program(false, stop));
  await run(program("dry run", stop));
  expect(await failedRun(program(false, () => {}))).toEqual(["b"]);
});

test("nor is one around a run that leaves work undone", async () => {
  const { failedRun, step, folder } = project();
  const program = (inner) => () => step("outer", () => resumable("inner", inner, { folder }));
  await failedRun(program(() => step("a").then(stop)));
  await failedRun(program(() => {}));
  expect(await failedRun(program(() => step("a")))).toEqual(["outer"]);
});
