import { describe, expect, test, vi } from "vitest";
import {
  delay,
  gate,
  never,
  onTerminal,
  recorded,
  rejection,
  throws,
  untilAborted,
  useFakeClock,
} from "../support.ts";

useFakeClock();

describe("jobs do not deadlock", () => {
  test("through after across groups", async () => {
    const { group } = recorded();
    const outer = group({ concurrency: 1 });
    const held = gate();
    outer.go("first", async () => {
      await held;
      group().go("inner", () => {}, { after: [second] });
    });
    const second = outer.go("second", () => 2);
    held.open();
    expect(await outer.wait()).toBeUndefined();
  });

  test.each(["go", "map", "wait"])("through two limited groups that use each other by %s", async (way) => {
    const { group } = recorded();
    const [cpu, net] = [group({ concurrency: 2 }), group({ concurrency: 2 })];
    const fetch = async () => await cpu.go("unzip", () => 1);
    const use = {
      go: () => net.go("fetch", fetch),
      map: () => net.map([1, 2, 3], String, fetch),
      wait: () => net.go("fetch", fetch) && net.wait(),
    };
    expect(await cpu.map([1, 2, 3, 4], String, async () => await use[way]())).toHaveLength(4);
  });

  test("and a group that only waits for another keeps its limit", async () => {
    const { group } = recorded();
    const [outer, inner] = [group({ concurrency: 1 }), group({ concurrency: 1 })];
    const held = gate();
    inner.go("slow", () => held);
    const done = outer.map(["a", "b"], String, () => inner.go("next", () => {}));
    await vi.advanceTimersByTimeAsync(0);
    expect([outer, inner].map((jobs) => jobs.results().map(({ state }) => state))).toEqual(
      Array(2).fill(["running", "pending"]),
    );
    held.open();
    await done;
  });
});

test("a failure at the head of 20,000 jobs chained across groups skips them all", async () => {
  const { group } = recorded();
  const held = gate();
  let job = group().go("first", () => held);
  for (let i = 0; i < 20_000; i++) job = group().go("next", () => {}, { after: [job] });
  held.fail(new Error("no"));
  await expect(job).rejects.toMatchObject({ name: "SkippedError" });
});

describe("a job whose own signal aborts", () => {
  const late = new DOMException("too slow", "TimeoutError");
  const stopped = (reason, options) => {
    const jobs = recorded().group({ title: "All" });
    const controller = new AbortController();
    jobs.go("test", (t) => untilAborted(t.signal), { signal: controller.signal, ...options });
    controller.abort(reason);
    return jobs.wait();
  };

  test("fails its group if that was a deadline", async () => {
    await expect(stopped(late)).rejects.toMatchObject({ name: "GroupError", errors: [late] });
  });

  test("does not for any other reason, or with allowFailure", async () => {
    expect([await stopped(undefined), await stopped(late, { allowFailure: true })]).toEqual([
      undefined,
      undefined,
    ]);
  });
});

test.each([
  ["a child", "failed", ({ wrap }) => void wrap("x", throws("no"))],
  [
    "a child that fails while the body goes on",
    "failed",
    ({ wrap }) => wrap("x", throws("no")) && Promise.resolve(),
  ],
  ["a job", "failed", ({ group }) => void group().go("x", throws("no"))],
  ["a job in a map", "failed", ({ group }) => void group().map([1], String, throws("no"))],
  [
    "a job whose wait is not awaited",
    "failed",
    ({ group }, jobs = group()) => void (jobs.go("x", throws("no")) && jobs.wait()),
  ],
  ["a child that is caught", "succeeded", ({ wrap }) => wrap("x", throws("no")).catch(() => {})],
  ["a child that is settled", "succeeded", ({ wrap }) => Promise.allSettled([wrap("x", throws("no"))])],
  [
    "a job with allowFailure",
    "succeeded",
    ({ group }) => void group().go("x", throws("no"), { allowFailure: true }),
  ],
  [
    "a job whose map is caught",
    "succeeded",
    ({ group }) => rejection(group().map([1], String, throws("no"))),
  ],
  [
    "a job whose wait is caught",
    "succeeded",
    ({ group }, jobs = group()) => jobs.go("x", throws("no")) && rejection(jobs.wait()),
  ],
  ["a handle", "succeeded", ({ start }) => start("x").fail()],
])("over the failure of %s, a parent has %s", async (_name, state, act) => {
  const runner = recorded();
  await Promise.allSettled([runner.wrap("parent", () => act(runner))]);
  expect(runner.states().parent).toBe(state);
});

test("retry.delay gets the error", async () => {
  const delayFor = vi.fn(() => 0);
  await rejection(recorded().wrap("a", throws("429"), { retry: { times: 1, delay: delayFor } }));
  expect(delayFor).toHaveBeenCalledExactlyOnceWith(1, "429");
});

test("a chatty group drops the logs of old successes first, and counts them", async () => {
  const jobs = recorded({ renderer: undefined, mode: "quiet" }).group({ concurrency: 1 });
  const line = "x".repeat(1000);
  const chatter = (t, index) => {
    for (let i = 0; i < 1000; i++) t.log(line);
    if (index === 0) t.fail("first");
  };
  await jobs.map([...Array(30).keys()], String, chatter, { allowFailure: true });
  const kept = jobs.results().map(({ logs, droppedLogs }) => `${logs.length}+${droppedLogs}`);
  expect([kept[0], kept[1], kept.at(-1)]).toEqual(["1000+0", "0+1000", "1000+0"]);
  expect(kept.filter((count) => count === "1000+0").length).toBeLessThanOrEqual(16);
});

describe("map over an async iterable", () => {
  function source(count) {
    const state = { pulled: 0, isClosed: false };
    async function* items() {
      try {
        while (state.pulled < count) yield ++state.pulled;
      } finally {
        state.isClosed = true;
      }
    }
    return Object.assign(state, { items: items() });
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
    expect(await jobs.go("outer", () => jobs.map(source(3).items, String, (_t, n) => n))).toEqual([1, 2, 3]);
  });
});
