import { AsyncLocalStorage } from "node:async_hooks";
import { describe, expect, test, vi } from "vitest";
import { limit, service } from "../../src/index.ts";
import { delay, gate, never, recorded, rejection, throws, untilAborted, useFakeClock } from "../support.ts";

useFakeClock();

/** Runs tasks that take `ms` each, and notes when each began. */
function timeline() {
  const runner = recorded();
  const origin = Date.now();
  const starts = [];
  const note = (title) => starts.push(`${title}@${Date.now() - origin}`);
  const run = (title, ms, limit, options) =>
    runner.wrap(title, () => note(title) && delay(ms), { limit, ...options }).catch((error) => error);
  const all = async () => {
    await vi.runAllTimersAsync();
    return starts.join(" ");
  };
  return { ...runner, run, note, all };
}

test("a lock serves tasks one at a time, in the order in which they asked", async () => {
  const { run, all } = timeline();
  const lock = limit({ concurrency: 1 });
  for (const title of "abc") run(title, 10, lock);
  expect(await all()).toBe("a@0 b@10 c@20");
});

test("a task that asks just as a place comes free does not pass those that wait", async () => {
  const { run, all, wrap } = timeline();
  const lock = limit({ concurrency: 1 });
  wrap("a", () => delay(5), { limit: lock, onFinish: () => void run("late", 10, lock) });
  run("b", 10, lock);
  expect(await all()).toBe("b@5 late@15");
});

test("a rate is a sliding window", async () => {
  const { run, all } = timeline();
  const api = limit({ rate: { count: 2, per: 100 } });
  run("a", 1, api);
  await vi.advanceTimersByTimeAsync(60);
  for (const title of "bcde") run(title, 1, api);
  expect(await all()).toBe("a@0 b@60 c@100 d@160 e@200");
});

test("a window longer than setTimeout can hold is kept", async () => {
  const { run, all } = timeline();
  const monthly = limit({ rate: { count: 1, per: 2 ** 32 } });
  for (const title of "ab") run(title, 1, monthly);
  expect(await all()).toBe(`a@0 b@${2 ** 32}`);
});

test("a pause holds back new starts only, and a shorter one does not end it", async () => {
  const { run, all } = timeline();
  const api = limit({ concurrency: 5 });
  run("a", 1, api);
  api.pause(100);
  api.pause(10);
  run("b", 1, api);
  expect(await all()).toBe("a@0 b@100");
});

test("a task that waits is pending under its caller, names the limit, and its clock has not started", async () => {
  const { wrap, seen, run } = timeline();
  const registry = limit({ name: "the registry", concurrency: 1 });
  run("first", 100, registry);
  const done = wrap("parent", () => run("second", 10, registry, { timeout: 20 }));
  expect(seen.events.slice(-2)).toMatchObject([
    { type: "queue", title: "second", parentId: seen.events[1].id },
    { type: "update", waitingFor: "the registry" },
  ]);
  await vi.runAllTimersAsync();
  await done;
  expect(seen.summaries[1]).toMatchObject({ title: "second", state: "succeeded", elapsedMs: 10 });
});

test("a task that is canceled while it waits is never called, wherever it stands", async () => {
  const { run, all } = timeline();
  const lock = limit({ concurrency: 1 });
  const controller = new AbortController();
  for (const title of "aXbXcX") run(title, 10, lock, title === "X" ? { signal: controller.signal } : {});
  controller.abort();
  run("d", 10, lock);
  expect(await all()).toBe("a@0 b@10 c@20 d@30");
});

test("a task that yielded to one with two limits starts as soon as that one is canceled", async () => {
  const { run, all } = timeline();
  const [a, b] = [limit({ concurrency: 1 }), limit({ concurrency: 1 })];
  const controller = new AbortController();
  run("first", 10, a);
  run("both", 10, [a, b], { signal: controller.signal });
  run("passer", 50, b);
  delay(20).then(() => run("yielder", 1, a));
  delay(30).then(() => controller.abort());
  expect(await all()).toBe("first@0 passer@0 yielder@30");
});

test("a time-out on the parent does not start a waiting child in the place that it frees", async () => {
  const { run, all, wrap, start } = timeline();
  const lock = limit({ concurrency: 1 });
  const held = gate();
  const holder = (t) => void start("open") ?? t.signal.addEventListener("abort", held.open) ?? held;
  rejection(
    wrap("parent", () => Promise.all([wrap("a", holder, { limit: lock }), run("b", 1, lock)]), {
      timeout: 5,
    }),
  );
  expect(await all()).toBe("");
});

test("each attempt waits for its own place, and holds nothing during the delay", async () => {
  const { run, all, wrap, note, seen } = timeline();
  const lock = limit({ name: "L", concurrency: 1 });
  rejection(wrap("a", () => note("a") && throws("no")(), { limit: lock, retry: { times: 1, delay: 5 } }));
  run("b", 20, lock);
  expect(await all()).toBe("a@0 b@0 a@20");
  expect(seen.events.flatMap(({ waitingFor }) => waitingFor ?? [])).toEqual(["L", ""]);
});

test("a place is held through the clean-ups, and until a function that timed out has really ended", async () => {
  const { run, all, wrap } = timeline();
  const lock = limit({ concurrency: 1 });
  wrap("cleans", (t) => t.defer(() => delay(10)), { limit: lock });
  run("slow", 50, lock, { timeout: 5 });
  run("next", 1, lock);
  expect(await all()).toBe("slow@10 next@60");
});

describe("several limits", () => {
  const locks = () => [limit({ concurrency: 1 }), limit({ concurrency: 1 })];

  test("are taken at once, in whichever order they are listed", async () => {
    const { run, all } = timeline();
    const [a, b] = locks();
    run("ab", 10, [a, b]);
    run("ba", 10, [b, a, b]);
    run("a", 10, a);
    expect(await all()).toBe("ab@0 ba@10 a@20");
  });

  test("leave the free one to others, but not for ever", async () => {
    const { run, all } = timeline();
    const [a, b] = locks();
    run("a1", 15, a);
    run("both", 10, [a, b]);
    for (const n of [1, 2, 3]) run(`b${n}`, 10, b);
    run("a2", 10, a);
    expect(await all()).toBe("a1@0 b1@0 b2@10 both@20 a2@30 b3@30");
  });

  test("and never hold back the child of a holder", async () => {
    const { run, all, wrap } = timeline();
    const [a, b] = locks();
    run("a1", 10, a);
    run("both", 10, [a, b]);
    wrap("parent", () => delay(20).then(() => run("child", 10, a)), { limit: b });
    expect(await all()).toBe("a1@0 child@20 both@30");
  });

  test("go to the task that asked first when they come free together", async () => {
    const { run, all } = timeline();
    const [a, b] = locks();
    run("held", 10, [a, b]);
    run("b", 10, b);
    run("both", 10, [a, b]);
    expect(await all()).toBe("held@0 b@10 both@20");
  });
});

test("a task whose ancestors hold every place fails at once, and children do not inherit the limit", async () => {
  const { wrap } = recorded();
  const two = limit({ name: "the pool", concurrency: 2 });
  const nest = (title, fn) => wrap(title, fn, { limit: two, retry: 0 });
  const { message } = await rejection(nest("A", () => wrap("free", () => nest("B", () => nest("C", never)))));
  expect(message).toMatch(/"C".*the pool.*"B", "A".*detached/);
  expect(await nest("after", () => 1)).toBe(1);
});

test("a circle through parents and children is broken at once, and only when no place can come free", async () => {
  const { wrap } = recorded();
  const pool = limit({ name: "the pool", concurrency: 2 });
  const nested = (title, ms) =>
    wrap(title, () => delay(ms).then(() => wrap("inner", () => title, { limit: pool })), { limit: pool });
  const stuck = Promise.allSettled([nested("A", 1), nested("B", 2)]);
  await vi.advanceTimersByTimeAsync(2);
  expect(await stuck).toMatchObject([{ value: "A" }, { reason: { name: "StalledError" } }]);
  const slow = Promise.all([nested("A", 1), wrap("B", () => delay(50), { limit: pool })]);
  await vi.advanceTimersByTimeAsync(50);
  expect(await slow).toEqual(["A", undefined]);
});

test("a group's limit is the default of its jobs, and a job's own replaces it", async () => {
  const { group, note, all } = timeline();
  const jobs = group({ limit: limit({ concurrency: 1 }) });
  jobs.map(["a", "b"], (_t, title) => note(title) && delay(10));
  jobs.go("own", () => note("own"), { limit: [] });
  expect(await all()).toBe("a@0 own@0 b@10");
});

test("map reads a source only as fast as its limit lets jobs start", async () => {
  let pulled = 0;
  async function* endless() {
    for (;;) yield ++pulled;
  }
  const controller = new AbortController();
  const jobs = recorded().group({ limit: limit({ concurrency: 2 }), signal: controller.signal });
  const failure = rejection(jobs.map(endless(), (t) => Promise.race([delay(10), untilAborted(t.signal)])));
  await vi.advanceTimersByTimeAsync(15);
  expect(pulled).toBe(5);
  controller.abort("stop");
  expect(await failure).toBe("stop");
});

test("a task that waited runs in its caller's async context", async () => {
  const { wrap } = recorded();
  const storage = new AsyncLocalStorage();
  const lock = limit({ concurrency: 1 });
  const tasks = ["a", "b"].map((name) =>
    storage.run(name, () => wrap(name, async () => storage.getStore(), { limit: lock })),
  );
  expect(await Promise.all(tasks)).toEqual(["a", "b"]);
});

test("20,000 synchronous tasks that wait for one lock fit on the stack", async () => {
  const jobs = recorded({ renderer: undefined, mode: "quiet" }).group({ limit: limit({ concurrency: 1 }) });
  jobs.go("first", async () => {});
  expect(await jobs.map(Array(20_000).keys(), (_t, n) => n)).toHaveLength(20_000);
});

test("bad input is refused by name", () => {
  const { wrap, start } = recorded();
  const lock = limit({ concurrency: 1 });
  expect(() => limit()).toThrow(/concurrency, rate/);
  expect(() => limit({ name: "x" })).toThrow(TypeError);
  expect(() => limit({ concurrency: 0 })).toThrow(RangeError);
  expect(() => limit({ rate: { count: 1 } })).toThrow(/rate\.per/);
  expect(() => limit({ rate: { per: 1 } })).toThrow(/rate\.count/);
  expect(() => limit({ rate: 5 })).toThrow(/rate/);
  expect(() => lock.pause(Number.NaN)).toThrow(/pause/);
  expect(() => wrap("a", never, { limit: 4 })).toThrow(/Invalid limit/);
  expect(() => start("a", { limit: lock })).toThrow(/Invalid limit/);
  expect(() => service("a", never, { ready: /x/, limit: lock })).toThrow(/Invalid limit/);
});
