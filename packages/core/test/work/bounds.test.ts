import { describe, expect, test, vi } from "vitest";
import { limit, service } from "../../src/index.ts";
import { delay, gate, never, recorded, throws, untilAborted } from "../support.ts";
import { runLoop, useFakeLoop } from "./fake-loop.ts";

useFakeLoop();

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
    expect((await runLoop(outer.wait())).status).toBe("fulfilled");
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
    expect((await runLoop(cpu.map([1, 2, 3, 4], String, async () => await use[way]()))).value).toHaveLength(
      4,
    );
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

describe("jobs that add jobs", () => {
  test("are siblings, and wait covers them", async () => {
    const { group, seen } = recorded();
    const jobs = group({ title: "crawl", concurrency: 1 });
    jobs.go("a", async () => void jobs.go("b", async () => void jobs.go("c", async () => {})));
    await jobs.wait();
    expect(seen.tree()).toBe("crawl: succeeded\n  a: succeeded\n  b: succeeded\n  c: succeeded");
  });

  test("may await them without deadlock, even with one slot", async () => {
    const jobs = recorded().group({ concurrency: 1 });
    const viaGo = (n) => jobs.go(`go ${n}`, async () => (n === 0 ? 0 : 1 + (await viaGo(n - 1))));
    const viaMap = async (n) =>
      n === 0 ? 1 : (await jobs.map([n - 1, n - 1], String, (_t, m) => viaMap(m))).reduce((a, b) => a + b);
    expect((await runLoop(viaGo(3))).value).toBe(3);
    expect((await runLoop(viaMap(3))).value).toBe(8);
  });

  test.each([
    ["catch", (job) => job.catch(() => {})],
    ["then and finally", (job) => job.then((value) => value).finally(() => {})],
  ])("may await them through %s", async (_name, chain) => {
    const jobs = recorded().group({ concurrency: 1 });
    expect((await runLoop(jobs.go("outer", async () => await chain(jobs.go("inner", () => 1))))).value).toBe(
      1,
    );
  });

  test("keep to the limit for as long as they do not await them", async () => {
    const jobs = recorded().group({ concurrency: 1 });
    const held = gate();
    jobs.go("outer", async () => {
      jobs
        .go("a", () => {})
        .catch(() => {})
        .finally(() => {});
      const mapped = jobs.map(["b"], String, () => {});
      await held;
      await mapped;
    });
    await vi.advanceTimersByTimeAsync(0);
    expect(jobs.results().map(({ state }) => state)).toEqual(["running", "pending", "pending"]);
    held.open();
    await runLoop(jobs.wait());
  });

  test("cannot wait for their own group", async () => {
    const jobs = recorded().group();
    await expect(jobs.go("a", () => jobs.wait())).rejects.toThrow(/"a" cannot wait\(\) for its own group/);
  });
});

test("a lent slot goes to a job of the circle, not to one of a group that only waits for it", async () => {
  const { group } = recorded();
  const [outside, circle] = [group({ concurrency: 1 }), group({ concurrency: 1 })];
  const held = gate();
  const order = [];
  circle.go("holder", async () => {
    await held;
    await circle.go("needed", () => order.push("needed"));
  });
  const done = outside.map([1, 2], async () => await circle.go("wanted", () => order.push("wanted")));
  await vi.advanceTimersByTimeAsync(0);
  held.open();
  await runLoop(done);
  expect(order).toEqual(["needed", "wanted", "wanted"]);
});

/** Counts the calls of `work` that are under way. */
function meter() {
  const seen = { now: 0, peak: 0, calls: 0 };
  const work = async (ms) => {
    seen.calls++;
    seen.peak = Math.max(seen.peak, ++seen.now);
    await delay(ms);
    seen.now--;
  };
  return { seen, work };
}

describe("concurrency holds", () => {
  test.each([
    ["jobs time out", (_runner, work) => () => work(400)],
    [
      "a step below them times out",
      ({ wrap }, work) =>
        () =>
          wrap("step", () => work(400), { timeout: 20 }),
    ],
    [
      "they wait for nothing but their signal",
      (_runner, work) => (t) => untilAborted(t.signal).catch(() => work(5)),
    ],
  ])("when %s", async (_name, body) => {
    const runner = recorded();
    const { seen, work } = meter();
    await runLoop(runner.group({ concurrency: 2, timeout: 40 }).map([1, 2, 3, 4, 5, 6], body(runner, work)));
    expect(seen).toMatchObject({ peak: 2, calls: 6 });
  });

  test("until the grace is over, counted from the time-out", async () => {
    const jobs = recorded().group({ concurrency: 1, grace: 100 });
    const began = Date.now();
    const rejectedAfter = jobs.go("hung", never, { timeout: 10 }).catch(() => Date.now() - began);
    const next = jobs.go("next", () => Date.now() - began);
    expect((await runLoop(Promise.all([rejectedAfter, next]))).value).toEqual([10, 110]);
  });

  test("when a job works while it awaits another", async () => {
    const jobs = recorded().group({ concurrency: 2 });
    const { seen, work } = meter();
    const page = (n) => jobs.go(`page ${n}`, () => Promise.all([work(150), n < 12 && page(n + 1)]));
    expect((await runLoop(page(1))).status).toBe("fulfilled");
    expect(seen).toMatchObject({ peak: 2, calls: 12 });
  });

  test("when the jobs that lent their slots go on to work", async () => {
    const jobs = recorded().group({ concurrency: 2, timeout: 1000 });
    const { seen, work } = meter();
    const visit = async (_t, depth) => {
      if (depth < 2) await jobs.map([depth + 1, depth + 1, depth + 1], visit);
      await work(10 + seen.calls);
    };
    expect((await runLoop(jobs.map([0], visit))).status).toBe("fulfilled");
    expect(seen).toMatchObject({ peak: 2, calls: 13 });
  });

  test("but a job that timed out while it awaited another lends its slot too", async () => {
    const jobs = recorded().group({ concurrency: 2 });
    const began = Date.now();
    jobs.go("busy", () => delay(20).then(async () => await jobs.go("more", () => {})));
    const outer = jobs.go("outer", async () => await jobs.go("inner", () => {}), { timeout: 10 });
    const { value } = await runLoop(Promise.allSettled([outer, jobs.wait()]).then(() => Date.now() - began));
    expect(value).toBe(20);
  });

  test("when a job that lent its slot is retried", async () => {
    const jobs = recorded().group({ concurrency: 1 });
    const { seen, work } = meter();
    const body = vi.fn(() => work(5)).mockImplementationOnce(() => jobs.go("inner", () => work(100)));
    await runLoop(jobs.go("outer", body, { timeout: 10, grace: 0, retry: 1 }));
    expect(seen).toMatchObject({ peak: 1, calls: 2 });
  });
});

test.each([false, true])(
  "a lent slot goes only to what its lender needs (awaited from outside: %s)",
  async (isNested) => {
    const { group } = recorded();
    const steps = group({ concurrency: 1, failFast: true });
    const publish = vi.fn();
    steps.go("Test", async () => {
      await null;
      await steps.map(["unit", "types"], () => delay(5));
      await delay(5);
      throw new Error("3 tests failed");
    });
    steps.go("Publish", publish);
    const done = isNested ? group({ concurrency: 1 }).map([1, 2], () => steps.wait()) : steps.wait();
    expect((await runLoop(done)).status).toBe("rejected");
    expect(publish).not.toHaveBeenCalled();
    expect(steps.results().map(({ state }) => state)).toEqual([
      "failed",
      "canceled",
      "succeeded",
      "succeeded",
    ]);
  },
);

describe("failFast starts no job while the one that failed", () => {
  test.each([
    ["rolls back", (t) => t.rollback(() => delay(300)) ?? throws("no")()],
    ["waits for a function that timed out", (t) => t.defer(() => {}) ?? delay(300)],
    ["waits for its children", (_t, wrap) => wrap("child", () => delay(300)) && throws("no")()],
  ])("%s", async (_name, bad) => {
    const { group, wrap, states } = recorded();
    const jobs = group({ concurrency: 2, failFast: true });
    const failing = jobs.go("bad", (t) => delay(1).then(() => bad(t, wrap)), { timeout: 5 });
    jobs.go("after", () => {}, { after: [failing] });
    for (const title of ["running", "queued"]) jobs.go(title, () => delay(20));
    expect((await runLoop(jobs.wait())).reason.errors).toHaveLength(1);
    expect(states()).toMatchObject({
      bad: "failed",
      after: "skipped",
      running: "canceled",
      queued: "canceled",
    });
    expect(jobs.results().at(-1).attempts).toBe(0);
  });

  test("but its rollback can still add one", async () => {
    const { group, states } = recorded();
    const jobs = group({ failFast: true });
    jobs.go("bad", (t) => t.rollback(() => jobs.go("undo", () => {})) ?? throws("no")());
    await runLoop(jobs.wait());
    expect(states()).toEqual({ bad: "failed", undo: "succeeded" });
  });
});

describe("after a time-out", () => {
  const slow = (log) => () => delay(400).then(() => log.push("work"));

  test.each([
    [
      "its rollback",
      (wrap, log) => wrap("a", (t) => t.rollback(() => log.push("next")) ?? slow(log)(), { timeout: 100 }),
    ],
    [
      "a clean-up above it",
      (wrap, log) =>
        wrap("a", (t) => t.defer(() => log.push("next")) ?? wrap("b", slow(log), { timeout: 100 })),
    ],
    [
      "a rollback that is registered afterwards",
      (wrap, log) =>
        wrap("a", (t) =>
          wrap("b", slow(log), { timeout: 100 }).catch(() => t.rollback(() => log.push("next")) ?? t.fail()),
        ),
    ],
    [
      "its retry",
      (wrap, log) =>
        wrap(
          "a",
          vi.fn(() => log.push("next")).mockImplementationOnce(() => wrap("b", slow(log))),
          { timeout: 100, retry: 1 },
        ),
    ],
    [
      "a retry above it",
      (wrap, log) =>
        wrap(
          "a",
          vi.fn(() => log.push("next")).mockImplementationOnce(() => wrap("b", slow(log), { timeout: 100 })),
          { retry: 1 },
        ),
    ],
  ])("%s waits for the function", async (_name, act) => {
    const log = [];
    await runLoop(act(recorded().wrap, log));
    expect(log).toEqual(["work", "next"]);
  });

  test("but only for the grace, which the steps below inherit", async () => {
    const { wrap } = recorded();
    const log = [];
    const body = (t) => t.rollback(() => log.push("undo")) ?? wrap("step", slow(log));
    await runLoop(wrap("a", body, { timeout: 100, grace: 50 }));
    expect(log).toEqual(["undo", "work"]);
  });

  test("a lock is held while a step below its holder runs, but not for a stopped service", async () => {
    const { wrap } = recorded();
    const lock = limit({ concurrency: 1 });
    const { seen, work } = meter();
    const body = async () => {
      await service("api", (t) => t.log("up") ?? never(), { ready: /up/ });
      await wrap("step", () => work(400));
    };
    await runLoop(
      Promise.allSettled([1, 2].map(() => wrap("holder", body, { limit: lock, timeout: 100, grace: 0 }))),
    );
    expect(seen).toMatchObject({ peak: 1, calls: 2 });
  });
});

describe("limits and groups", () => {
  const rows = [...Array(500).keys()];

  test("maxFailures stops a batch early though its jobs are retried", async () => {
    const insert = vi.fn(async () => throws("refused")());
    await runLoop(
      recorded()
        .group({ limit: limit({ concurrency: 4 }), maxFailures: 5, retry: 2 })
        .map(rows, insert),
    );
    expect(insert.mock.calls.length).toBeLessThan(30);
  });

  test("endless retries do not shut the others out", async () => {
    const jobs = recorded().group({ limit: limit({ concurrency: 1 }) });
    let isUp = false;
    let calls = 0;
    for (const title of ["a", "b"])
      jobs.go(title, (t) => delay(1).then(() => isUp || ++calls > 99 || t.fail()), { retry: Infinity });
    jobs.go("boot", () => (isUp = true));
    await runLoop(jobs.wait());
    expect(calls).toBeLessThan(10);
  });

  test.each(["job", "step"])(
    "a group hears of a failure before the lock of its %s passes on",
    async (level) => {
      const { group, wrap } = recorded();
      const options = { limit: limit({ concurrency: 1 }), retry: { times: 1, when: async () => false } };
      const migrate = vi.fn(() => delay(1).then(throws("no")));
      const jobs = group({ failFast: true });
      await runLoop(
        level === "job"
          ? jobs.map([1, 2], migrate, options)
          : jobs.map([1, 2], async () => await wrap("step", migrate, options)),
      );
      expect(migrate).toHaveBeenCalledOnce();
    },
  );

  test("a circle through a slot and a lock is undone within both bounds", async () => {
    const { group, wrap } = recorded();
    const [jobs, lock] = [group({ concurrency: 1 }), limit({ concurrency: 1 })];
    const { seen, work } = meter();
    const holder = wrap("holder", () => delay(1).then(() => jobs.go("needed", () => work(5))), {
      limit: lock,
      timeout: 1000,
    });
    const blocked = jobs.go("blocked", () => work(5), { limit: lock });
    expect((await runLoop(Promise.all([holder, blocked]))).status).toBe("fulfilled");
    expect(seen).toMatchObject({ peak: 1, calls: 2 });
  });

  test("a job that needs the lock of the job that awaits it fails, and says why", async () => {
    const jobs = recorded().group({
      concurrency: 1,
      limit: limit({ name: "the lock", concurrency: 1 }),
      timeout: 1000,
    });
    const { reason } = await runLoop(jobs.go("A", async () => await jobs.go("B", () => {})));
    expect(reason).toMatchObject({
      name: "StalledError",
      message: expect.stringContaining('"A" holds the lock and waits for "B", which needs the lock'),
    });
  });

  test("events say which task ended each wait", async () => {
    const { group, seen } = recorded();
    const [one, locked] = [group({ concurrency: 1 }), group({ limit: limit({ concurrency: 1 }) })];
    const [a, b] = [one.go("a", () => delay(5)), one.go("b", () => delay(5))];
    const [c, d] = [locked.go("c", async () => await b), locked.go("d", () => {})];
    await runLoop(d);
    expect(seen.events.flatMap(({ id, unblockedBy }) => (unblockedBy ? [[id, unblockedBy]] : []))).toEqual([
      [b.id, a.id],
      [c.id, b.id],
      [d.id, c.id],
    ]);
  });
});
