import { expect, test, vi } from "vitest";
import { piped } from "../../../../test-support/processes.ts";
import { program, recorded, rejection, throws } from "../support.ts";

const titles = (jobs) => jobs.results().map(({ title }) => title);

test("map needs no title function, and one may give a number", async () => {
  const jobs = recorded().group();
  const items = ["a", 7, new URL("https://me:hunter2@example.com/x"), { id: 1 }];
  expect(await jobs.map(items, (_t, item) => item)).toEqual(items);
  expect(await jobs.map(["b"], throws("no"), { allowFailure: true })).toEqual([undefined]);
  await jobs.map(
    [{ id: 9 }],
    ({ id }) => id,
    () => {},
  );
  expect(titles(jobs)).toEqual(["a", "7", "https://me:***@example.com/x", "Item 4", "b", "9"]);
});

test("maxFailures stops the group on that failure, and allowed ones do not count", async () => {
  const jobs = recorded().group({ maxFailures: 2, concurrency: 1 });
  jobs.go("allowed", throws("no"), { allowFailure: true });
  const error = await rejection(jobs.map(["a", "b", "c"], throws(new Error("refused\nat db"))));
  expect(error.message).toBe("2 jobs failed: a, b (first: refused)");
  expect(jobs.results().map(({ state }) => state)).toEqual(["failed", "failed", "failed", "canceled"]);
  expect(jobs.results()[3].error.message).toBe("2 jobs failed");
});

test("bad options are refused before any work", () => {
  const { group, start, wrap } = recorded();
  const body = vi.fn();
  expect(() => group({ maxFailures: 0 })).toThrow(RangeError);
  expect(() => group({ maxFailures: 2, failFast: true })).toThrow(/maxFailures.*failFast/);
  expect(() => group().map([1, 2], body, { key: "same" })).toThrow(/key.*function/);
  expect(() => group().map([1, 2], body, { key: (n) => (n === 1 ? "one" : n) })).toThrow(/key.*string/);
  expect(() => group().map([1], String, undefined, {})).toThrow(/fn/);
  expect(() => wrap("a", body, { key: "" })).toThrow(/key/);
  expect(() => start("a", { key: "a" })).toThrow(/key/);
  expect(body).not.toHaveBeenCalled();
});

const block = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 40)";

test.each(["{ concurrency: 6 }", "{ limit: limit({ concurrency: 6 }) }"])(
  "with %s, jobs that wake together and compute are replaced one by one",
  async (options) => {
    const { stdout } = await piped(
      program(`const { limit } = await import("tasklight");
      let started = 0;
      const startedAtWake = [];
      await group(${options}).map([...Array(12).keys()], async (t, n) => {
        started++;
        if (n >= 6) return sleep(1);
        // Immediates that are set together run in one turn of the event loop.
        await new Promise((resolve) => setImmediate(resolve));
        startedAtWake.push(started);
        ${block};
      });
      console.log(startedAtWake.join());`),
    );
    expect(stdout).toBe("6,7,8,9,10,11\n");
  },
);

test.each(["{ concurrency: 2 }", "{ limit: limit({ concurrency: 2 }) }"])(
  "with %s, Ctrl-C gets through between synchronous jobs that follow slow ones",
  async (options) => {
    const { stdout, signal } = await piped(
      program(`const { limit } = await import("tasklight");
      await group(${options}).map([...Array(200).keys()], (t, n) => {
        if (n < 2) return sleep(5);
        if (n === 3) process.kill(process.pid, "SIGINT");
        fs.writeSync(1, ".");
        ${block};
      });`),
    );
    expect(signal).toBe("SIGINT");
    expect(stdout.length).toBeLessThan(30);
  },
);
