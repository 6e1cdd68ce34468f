import { describe, expect, test, vi } from "vitest";
import { piped } from "../../../../test-support/processes.ts";
import { recorder } from "../../src/testing/index.ts";
import {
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
      await vi.advanceTimersByTimeAsync(5050);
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

  test("a cancel counts if it stops the children that the function left running", async () => {
    const { wrap, states } = recorded();
    const controller = new AbortController();
    const body = (t) => t[early]() ?? void wrap("upload", (child) => untilAborted(child.signal));
    const stopped = rejection(wrap("deploy", body, { signal: controller.signal }));
    controller.abort("stop");
    expect([await stopped, states().deploy]).toEqual(["stop", "canceled"]);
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
