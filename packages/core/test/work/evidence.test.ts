import { describe, expect, test, vi } from "vitest";
import { adopt } from "../../src/adapter/index.ts";
import { service } from "../../src/index.ts";
import { delay, never, recorded, rejection, throws, untilAborted, useFakeClock } from "../support.ts";

useFakeClock();

describe("evidence", () => {
  const marked = ({ events }) => events.filter(({ evidence }) => evidence).map(({ title }) => title);
  const serving = (t) => t.log("up") ?? untilAborted(t.signal);

  test.each([
    [new DOMException("late", "TimeoutError"), ["running", "parent"]],
    [Object.assign(new Error("stop"), { signal: "SIGTERM" }), ["running", "parent"]],
    [Object.assign(new Error("stop"), { signal: "SIGINT" }), []],
  ])("after a cancel for %s is on %j", async (reason, titles) => {
    const { wrap, group, seen } = recorded();
    const controller = new AbortController();
    const body = () => group({ concurrency: 1 }).map(["running", "queued"], (t) => untilAborted(t.signal));
    const failure = rejection(wrap("parent", body, { signal: controller.signal }));
    controller.abort(reason);
    await failure;
    expect(marked(seen)).toEqual(titles);
  });

  test("is not on the sibling of a job that timed out", async () => {
    const { group, seen } = recorded();
    const jobs = group({ failFast: true });
    jobs.go("slow", never, { timeout: 5 });
    jobs.go("sibling", (t) => untilAborted(t.signal));
    const failure = rejection(jobs.wait());
    await vi.advanceTimersByTimeAsync(5);
    await failure;
    expect(marked(seen)).toEqual([]);
  });

  test.each([
    [throws("no"), ["server", "api"]],
    [(t) => t.cancel(), []],
    [() => {}, []],
  ])("is on a service and its tasks only if its user failed (%#)", async (end, titles) => {
    const { wrap, seen } = recorded();
    await wrap("user", async (t) => {
      await service("api", () => wrap("server", serving), { ready: /up/ });
      end(t);
    }).catch(() => {});
    expect(marked(seen)).toEqual(titles);
  });

  test("is not left on a task whose next attempt succeeded", async () => {
    const { wrap, seen } = recorded();
    const body = vi.fn(() => delay(1)).mockImplementationOnce(never);
    const done = wrap("a", body, { timeout: 5, retry: 1 });
    await vi.runAllTimersAsync();
    await done;
    expect(marked(seen)).toEqual([]);
  });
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
