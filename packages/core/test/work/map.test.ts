import { describe, expect, test, vi } from "vitest";
import { piped } from "../../../../test-support/processes.ts";
import { limit } from "../../src/index.ts";
import { delay, never, onTerminal, program, recorded, rejection, throws } from "../support.ts";
import { runLoop, useFakeLoop } from "./fake-loop.ts";

const titles = (jobs) => jobs.results().map(({ title }) => title);

test("map needs no title function, and one may give a number", async () => {
  const jobs = recorded().group();
  const items = [
    "a",
    7,
    new URL("https://me:hunter2@example.com/x"),
    { id: 1 },
    "s3://key@bucket/a?sig=1#b",
    "a:b",
  ];
  expect(await jobs.map(items, (_t, item) => item)).toEqual(items);
  expect(await jobs.map(["b"], throws("no"), { allowFailure: true })).toEqual([undefined]);
  await jobs.map(
    [{ id: 9 }],
    ({ id }) => id,
    () => {},
  );
  expect(titles(jobs)).toEqual([
    "a",
    "7",
    "https://example.com/x",
    "Item 4",
    "s3://bucket/a",
    "a:b",
    "b",
    "9",
  ]);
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
      program(`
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
      program(`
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

describe.each(["a plain", "an async"])("map over %s generator", (kind) => {
  useFakeLoop();
  function source(count) {
    const state = { pulled: 0, isClosed: false };
    function* items() {
      try {
        while (state.pulled < count) yield ++state.pulled;
      } finally {
        state.isClosed = true;
      }
    }
    async function* asyncItems() {
      yield* items();
    }
    return Object.assign(state, { items: kind === "a plain" ? items() : asyncItems() });
  }

  test("pulls an item only when a slot is free, and shows no total until the source ends", async () => {
    const { group, frame } = onTerminal();
    const numbers = source(3);
    const values = group({ title: "All", concurrency: 2 }).map(numbers.items, String, (_t, n) =>
      delay(n * 100).then(() => n),
    );
    expect([await frame(), numbers.pulled]).toEqual([["* All  0 done", "  * 1", "  * 2"], 2]);
    expect((await frame(160))[0]).toBe("* All  2/3");
    await frame(200);
    expect(await values).toEqual([1, 2, 3]);
  });

  test.each(["limit", "after"])("reads no further while a job waits for its %s", async (option) => {
    const jobs = recorded().group({ concurrency: option === "after" ? 1 : undefined });
    const lock = limit({ concurrency: 1 });
    const first = jobs.go("first", () => delay(50), { limit: lock });
    const numbers = source(5);
    const values = jobs.map(numbers.items, (_t, n) => n, { [option]: option === "after" ? [first] : lock });
    await vi.advanceTimersByTimeAsync(10);
    expect(numbers.pulled).toBeLessThanOrEqual(1);
    expect((await runLoop(values)).value).toEqual([1, 2, 3, 4, 5]);
  });

  test("closes the source on a cancel and on failFast", async () => {
    const { group } = recorded();
    const [canceled, failed] = [source(Infinity), source(Infinity)];
    const controller = new AbortController();
    const stopped = group({ concurrency: 1, signal: controller.signal }).map(canceled.items, String, () =>
      controller.abort("stop"),
    );
    await expect(stopped).rejects.toBe("stop");
    await expect(
      group({ concurrency: 1, failFast: true }).map(failed.items, String, throws("no")),
    ).rejects.toThrow("1 job failed");
    expect([canceled, failed]).toMatchObject(Array(2).fill({ pulled: 1, isClosed: true }));
  });

  test("does not wait for an item that never comes after a cancel", async () => {
    const controller = new AbortController();
    const stuck = { [Symbol.asyncIterator]: () => ({ next: never, return: never }) };
    const values = recorded()
      .group({ signal: controller.signal })
      .map(stuck, String, () => {});
    controller.abort("stop");
    await expect(values).rejects.toBe("stop");
  });

  test("a source that throws fails the header, once its jobs have ended", async () => {
    const { group, seen } = recorded();
    async function* broken() {
      yield "a";
      throw new Error("page 2");
    }
    const failure = rejection(group({ title: "All" }).map(broken(), String, () => delay(5)));
    await vi.advanceTimersByTimeAsync(5);
    expect([(await failure).message, seen.tree()]).toEqual([
      "page 2",
      "All: failed (page 2)\n  a: succeeded",
    ]);
  });

  test("may be awaited by a job of the same group", async () => {
    const jobs = recorded().group({ concurrency: 1 });
    const outer = jobs.go("outer", () => jobs.map(source(3).items, String, (_t, n) => n));
    expect((await runLoop(outer)).value).toEqual([1, 2, 3]);
  });
});
