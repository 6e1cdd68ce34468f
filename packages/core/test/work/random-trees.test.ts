import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { currentTask } from "../../src/index.ts";
import { delay, never, recorded, untilAborted, useFakeClock } from "../support.ts";

useFakeClock();

const rarely = (arbitrary) =>
  fc.option(arbitrary, { nil: undefined, freq: 2 }).chain((v) => fc.constantFrom(v, undefined));
const ms = fc.integer({ min: 1, max: 40 });

const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    ending: fc.constantFrom(
      "return",
      "return",
      "return",
      "throw",
      "fail",
      "cancel",
      "skip",
      "hang",
      "listen",
    ),
    pause: fc.option(ms),
    readsSignal: fc.boolean(),
    cleanups: fc.array(fc.constantFrom("defer", "rollback", "slow", "throwing", "nesting"), { maxLength: 2 }),
    options: fc.record({
      timeout: rarely(ms),
      retry: rarely(fc.record({ times: fc.nat(2), delay: fc.nat(10) })),
      skip: rarely(fc.boolean()),
      grace: fc.nat(20),
    }),
    abortAt: rarely(fc.nat(60)),
    steps: fc.oneof(
      { maxDepth: 3, depthIdentifier: "tree" },
      fc.constant([]),
      fc.array(tie("step"), { minLength: 1, maxLength: 3 }),
    ),
  }),
  step: fc.oneof(
    fc.record({ kind: fc.constantFrom("awaited", "forgotten", "detached"), task: tie("tree") }),
    fc.record({ kind: fc.constant("handle"), ends: fc.boolean() }),
    fc.record({
      kind: fc.constant("group"),
      waits: fc.boolean(),
      options: fc.record({
        title: rarely(fc.constant("header")),
        concurrency: fc.integer({ min: 1, max: 3 }),
        failFast: fc.boolean(),
      }),
      jobs: fc.array(
        fc.record({
          task: tie("tree"),
          after: fc.array(fc.nat(3), { maxLength: 2 }),
          allowFailure: fc.boolean(),
          adds: fc.boolean(),
          // A job of any group so far, to come after or to await.
          afterAny: rarely(fc.nat(20)),
          awaitsNew: rarely(fc.nat(20)),
        }),
        { maxLength: 4 },
      ),
    }),
  ),
}));

/** Runs a generated tree for real, noting what the checks need. */
function interpreter({ wrap, group, start }) {
  const cleanups = [];
  const groups = [];
  const allJobs = [];
  /** Each attempt at a body: whether it is running, and the ids of the tasks that it awaited. */
  const bodies = [];

  function optionsOf({ options, abortAt, ending }) {
    const controller = new AbortController();
    if (abortAt === 0) controller.abort();
    else if (abortAt) setTimeout(() => controller.abort(), abortAt);
    const endless = ending === "hang" || ending === "listen";
    return { ...options, timeout: options.timeout ?? (endless ? 50 : undefined), signal: controller.signal };
  }

  function register(t, kind, body) {
    const record = { kind, id: t.id, runs: 0, raced: false };
    cleanups.push(record);
    t[kind === "rollback" ? "rollback" : "defer"](() => {
      record.runs++;
      // Only a body that was given up on, at a time-out or after its grace, may still be running.
      record.raced = body.isRunning && !t.signal.aborted;
      if (kind === "throwing") throw new Error("clean-up");
      return kind === "slow" ? delay(5) : kind === "nesting" ? wrap("undo", () => delay(2)) : undefined;
    });
  }

  async function runStep(step, body) {
    if (step.kind === "handle") {
      const handle = start("handle");
      if (step.ends) handle.succeed();
    } else if (step.kind === "group") await runGroup(step, body);
    else if (step.kind === "detached")
      wrap("detached", bodyOf(step.task), { ...optionsOf(step.task), detached: true }).catch(() => {});
    else {
      let id;
      const child = (t) => {
        id = t.id;
        return bodyOf(step.task)(t);
      };
      const promise = wrap("task", child, optionsOf(step.task));
      if (step.kind === "awaited") body.awaited.push(id);
      if (step.kind === "awaited") await promise;
      // An abandoned body's tasks are roots, and the failure of a root is its caller's to handle.
      else if (!currentTask()) promise.catch(() => {});
    }
  }

  async function runGroup({ options, jobs, waits }, owner) {
    const pool = group(options);
    const handles = [];
    groups.push({ limit: options.concurrency, pool });
    for (const { task, after, allowFailure, adds, afterAny, awaitsNew } of jobs) {
      const body = (t) => {
        if (adds) pool.go("added", () => delay(3));
        if (awaitsNew === undefined) return bodyOf(task)(t);
        // Its own group, or one whose slots the jobs above it hold.
        const other = groups[awaitsNew % groups.length];
        other.isAwaitedInside = true;
        return bodyOf(task, () => other.pool.go("awaited", () => delay(1)))(t);
      };
      // A running job may be the very one that this is under, and no scheduler can break that circle.
      const elsewhere = allJobs.filter(({ job }) => job.state === "pending")[afterAny];
      if (elsewhere) for (const each of groups) each.isAwaitedInside = true;
      const dependencies = [...after.flatMap((i) => handles[i] ?? []), ...(elsewhere ? [elsewhere.job] : [])];
      handles.push(
        pool.go("job", body, {
          ...optionsOf(task),
          allowFailure,
          after: dependencies,
        }),
      );
      if (dependencies.length === 0) allJobs.push({ job: handles.at(-1) });
    }
    // At the top level, nothing else would end the header.
    if (waits) owner.awaited.push(...handles.filter((_, at) => !jobs[at].allowFailure).map(({ id }) => id));
    if (waits || !currentTask()) await pool.wait();
  }

  const bodyOf = (spec, first) => (t) => {
    const body = { id: t.id, isRunning: false, awaited: [] };
    bodies.push(body);
    for (const kind of spec.cleanups) register(t, kind, body);
    if (spec.readsSignal) void t.signal;
    const end = () => {
      t.log("ending");
      if (spec.ending === "throw") throw new Error("thrown");
      if (spec.ending === "hang") return never();
      return spec.ending === "listen" ? untilAborted(t.signal) : t[spec.ending]?.();
    };
    if (!first && spec.pause === null && spec.steps.length === 0) return end();
    return (async () => {
      body.isRunning = true;
      try {
        if (first) await first();
        for (const step of spec.steps) await runStep(step, body);
        if (spec.pause) await delay(spec.pause);
        return await end();
      } finally {
        body.isRunning = false;
      }
    })();
  };

  return { cleanups, groups, bodies, run: (spec) => wrap("root", bodyOf(spec), optionsOf(spec)) };
}

function checkEvents(events) {
  const open = new Map();
  const finished = new Set();
  for (const event of events) {
    expect(finished.has(event.id), "an event follows its task's finish").toBe(false);
    if (event.type === "queue" || event.type === "start") {
      expect(finished.has(event.parentId), "a child begins after its parent's finish").toBe(false);
      open.set(event.id, event.parentId);
    }
    expect(open.has(event.id), "an event has no task").toBe(true);
    if (event.type !== "finish") continue;
    expect([...open.values()], "a parent finishes before its child").not.toContain(event.id);
    open.delete(event.id);
    finished.add(event.id);
  }
  expect([...open.keys()], "tasks never finished").toEqual([]);
}

function mostAtOnce(events, ids) {
  const running = new Set();
  let most = 0;
  for (const { type, id } of events) {
    if (type === "start" && ids.has(id)) most = Math.max(most, running.add(id).size);
    if (type === "finish") running.delete(id);
  }
  return most;
}

test("random trees of tasks and groups keep every promise about how they end", async () => {
  const unhandled = vi.fn();
  process.on("unhandledRejection", unhandled);
  onTestFinished(() => void process.off("unhandledRejection", unhandled));
  const statesSeen = new Set();

  const property = fc.asyncProperty(tree, async (spec) => {
    const runner = recorded({ signals: false });
    const { run, cleanups, groups, bodies } = interpreter(runner);
    const settled = vi.fn();
    run(spec).then(settled, settled);
    await vi.runAllTimersAsync();
    // A job that comes to a group whose task has ended opens a header, and only `wait` ends that.
    for (const { pool } of groups) pool.wait().catch(() => {});
    await vi.runAllTimersAsync();
    const { events, summaries } = runner.seen;

    expect(settled, "deadlock").toHaveBeenCalledOnce();
    checkEvents(events);
    for (const { limit, pool } of groups.filter(({ isAwaitedInside }) => !isAwaitedInside)) {
      expect(mostAtOnce(events, new Set(pool.results().map(({ id }) => id)))).toBeLessThanOrEqual(limit);
    }
    const stateOf = (id) => summaries.find((summary) => summary.id === id)?.state;
    for (const { id, awaited } of new Map(bodies.map((body) => [body.id, body])).values()) {
      if (awaited.some((child) => stateOf(child) === "failed"))
        expect(["failed", "canceled"]).toContain(stateOf(id));
    }
    for (const { kind, id, runs, raced } of cleanups) {
      expect(raced, "a clean-up ran beside its body").toBe(false);
      const { state, attempts } = summaries.find((summary) => summary.id === id);
      if (kind !== "rollback" || state === "failed" || state === "canceled") expect(runs).toBe(1);
      else expect(runs).toBeLessThanOrEqual(attempts > 1 ? 1 : 0);
    }
    expect(unhandled).not.toHaveBeenCalled();
    for (const { state } of summaries) statesSeen.add(state);
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 300),
  });
  expect([...statesSeen].sort()).toEqual(["canceled", "failed", "skipped", "succeeded", "warned"]);
});
