import { AsyncLocalStorage } from "node:async_hooks";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { piped, script } from "../../../../test-support/processes.ts";
import { createRunner } from "../../src/index.ts";
import { delay, sink, useFakeClock } from "../support.ts";

useFakeClock();

const context = new AsyncLocalStorage();
const job = fc.record({
  pause: fc.option(fc.integer({ min: 1, max: 9 })),
  deed: fc.constantFrom("", "", "", "", "", "throw", "go", "map", "results", "abort", "child"),
});
const scenario = fc.record({
  terminalRows: fc.constantFrom(undefined, 4, 9, 40),
  lists: fc.array(fc.array(job, { maxLength: 12 }), { minLength: 1, maxLength: 2 }),
  options: fc.record({
    title: fc.constantFrom(undefined, "Jobs"),
    concurrency: fc.integer({ min: 1, max: 3 }),
    failFast: fc.boolean(),
    labels: fc.constantFrom(undefined, { pending: "queued" }),
  }),
});

/** All that a program can see of the scenario, with ids counted from its first. */
async function observe({ terminalRows, lists, options }, plugins) {
  vi.setSystemTime(0);
  const { stream, chunks } = sink();
  if (terminalRows) Object.assign(stream, { isTTY: true, columns: 60, rows: terminalRows });
  const runner = createRunner({ stream, plugins, interval: 2, signals: false, timestamps: false });
  const base = runner.start("Base", { skip: true }).id;
  const controller = new AbortController();
  const group = runner.group({ ...options, signal: controller.signal });
  const seen = [];
  const results = () => group.results().map(({ id, title, state }) => `${id - base} ${title} ${state}`);
  const deeds = {
    throw: () => {
      throw new Error("no");
    },
    go: () => void group.go("Added", () => delay(1)),
    map: () => void group.map(["x", "y", "z"], String, () => delay(1)).catch(() => {}),
    results: () => void seen.push(results()),
    abort: () => controller.abort(),
    child: () => runner.wrap("Child", () => delay(1)),
  };
  const body = (t, { pause, deed }, index) => {
    seen.push([t.id - base, index, context.getStore()]);
    const act = () => deeds[deed]?.() ?? index;
    return pause ? delay(pause).then(act) : act();
  };
  const maps = lists.map((list, at) =>
    context.run(at, () => group.map(list, (_item, index) => `${at}.${index}`, body)),
  );
  const settled = Promise.allSettled([...maps, group.wait()]);
  await vi.runAllTimersAsync();
  const outcomes = (await settled).map(({ value, reason }) => value ?? reason?.message);
  return { seen, outcomes, results: results(), chunks };
}

test("a map goes the same way, and draws the same frames, whether or not a plugin watches its queue", async () => {
  const property = fc.asyncProperty(scenario, async (given) => {
    expect(await observe(given, [])).toEqual(await observe(given, [{ handle() {} }]));
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 200),
  });
});

test("an exit gives each waiting job of a map its line", async () => {
  vi.useRealTimers();
  const { stderr, code } = await piped(
    script(`import { group } from "tasklight";
      await group({ concurrency: 1, timestamps: false, summary: false }).map(["a", "b", "c", "d"], String, async (t, name) => {
        await null;
        if (name === "b") process.exit(3);
      });`),
  );
  expect(code).toBe(3);
  expect(stderr.split("\n").filter((line) => !line.includes("started"))).toEqual([
    "✓ a: done",
    ...["b", "c", "d"].map((name) => `⊘ ${name}: canceled: The process exited`),
    "",
  ]);
});
