import { describe, expect, test, vi } from "vitest";
import { attach } from "../../src/adapter/index.ts";
import { currentTask } from "../../src/index.ts";
import { silence } from "../../src/work/awaitable.ts";
import { delay, never, recorded, rejection, runScript as run, throws } from "../support.ts";
import { runLoop, useFakeLoop } from "./fake-loop.ts";

describe("in a task", () => {
  useFakeLoop();
  const late = () => AbortSignal.abort(new DOMException("late", "TimeoutError"));

  test("a failure that nothing awaits fails the parent once the other children have ended, and rolls it back", async () => {
    const { wrap, seen } = recorded();
    const error = new Error("503");
    const { reason } = await runLoop(
      wrap("Deploy", (t) => {
        t.rollback(() => wrap("Undo", () => {}));
        wrap("a.js", throws(error));
        wrap("b.js", () => delay(10));
      }),
    );
    expect(reason).toBe(error);
    expect(seen.tree()).toBe(
      'Deploy: failed (nothing awaited "a.js")\n  a.js: failed (503)\n  b.js: succeeded\n  Undo: succeeded',
    );
  });

  test.each([
    [
      "a child with only a finally",
      "failed",
      ({ wrap }) => silence(wrap("x", throws("no")).finally(() => {})),
    ],
    ["a child that misses a deadline", "failed", ({ wrap }) => void wrap("x", never, { signal: late() })],
    [
      "a group that misses a deadline",
      "failed",
      ({ group }) => void group({ signal: late() }).go("x", never),
    ],
    ["a child that is canceled", "succeeded", ({ wrap }) => void wrap("x", (t) => t.cancel())],
    [
      "a canceled child with a failure below it",
      "failed",
      ({ wrap }) => void wrap("x", (t) => wrap("y", throws("no")) && t.cancel()),
    ],
    [
      "a canceled child whose clean-up throws",
      "failed",
      ({ wrap }) => void wrap("x", (t) => t.defer(throws("no")) ?? t.cancel()),
    ],
    [
      "a canceled grandchild whose clean-up throws",
      "failed",
      ({ wrap }) => void wrap("x", (t) => wrap("y", (y) => y.defer(throws("no")) ?? delay(5)) && t.cancel()),
    ],
    [
      "a child of a handle",
      "failed",
      ({ wrap, start }, h = start("h")) => void (wrap(h, "x", throws("no")) && h.succeed()),
    ],
    ["a handle that times out", "failed", ({ start }) => start("h", { timeout: 1 }) && delay(5)],
    [
      "one whose holder then fails it",
      "succeeded",
      ({ start }, h = start("h", { timeout: 1 })) => delay(5).then(() => h.fail()),
    ],
    [
      "a child that is caught later",
      "succeeded",
      ({ wrap }, x = wrap("x", throws("no"))) => delay(5).then(() => rejection(x)),
    ],
    [
      "a child that a forgotten async function catches",
      "succeeded",
      ({ wrap }) => void (async () => await wrap("x", throws("no")))().catch(() => {}),
    ],
    [
      "a source that throws",
      "failed",
      ({ group }) => void group().map({ [Symbol.iterator]: () => ({ next: throws("no") }) }, () => {}),
    ],
    [
      "a fail from a child that has ended",
      "failed",
      async ({ wrap }) => (await wrap("x", (t) => ({ t }))).t.fail("no"),
    ],
    [
      "outside work",
      "failed",
      () => void attach(currentTask(), { cancel() {} }).after("x", Promise.reject("no")),
    ],
    [
      "outside work that is caught",
      "succeeded",
      () => rejection(attach(currentTask(), { cancel() {} }).after("x", Promise.reject("no"))),
    ],
  ])("after %s, the parent has %s", async (_name, state, act) => {
    const runner = recorded();
    await runLoop(runner.wrap("parent", () => act(runner)));
    expect(runner.states().parent).toBe(state);
  });

  test("catching a task's cancel does not handle the failure of its child", async () => {
    const { wrap } = recorded();
    const body = vi.fn((t) => wrap("upload", throws("503")) && t.cancel("declined"));
    expect((await runLoop(wrap("a", body, { retry: 1 }))).reason).toBe("503");
    expect(body).toHaveBeenCalledOnce();
  });

  test("catching a failure covers the jobs that it skipped in another group", async () => {
    const { wrap, group } = recorded();
    const body = () => {
      const builds = group();
      group().go("publish", () => {}, { after: [builds.go("build", throws("no"))] });
      return rejection(builds.wait());
    };
    expect((await runLoop(wrap("a", body))).status).toBe("fulfilled");
  });

  test("one failure among thousands that were caught still counts", async () => {
    const { wrap } = recorded({ renderer: undefined, mode: "quiet" });
    const body = () => {
      const children = Array.from({ length: 1500 }, () => wrap("x", throws("no")));
      return Promise.allSettled(children.slice(0, -1));
    };
    expect((await runLoop(wrap("parent", body))).status).toBe("rejected");
  });

  test.each(["succeed", "skip"])("fail after %s fails the task, as a throw does", async (early) => {
    const { wrap, seen } = recorded();
    const undo = vi.fn();
    const body = vi.fn((t) => t.rollback(undo) ?? t[early]("v1") ?? t.fail("no tag"));
    expect((await runLoop(wrap("a", body, { retry: 1 }))).reason.message).toBe("no tag");
    expect([seen.tree(), body.mock.calls.length, undo.mock.calls.length]).toEqual([
      "a: failed (no tag)",
      1,
      0,
    ]);
  });

  test.each([
    ["throws", (_t, error) => throws(error)],
    ["calls its own fail", (_t, error) => (view) => view.fail(error)],
    ["calls the task's fail", (t, error) => () => t.fail(error)],
  ])("a defer that %s after a success fails the task, with no retry or rollback", async (_name, cleanup) => {
    const { wrap, seen } = recorded();
    const [error, undo] = [new Error("disk full"), vi.fn()];
    const body = (t) => {
      t.rollback(undo);
      t.defer(throws("second"));
      t.defer(cleanup(t, error));
    };
    expect((await runLoop(wrap("a", body, { retry: 1 }))).reason).toBe(error);
    expect(seen.summaries).toMatchObject([
      { state: "failed", attempts: 1, warnings: ["Clean-up failed: second"] },
    ]);
    expect(undo).not.toHaveBeenCalled();
  });

  test.each([
    ["canceled", (t) => t.cancel(), "same", false, "failed"],
    ["canceled", (t) => t.cancel(), "same", true, "succeeded"],
    ["failed", throws("no"), "other", false, "failed"],
    ["failed", throws("no"), "other", true, "succeeded"],
  ])(
    "a job that is skipped for a %s dependency (%#) decides its group",
    async (_name, build, where, allowFailure, state) => {
      const { group, states } = recorded();
      const jobs = group({ title: "Release" });
      const dependency = (where === "same" ? jobs : group()).go("Build", build, { allowFailure });
      dependency.catch(() => {});
      jobs.go("Publish", () => {}, { after: [dependency] });
      const { status } = await runLoop(jobs.wait());
      expect([states().Release, status]).toEqual([state, state === "failed" ? "rejected" : "fulfilled"]);
    },
  );

  test.each(["stop", "succeed"])("a handle's fail after %s is shown", (end) => {
    const { start, seen } = recorded();
    const handle = start("Connect");
    handle[end]();
    handle.fail("reset");
    expect(seen.summaries.map(({ state }) => state)).toEqual(["succeeded", "failed"]);
  });

  test("a handle ends at once after a child's failure that was caught", async () => {
    const { wrap, start } = recorded();
    const handle = start("parent");
    await rejection(wrap(handle, "child", throws("no")));
    handle.succeed();
    expect(handle.state).toBe("succeeded");
  });

  test("a handle that its parent or `using` ends is neutral, and a later fail is shown once", async () => {
    const { wrap, start, seen } = recorded();
    const { open } = await wrap("parent", () => ({ open: start("open") }));
    start("used")[Symbol.dispose]();
    open.fail("refused");
    open.fail("again");
    const ends = seen.events.filter(({ type }) => type === "finish");
    expect(ends.map(({ title, state, display }) => `${title} ${display ?? state}`)).toEqual([
      "open info",
      "parent succeeded",
      "used info",
      "open failed",
    ]);
  });
});

describe("the exit status", () => {
  const bad = "() => sleep(1).then(() => { throw new Error('no'); })";

  test.each([
    [1, `wrap("A", forever, { signal: AbortSignal.timeout(5) });`],
    [0, `wrap("A", forever, { signal: AbortSignal.timeout(5) }).catch(() => {});`],
    [1, `group({ signal: AbortSignal.timeout(5) }).map([1], forever);`],
    [1, `group().go("A", ${bad}); await sleep(20); process.exit(0);`],
    [1, `await wrap("A", (t) => void setTimeout(t.fail, 20, "late"));`],
    [0, `start("A").fail("no");`],
    [1, `await wrap("A", async () => { wrap("B", ${bad}); await sleep(50); process.exit(); });`],
    [0, `await wrap("A", async () => { await wrap("B", ${bad}).catch(() => {}); process.exit(); });`],
    [1, `wrap(start("Left open"), "A", ${bad});`],
    [
      0,
      `await wrap("A", () => sleep(20).then(() => void wrap("B", () => {})), { timeout: 5 }).catch(() => {});`,
    ],
  ])("is %i after %s", async (code, source) => {
    expect((await run(source)).code).toBe(code);
  });

  test("is 0 if a wait catches a failure that comes after an earlier wait has settled", async () => {
    const { code, stdout } = await run(`const jobs = group({ mode: "quiet" });
      jobs.go("First", () => {});
      const first = jobs.wait().catch(() => {});
      await new Promise(setImmediate);
      jobs.go("Second", () => first.then(${bad}));
      await jobs.wait().catch(() => console.log("caught"));`);
    expect([code, stdout]).toEqual([0, "caught\n"]);
  });

  test.each([
    [1, ""],
    [0, ".catch(() => {})"],
  ])("is %i after a thread's top-level job has failed%s", async (code, handling) => {
    const source = `import("tasklight").then(({ group }) => void group().go("A", () => Promise.reject(new Error("no")))${handling})`;
    const started = `new (await import("node:worker_threads")).Worker(${JSON.stringify(source)}, { eval: true });`;
    expect((await run(started)).code).toBe(code);
  });

  test.each([
    ["", "undone\n"],
    ["t.succeed();", ""],
  ])("an async callback of forEach that fails gives no tick (%s)", async (early, undone) => {
    const { code, stdout, stderr } = await run(`await main(() => wrap("Deploy", (t) => {
      t.rollback(() => console.log("undone"));
      ${early}
      ["a.js"].forEach(async (file) => { await wrap(file, ${bad}); });
    }));`);
    expect([code, stdout, stderr.includes("✓")]).toEqual([1, undone, false]);
  });
});
