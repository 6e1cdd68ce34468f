import { getEventListeners } from "node:events";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { adopt, attach, progressNote } from "../../src/adapter/index.ts";
import { service } from "../../src/index.ts";
import { context } from "../../src/work/context.ts";
import { delay, never, recorded, rejection, throws, untilAborted, useFakeClock } from "../support.ts";

useFakeClock();

async function settled(promise) {
  const result = Promise.allSettled([promise]);
  await vi.runAllTimersAsync();
  return (await result)[0];
}

describe("an attempt", () => {
  test("that is canceled by a listener of its start never calls its function", async () => {
    const controller = new AbortController();
    const body = vi.fn();
    const plugins = [{ handle: ({ type }) => void (type === "start" && controller.abort("stop")) }];
    expect(await rejection(recorded().wrap("a", body, { plugins, signal: controller.signal }))).toBe("stop");
    expect(body).not.toHaveBeenCalled();
  });

  test("stops counting as abandoned once its function has ended, so that context tracking can stop", async () => {
    const before = context().abandoned;
    await settled(recorded().wrap("a", () => delay(50), { timeout: 5 }));
    expect(context().abandoned).toBe(before);
  });

  test("that throws the error it gave to fail does not warn of it too", async () => {
    const { wrap, seen } = recorded();
    const error = new Error("no");
    await rejection(wrap("a", (t) => t.fail(error) ?? throws(error)()));
    expect(seen.summaries[0].warnings).toEqual([]);
  });

  test("that has failed is not retried after a cancel during its clean-up", async () => {
    const controller = new AbortController();
    const body = vi.fn((t) => t.defer(() => controller.abort()) ?? throws("no")());
    await settled(recorded().wrap("a", body, { retry: 2, signal: controller.signal }));
    expect(body).toHaveBeenCalledOnce();
  });

  test("that failed with no child running does not cancel what its timers start later", async () => {
    const { wrap, states } = recorded();
    await settled(
      wrap("parent", async (t) => {
        t.defer(() => delay(20));
        await wrap("early", () => {});
        delay(10).then(() => wrap("late", () => {}));
        throw new Error("no");
      }),
    );
    expect(states().late).toBe("succeeded");
  });

  test("passes two equal cancels on to its children once", async () => {
    const [first, second] = [new AbortController(), new AbortController()];
    const cancel = vi.fn();
    let detach;
    const body = (t) => {
      detach = attach(t, { cancel });
    };
    const failure = rejection(recorded().wrap(first.signal, "a", body, { signal: second.signal }));
    first.abort();
    second.abort();
    await detach();
    await failure;
    expect(cancel).toHaveBeenCalledOnce();
  });
});

describe("a clean-up", () => {
  test("has no time limit, and cannot skip its task", async () => {
    const { wrap, seen } = recorded();
    await settled(wrap("a", (t) => t.defer((view) => view.skip("no") ?? delay(50)), { timeout: 5 }));
    expect(seen.summaries[0]).toMatchObject({ state: "succeeded", elapsedMs: 50 });
  });

  test("does not adopt work that names another task", async () => {
    const { wrap, seen } = recorded();
    let other;
    wrap("other", (t) => {
      other = t;
      t.defer(() => delay(10));
    });
    await settled(wrap("own", (t) => t.defer(() => wrap(other, "named", () => {}))));
    expect(seen.summaries.find(({ title }) => title === "named").parentId).toBeUndefined();
  });
});

test("a canceled top-level task is no unhandled rejection, and only its own row gives the reason", async () => {
  const unhandled = vi.fn();
  process.on("unhandledRejection", unhandled);
  onTestFinished(() => void process.off("unhandledRejection", unhandled));
  const { wrap, seen } = recorded();
  wrap("parent", (t) => {
    wrap("child", (child) => untilAborted(child.signal));
    t.cancel("enough");
  });
  await vi.advanceTimersByTimeAsync(10);
  expect(seen.tree()).toBe("parent: canceled (enough)\n  child: canceled");
  expect(unhandled).not.toHaveBeenCalled();
});

test("a stage clears the bar that a note would keep", async () => {
  const { wrap, seen } = recorded();
  await wrap("a", (t) => {
    t.progress(0.5);
    t.stage("Next");
    progressNote(t, "note");
  });
  expect(seen.events.at(-2)).not.toHaveProperty("fraction");
});

test.each([
  ["a time-out", new DOMException("late", "TimeoutError"), undefined, true],
  ["a plain cancel", new Error("stop"), true, undefined],
])(
  "after %s here, that decides whether a remote task's lines are evidence",
  async (_name, reason, remote, local) => {
    const { wrap, seen } = recorded();
    await rejection(
      wrap("parent", (t) => {
        const adoption = adopt(t);
        const task = { id: 1, time: Date.now(), title: "remote" };
        adoption.accept({ pid: 1, event: { ...task, type: "start" } });
        t.cancel(reason);
        adoption.accept({
          pid: 1,
          event: { ...task, type: "finish", state: "canceled", elapsedMs: 1, attempts: 1, evidence: remote },
        });
        return adoption.close({ state: "canceled", error: reason });
      }),
    );
    expect(seen.events.find(({ type }) => type === "finish").evidence).toBe(local);
  },
);

describe("a service", () => {
  const serving = (t) => t.log("up") ?? untilAborted(t.signal);
  const order = (seen) => seen.summaries.map(({ title, state }) => `${title} ${state}`);

  test("is ready on a line of a service below it", async () => {
    const outer = () => service("inner", serving, { ready: /up/ }).then(never);
    const result = await settled(
      recorded().wrap("a", () => service("outer", outer, { ready: /up/, grace: 1 })),
    );
    expect(result.status).toBe("fulfilled");
  });

  test("outlasts the children of a handle that was left open", async () => {
    const { wrap, start, seen } = recorded();
    await settled(
      wrap("a", async () => {
        const handle = start("handle");
        await service("api", serving, { ready: /up/ });
        wrap(handle, "test", () => delay(10));
      }),
    );
    expect(order(seen).slice(0, 3)).toEqual(["test succeeded", "handle succeeded", "api succeeded"]);
  });

  test("that was given its parent's signal is still stopped last", async () => {
    const { wrap, seen } = recorded();
    await settled(
      wrap("a", async (t) => {
        await service("api", serving, { ready: /up/, signal: t.signal });
        wrap("test", () => delay(10));
        t.cancel();
      }),
    );
    expect(order(seen)).toEqual(["test canceled", "api succeeded", "a canceled"]);
  });

  test("is not retried once its time to become ready has passed", async () => {
    const body = vi.fn(never);
    await settled(recorded().wrap("a", () => service("api", body, { ready: /up/, timeout: 5, retry: 1 })));
    expect(body).toHaveBeenCalledOnce();
  });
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
