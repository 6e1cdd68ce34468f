import { getEventListeners } from "node:events";
import { describe, expect, test, vi } from "vitest";
import { GroupError, labels } from "../../src/index.ts";
import { delay, gate, recorded, rejection, settled, throws, untilAborted, useFakeClock } from "../support.ts";

useFakeClock();

test("jobs start as slots free up, and give their values", async () => {
  const jobs = recorded().group({ concurrency: 2 });
  const gates = [gate(), gate(), gate()];
  const handles = gates.map((held, index) => jobs.go(`job ${index}`, () => held));
  expect(handles.map(({ state }) => state)).toEqual(["running", "running", "pending"]);
  gates[1].open("b");
  expect(await handles[1]).toBe("b");
  expect(jobs.results().map(({ state }) => state)).toEqual(["running", "succeeded", "running"]);
  gates[0].open("a");
  gates[2].open("c");
  await jobs.wait();
  expect(await Promise.all(handles)).toEqual(["a", "b", "c"]);
});

test("results are the summaries that onFinish got, however little a job reported", async () => {
  const finished = [];
  const jobs = recorded().group({ concurrency: 1, onFinish: (summary) => finished.push(summary) });
  const flaky = vi.fn().mockRejectedValueOnce(new Error("once"));
  jobs.go("plain", () => delay(5));
  jobs.go("hint", (t) => t.hint("try again"));
  jobs.go("fields", (t) => t.fields({ kB: 1 }));
  jobs.go("log", (t) => t.log("line"));
  jobs.go("stage", (t) => t.stage("Build"));
  jobs.go("skipped", (t) => t.skip());
  jobs.go("retried", flaky, { retry: 1 });
  jobs.go("failed", throws("no"), { allowFailure: true });
  await vi.advanceTimersByTimeAsync(5);
  await jobs.wait();
  expect(finished).toHaveLength(8);
  expect(jobs.results()).toStrictEqual(finished);
});

test("map resolves in item order", async () => {
  const values = recorded()
    .group()
    .map(new Set([30, 10, 20]), String, (_t, ms, index) => delay(ms).then(() => `${index}:${ms}`));
  await vi.advanceTimersByTimeAsync(30);
  expect(await values).toEqual(["0:30", "1:10", "2:20"]);
});

test("map ends its group's header before it resolves", async () => {
  const { group, seen } = recorded();
  await group({ title: "header" }).map(["a"], String, async () => {});
  expect(seen.tree()).toBe("header: succeeded\n  a: succeeded");
});

test("an empty group and an empty map settle", async () => {
  const jobs = recorded().group({ title: "none" });
  expect(await jobs.map([], String, () => 1)).toEqual([]);
  expect(await jobs.wait()).toBeUndefined();
});

test.each(["wait", "map"])(
  "%s rejects with every error, in the order in which they happened",
  async (way) => {
    const jobs = recorded().group();
    const body = (_t, ms) => delay(ms).then(() => (ms === 30 ? "fine" : Promise.reject(`after ${ms}`)));
    const mapped = rejection(jobs.map([20, 10, 30], (ms) => `job ${ms}`, body));
    const failure = way === "map" ? mapped : rejection(jobs.wait());
    await vi.advanceTimersByTimeAsync(30);
    const error = await failure;
    expect(error).toBeInstanceOf(GroupError);
    expect(error).toBeInstanceOf(AggregateError);
    expect(error).toMatchObject({
      name: "GroupError",
      message: "2 jobs failed: job 10, job 20 (first: after 10)",
      errors: ["after 10", "after 20"],
      cause: "after 10",
    });
  },
);

test("failFast cancels running jobs, skips dependents and starts no more", async () => {
  const { group, states } = recorded();
  const jobs = group({ concurrency: 2, failFast: true });
  const unstarted = vi.fn();
  jobs.go("running", (t) => untilAborted(t.signal));
  const bad = jobs.go("bad", () => Promise.reject(new Error("no")));
  jobs.go("next", unstarted, { after: [jobs.go("dependent", unstarted, { after: [bad] })] });
  jobs.go("queued", unstarted);
  await expect(jobs.wait()).rejects.toMatchObject({ errors: [{ message: "no" }] });
  jobs.go("late", unstarted);
  expect(unstarted).not.toHaveBeenCalled();
  expect(states()).toEqual({
    running: "canceled",
    bad: "failed",
    dependent: "skipped",
    next: "skipped",
    queued: "canceled",
    late: "canceled",
  });
});

test("allowFailure keeps a failure from failing the group", async () => {
  const jobs = recorded().group({ failFast: true });
  const job = jobs.go("optional", throws("x"), { allowFailure: true });
  const values = await jobs.map([1, 2], String, (_t, n) => (n === 1 ? Promise.reject(n) : n), {
    allowFailure: true,
  });
  await jobs.wait();
  expect(values).toEqual([undefined, 2]);
  await expect(job).rejects.toBe("x");
});

test("a signal cancels every job, and wait rejects with its reason", async () => {
  const { group, states } = recorded();
  const controller = new AbortController();
  const jobs = group(controller.signal, { title: "all", concurrency: 1 });
  for (const title of ["a", "b"]) jobs.go(title, (t) => untilAborted(t.signal));
  controller.abort("stop");
  await expect(jobs.wait()).rejects.toBe("stop");
  expect(states()).toEqual({ a: "canceled", b: "canceled", all: "canceled" });
});

test("a job that is added to a stopped group leaves no listener on its signal", async () => {
  const { signal } = new AbortController();
  const jobs = recorded().group({ failFast: true });
  jobs.go("first", () => {
    throw new Error("no");
  });
  expect(jobs.go("late", () => {}, { signal }).state).toBe("canceled");
  await rejection(jobs.wait());
  expect(getEventListeners(signal, "abort")).toHaveLength(0);
});

test("one job's options do not reach the next, and each of a map's jobs has its own retries", async () => {
  const jobs = recorded().group({ concurrency: 1 });
  jobs.go("own", throws("no"), { retry: 2, allowFailure: true });
  await rejection(jobs.map(["a", "b"], String, throws("no"), { retry: 1 }));
  jobs.go("usual", throws("no"));
  expect((await rejection(jobs.wait())).message).toBe("3 jobs failed: a, b, usual (first: no)");
  expect(jobs.results().map(({ attempts }) => attempts)).toEqual([3, 2, 2, 1]);
});

describe("after", () => {
  test("waits without holding a slot", async () => {
    const { group, seen } = recorded();
    const jobs = group({ concurrency: 2 });
    const held = gate();
    const first = jobs.go("first", () => held);
    jobs.go("dependent", () => {}, { after: [first] });
    await jobs.go("free", () => {});
    held.open();
    await jobs.wait();
    expect(seen.summaries.map(({ title }) => title)).toEqual(["free", "first", "dependent"]);
  });

  test("skips down the chain naming the cause, but not after an ordinary skip", async () => {
    const { group, seen } = recorded();
    const jobs = group();
    const cause = new Error("no");
    const b = jobs.go("b", () => {}, { after: [jobs.go("a", throws(cause))] });
    const c = jobs.go("c", () => {}, { after: [b] });
    jobs.go("e", () => {}, { after: [jobs.go("d", () => {}, { skip: true })] });
    jobs.go("g", () => {}, { after: [jobs.go("f", (t) => t.cancel())] });
    await rejection(jobs.wait());
    await expect(c).rejects.toMatchObject({
      name: "SkippedError",
      message: "c was skipped: a failed",
      cause,
    });
    expect(seen.tree().split("\n")).toEqual([
      "a: failed (no)",
      "b: skipped (a failed)",
      "c: skipped (a failed)",
      "d: skipped",
      "e: succeeded",
      "f: canceled",
      "g: skipped (f was canceled)",
    ]);
  });

  test.each(["open", "fail"])("a chain of 20,000 fits on the stack (%s)", async (ending) => {
    const jobs = recorded().group();
    const held = gate();
    let last = jobs.go("first", () => held, { allowFailure: true });
    for (let i = 0; i < 20_000; i++) last = jobs.go("link", () => {}, { after: [last] });
    held[ending]();
    await jobs.wait();
    expect(last.state).toBe(ending === "open" ? "succeeded" : "skipped");
  });
});

test("a parent waits for a group that nobody waited for, and the header tells the truth", async () => {
  const { wrap, group, seen } = recorded();
  const error = new Error("no");
  const parent = wrap("parent", () => void group({ title: "header" }).go("job", () => Promise.reject(error)));
  await expect(parent).rejects.toBe(error);
  expect(seen.tree()).toBe('parent: failed (nothing awaited "job")\n  header: failed\n    job: failed (no)');
});

test("a rollback can use the group that the failure stopped", async () => {
  const { wrap, group, states } = recorded();
  const failing = wrap("parent", (t) => {
    const jobs = group();
    t.rollback(() => jobs.go("undo", () => {}));
    jobs.go("work", (job) => untilAborted(job.signal));
    throw new Error("no");
  });
  await rejection(failing);
  expect(states()).toEqual({ work: "canceled", undo: "succeeded", parent: "failed" });
});

test("a second header answers only for its own jobs, and wait for all", async () => {
  const { group, seen } = recorded();
  const jobs = group({ title: "header" });
  await rejection(jobs.map(["a"], String, throws("no")));
  await jobs.map(["b"], String, () => {});
  expect(seen.tree()).toBe("header: failed\n  a: failed (no)\nheader: succeeded\n  b: succeeded");
  await expect(jobs.wait()).rejects.toThrow("1 job failed: a");
});

test("a group's labels and task defaults reach its jobs", async () => {
  const { group, seen } = recorded();
  const jobs = group({ concurrency: 1, labels: labels.installing, retry: 1 });
  let calls = 0;
  jobs.go("a", async () => {});
  jobs.go("b", () => (calls++ === 0 ? Promise.reject() : undefined));
  await jobs.wait();
  const labelsOfB = seen.events.filter(({ title }) => title === "b").map(({ label }) => label);
  expect(labelsOfB).toEqual(["pending", "installing", "installed"]);
});

test("bad options are refused", () => {
  const { group } = recorded();
  expect(() => group({ concurrency: 0 })).toThrow(/concurrency.*0/);
  expect(() => group().go("a", () => {}, { after: [Promise.resolve()] })).toThrow(/after/);
  expect(() => group().map(5, String, () => {})).toThrow(/items/);
});

describe("a group", () => {
  test("leaves no listener on a job's signal", async () => {
    const { signal } = new AbortController();
    await recorded()
      .group()
      .go("a", () => {}, { signal });
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  test("counts a failure as handled once a job that it skipped is awaited", async () => {
    const { wrap, group, states } = recorded();
    await wrap("parent", () => {
      const jobs = group();
      return rejection(jobs.go("b", () => {}, { after: [jobs.go("a", throws("no"))] }));
    });
    expect(states().parent).toBe("succeeded");
  });

  test("does not count a later failure as handled by an earlier wait", async () => {
    const { wrap, group, states } = recorded();
    await settled(
      wrap("parent", async () => {
        const jobs = group();
        jobs.go("first", () => delay(10));
        await jobs.wait();
        jobs.go("second", throws("no"));
      }),
    );
    expect(states().parent).toBe("failed");
  });

  test("forgets the failure of a source with the next batch", async () => {
    const jobs = recorded().group();
    await rejection(jobs.map({ [Symbol.asyncIterator]: () => ({ next: throws("no") }) }, () => {}));
    jobs.go("a", () => {});
    expect(await jobs.wait()).toBeUndefined();
  });

  test("waits for the flush of a job's own plugin", async () => {
    const jobs = recorded().group();
    const began = Date.now();
    jobs.go("a", () => {}, { plugins: [{ flush: () => delay(30) }] });
    expect((await settled(jobs.wait().then(() => Date.now() - began))).value).toBe(30);
  });

  test("waits for its source to close before map rejects", async () => {
    async function* items() {
      try {
        yield* [1, 2];
      } finally {
        await delay(30);
      }
    }
    const began = Date.now();
    const values = recorded()
      .group({ concurrency: 1, failFast: true })
      .map(items(), () => delay(1).then(throws("no")));
    expect((await settled(values.catch(() => Date.now() - began))).value).toBe(31);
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

test("maxFailures stops the group on that failure, and allowed ones do not count", async () => {
  const jobs = recorded().group({ maxFailures: 2, concurrency: 1 });
  jobs.go("allowed", throws("no"), { allowFailure: true });
  const error = await rejection(jobs.map(["a", "b", "c"], throws(new Error("refused\nat db"))));
  expect(error.message).toBe("2 jobs failed: a, b (first: refused)");
  expect(jobs.results().map(({ state }) => state)).toEqual(["failed", "failed", "failed", "canceled"]);
  expect(jobs.results()[3].error.message).toBe("2 jobs failed");
});
