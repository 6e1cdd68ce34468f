import { expect, test, vi } from "vitest";
import { suspend } from "../../src/index.ts";
import { gate, recorded } from "../support.ts";

const printed = () => vi.spyOn(console, "log").mockImplementation(() => {});

test("the console calls of parallel jobs go with the right job", async () => {
  const log = printed();
  const jobs = recorded({ console: "task" }).group();
  await jobs.map(["a", "b"], String, async (_t, name) => {
    console.log("%s one", name);
    await null;
    console.info(name, { n: 2 });
    console.debug("three");
    console.error(`${name} broke`);
  });
  expect(jobs.results().map(({ logs, warnings }) => [...logs, ...warnings])).toEqual(
    ["a", "b"].map((name) => [`${name} one`, `${name} { n: 2 }`, "three", `${name} broke`]),
  );
  expect([log.mock.calls, console.log]).toEqual([[], log]);
});

test("the console is left alone outside the task, after it, in hooks, in suspend and under pass", async () => {
  const log = printed();
  const { wrap, seen } = recorded({ console: "task", onLog: (message) => console.log(`hook: ${message}`) });
  const held = gate();
  let late;
  const task = wrap("parent", async () => {
    console.log("captured");
    await suspend(() => console.log("suspended"));
    await wrap("passing", () => console.log("passed"), { console: "pass" });
    await wrap("short", () => {
      late = held.then(() => console.log("late"));
    });
    held.open();
    await late;
  });
  console.log("outside");
  await task;
  expect(log.mock.calls.flat()).toEqual(["hook: captured", "suspended", "outside", "passed", "late"]);
  expect(seen.summaries.flatMap(({ logs }) => logs)).toEqual(["captured"]);
});
