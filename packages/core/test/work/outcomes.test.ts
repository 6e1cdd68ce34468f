import { describe, expect, test, vi } from "vitest";
import { piped } from "../../../../test-support/processes.ts";
import { service } from "../../src/index.ts";
import { recorder } from "../../src/testing/index.ts";
import {
  delay,
  inPipe,
  never,
  program,
  recorded,
  rejection,
  sink,
  throws,
  untilAborted,
  useFakeClock,
} from "../support.ts";

useFakeClock();

describe.each(["succeed", "skip"])("after %s", (early) => {
  test.each([
    ["a throw", throws(new Error("tag refused")), "tag refused"],
    ["a time-out", never, "Timed out"],
    [
      "a time-out that the function answers by returning",
      (t) => untilAborted(t.signal).catch(() => {}),
      "Timed out",
    ],
  ])(
    "%s fails the job and its group, holds back its dependents, and is printed",
    async (_name, rest, message) => {
      const { group, text } = inPipe();
      const jobs = group();
      const body = vi.fn((t) => t[early]("v1") ?? rest(t));
      const publish = jobs.go("Publish", body, { timeout: 50, retry: 2 });
      const announce = jobs.go("Announce", () => {}, { after: [publish] });
      const failure = rejection(jobs.wait());
      await vi.advanceTimersByTimeAsync(50);
      expect((await failure).cause.message).toContain(message);
      expect([publish.state, announce.state, body.mock.calls.length]).toEqual(["failed", "skipped", 1]);
      expect(text()).toContain(message);
    },
  );

  test("the work is not rolled back, but deferred clean-ups run", async () => {
    const ran = [];
    await rejection(
      recorded().wrap("Publish", (t) => {
        t.rollback(() => ran.push("rollback"));
        t.defer(() => ran.push("defer"));
        t[early]();
        throw new Error("late");
      }),
    );
    expect(ran).toEqual(["defer"]);
  });

  test("a cancel counts only if the function does not return", async () => {
    const { wrap, states } = recorded();
    const controller = new AbortController();
    const { signal } = controller;
    const stopped = rejection(wrap("stopped", (t) => t[early]() ?? untilAborted(t.signal), { signal }));
    const returned = wrap("returned", (t) => t[early]() ?? untilAborted(t.signal).catch(() => 7), { signal });
    controller.abort("stop");
    expect([await stopped, await returned]).toEqual(["stop", 7]);
    expect(states()).toEqual({ stopped: "canceled", returned: early === "skip" ? "skipped" : "succeeded" });
  });
});

test.each([
  ["stream", () => ({ stream: sink().stream })],
  ["renderer", () => ({ renderer: recorder() })],
  ["quiet mode", () => ({ mode: "quiet" })],
])(
  "a child with its own %s does not silence its parent, and a log file has the error once",
  async (_name, own) => {
    const log = sink();
    const { wrap, group, text } = inPipe({ logFile: log.stream });
    await rejection(
      wrap("Top", () => wrap("Parent", () => wrap("Child", throws(new Error("no disk")), own()))),
    );
    await rejection(group({ title: "Jobs" }).map([1], throws(new Error("no net")), own()));
    for (const output of [text(), log.text()])
      expect([output.match(/no disk/g), output.match(/no net/g)]).toEqual([["no disk"], ["no net"]]);
  },
);

test("main prints an error that was shown only on another stream", async () => {
  vi.useRealTimers();
  const { stdout, stderr } = await piped(
    program(
      `await main(() => wrap("A", (t) => { t.hint("try this"); throw new Error("no disk"); }, { stream: process.stdout }));`,
    ),
  );
  expect(stdout).toContain("no disk");
  expect(stderr).toBe("✗ no disk\n  hint: try this\n");
});

test("a SuppressedError shows both of its errors", async () => {
  const { wrap, text } = inPipe();
  const both = Object.assign(new Error("An error was suppressed during disposal"), {
    name: "SuppressedError",
    error: new Error("close failed"),
    suppressed: new Error("query failed"),
  });
  await rejection(wrap("Query", throws(both)));
  expect(text()).toMatch(/query failed.*close failed/s);
});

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
    await vi.advanceTimersByTimeAsync(10);
    await done;
    expect(marked(seen)).toEqual([]);
  });
});
