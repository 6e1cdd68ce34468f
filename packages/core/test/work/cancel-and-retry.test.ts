import { getEventListeners } from "node:events";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { attach } from "../../src/adapter/index.ts";
import { wrap as topLevelWrap } from "../../src/index.ts";
import { context } from "../../src/work/context.ts";
import {
  delay,
  gate,
  never,
  recorded,
  rejection,
  settled,
  throws,
  untilAborted,
  useFakeClock,
} from "../support.ts";

useFakeClock();

describe("cancellation", () => {
  test("reaches children first, and rejects with the signal's reason", async () => {
    const { wrap, seen } = recorded();
    const controller = new AbortController();
    const heard = [];
    const listen = (t) => t.signal.addEventListener("abort", () => heard.push(t.title));
    const root = wrap(controller.signal, "parent", async (parent) => {
      listen(parent);
      await wrap("child", (child) => listen(child) ?? untilAborted(child.signal));
    });
    controller.abort("enough");
    await expect(root).rejects.toBe("enough");
    expect(heard).toEqual(["child", "parent"]);
    expect(seen.summaries.map(({ title, state }) => `${title} ${state}`)).toEqual([
      "child canceled",
      "parent canceled",
    ]);
  });

  test("an aborted signal means that the function is not called", async () => {
    const body = vi.fn();
    const { wrap, states } = recorded();
    await expect(wrap("a", body, { signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: "AbortError",
    });
    expect(body).not.toHaveBeenCalled();
    expect(states()).toEqual({ a: "canceled" });
  });

  test("a body gets its grace, and after that its calls are ignored", async () => {
    const { wrap, seen } = recorded();
    const controller = new AbortController();
    let task;
    const body = (t) => {
      task = t;
      return never();
    };
    const failure = rejection(wrap("deaf", body, { signal: controller.signal }));
    controller.abort();
    await vi.advanceTimersByTimeAsync(4999);
    expect(task.state).toBe("running");
    await vi.advanceTimersByTimeAsync(1);
    expect((await failure).name).toBe("AbortError");
    task.log("too late");
    expect(seen.events.at(-1).type).toBe("finish");
  });

  test("10,000 tasks put one listener on their signal, and take it off again", async () => {
    const { wrap, seen } = recorded();
    const controller = new AbortController();
    const all = Array.from({ length: 10_000 }, () =>
      wrap(controller.signal, "t", (t) => untilAborted(t.signal)),
    );
    expect(getEventListeners(controller.signal, "abort")).toHaveLength(1);
    controller.abort();
    await Promise.allSettled(all);
    expect(getEventListeners(controller.signal, "abort")).toHaveLength(0);
    expect(seen.summaries.filter(({ state }) => state === "canceled")).toHaveLength(10_000);
  });
});

describe("timeout", () => {
  test("fails at once if the body never read its signal, and cancels children", async () => {
    const { wrap, states } = recorded();
    const failure = rejection(wrap("slow", () => wrap("child", never), { timeout: 100 }));
    await vi.advanceTimersByTimeAsync(100);
    expect(await failure).toMatchObject({ name: "TimeoutError", message: 'Timed out after 100ms in "slow"' });
    expect(states()).toEqual({ child: "canceled", slow: "failed" });
  });

  test("waits for a body that is listening", async () => {
    const { wrap, seen } = recorded();
    const body = (t) => untilAborted(t.signal).catch(() => delay(300).then(() => t.log("tidied")));
    const failure = rejection(wrap("slow", body, { timeout: 100 }));
    await vi.advanceTimersByTimeAsync(400);
    expect((await failure).name).toBe("TimeoutError");
    expect(seen.summaries[0]).toMatchObject({ state: "failed", logs: ["tidied"], elapsedMs: 400 });
  });

  test("a body that was given up on starts no more work", async () => {
    const { wrap, seen } = recorded();
    const publish = vi.fn();
    const failure = rejection(
      wrap("slow", () => delay(200).then(() => topLevelWrap("publish", publish)), { timeout: 100 }),
    );
    await vi.advanceTimersByTimeAsync(200);
    await failure;
    expect(publish).not.toHaveBeenCalled();
    expect(seen.tree()).toBe(
      'slow: failed (Timed out after 100ms in "slow")\npublish: canceled (Timed out after 100ms in "slow")',
    );
  });

  test("one above 2^31 - 1 ms fires when it is due and no sooner", async () => {
    const { wrap, states } = recorded();
    const failure = rejection(wrap("long", never, { timeout: 2 ** 32 }));
    await vi.advanceTimersByTimeAsync(2 ** 32 - 1);
    expect(states()).toEqual({});
    await vi.advanceTimersByTimeAsync(1);
    expect((await failure).name).toBe("TimeoutError");
  });
});

describe("retry", () => {
  test("as a default, passes over a handle, which has no function to call again", () => {
    const { start, seen } = recorded({ retry: 3 });
    start("Connect").fail("refused");
    expect(seen.summaries).toMatchObject([{ state: "failed", attempts: 1 }]);
  });

  test("waits as told between attempts, each with a fresh signal and time-out", async () => {
    const { wrap, seen } = recorded();
    const signals = [];
    const body = (t) => (signals.push(t.signal) < 3 ? untilAborted(t.signal) : "third time");
    const result = wrap("flaky", body, {
      timeout: 50,
      retry: { times: 5, delay: (attempt) => attempt * 100 },
    });
    await vi.advanceTimersByTimeAsync(400);
    expect(await result).toBe("third time");
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, true, false]);
    expect(seen.events.filter(({ type }) => type === "retry")).toMatchObject([
      { attempt: 2, attempts: 6, delayMs: 100 },
      { attempt: 3, attempts: 6, delayMs: 200 },
    ]);
    expect(seen.summaries).toMatchObject([{ state: "succeeded", attempts: 3 }]);
  });

  test("rejects with the last error, and stops when `when` says so or throws", async () => {
    const { wrap, seen } = recorded();
    let count = 0;
    const body = () => Promise.reject(++count);
    await expect(wrap("a", body, { retry: 2 })).rejects.toBe(3);
    await expect(wrap("b", body, { retry: { times: 9, when: (error) => error < 5 } })).rejects.toBe(5);
    await expect(wrap("c", body, { retry: { times: 9, when: throws(new Error("oops")) } })).rejects.toBe(6);
    expect(seen.summaries[2].warnings).toEqual(["Could not retry: oops"]);
  });

  test("a cancel cuts the delay short and is never retried", async () => {
    const { wrap, seen } = recorded();
    const controller = new AbortController();
    const options = { retry: { times: 3, delay: 60_000 }, signal: controller.signal };
    const failure = rejection(wrap("a", throws("x"), options));
    await vi.advanceTimersByTimeAsync(10);
    controller.abort("stop");
    expect(await failure).toBe("stop");
    expect(vi.getTimerCount()).toBe(0);
    await rejection(wrap("b", (t) => t.cancel(), { retry: 3 }));
    expect(seen.summaries).toMatchObject([
      { state: "canceled", attempts: 1 },
      { state: "canceled", attempts: 1 },
    ]);
  });

  test("a child's cancel is not retried, and a hint belongs to its attempt", async () => {
    const { wrap, seen } = recorded();
    await rejection(wrap("a", () => wrap("child", (t) => t.cancel()), { retry: 2 }));
    let calls = 0;
    await rejection(wrap("b", (t) => (calls++ === 0 && t.hint("old")) || t.fail("no"), { retry: 1 }));
    expect(seen.summaries.slice(1)).toMatchObject([{ attempts: 1 }, { attempts: 2, hint: undefined }]);
  });

  test("an abandoned attempt cannot touch the next one", async () => {
    const { wrap, seen } = recorded();
    const handles = [];
    const finish = gate();
    const result = wrap("a", (t) => (handles.push(t) === 1 ? never() : finish), {
      timeout: 100,
      retry: 1,
      grace: 0,
    });
    await vi.advanceTimersByTimeAsync(150);
    handles[0].log("ghost");
    handles[0].fail("ghost");
    finish.open("ok");
    expect(await result).toBe("ok");
    expect(seen.summaries[0]).toMatchObject({ state: "succeeded", logs: [] });
  });
});

test("skip does not call the function", async () => {
  const { wrap, seen } = recorded();
  const body = vi.fn(() => 1);
  expect(await wrap("a", body, { skip: "up to date" })).toBeUndefined();
  expect(body).not.toHaveBeenCalled();
  expect(await wrap("b", body, { skip: false })).toBe(1);
  expect(seen.tree()).toBe("a: skipped (up to date)\nb: succeeded");
});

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

test("of the tasks that share a signal, the newest is canceled first", async () => {
  const { start, seen, wrap } = recorded();
  const controller = new AbortController();
  for (const title of ["first", "second", "third"]) start(title, { signal: controller.signal });
  const last = rejection(wrap("running", (t) => untilAborted(t.signal), { signal: controller.signal }));
  controller.abort();
  await last;
  expect(seen.summaries.map(({ title }) => title)).toEqual(["third", "second", "first", "running"]);
});

test("retry.delay gets the error", async () => {
  const delayFor = vi.fn(() => 0);
  await rejection(recorded().wrap("a", throws("429"), { retry: { times: 1, delay: delayFor } }));
  expect(delayFor).toHaveBeenCalledExactlyOnceWith(1, "429");
});
