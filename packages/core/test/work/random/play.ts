import { currentTask, limit, service } from "../../../src/index.ts";
import { recorder } from "../../../src/testing/index.ts";
import { attemptOf } from "../../../src/work/context.ts";
import { delay, sink, untilAborted } from "../../support.ts";
import { runLoop, watchTimers } from "../fake-loop.ts";
import { census } from "./census.ts";
import { PLAIN } from "./trees.ts";

export const LIMITS = [{ concurrency: 1 }, { concurrency: 2 }, { rate: { count: 2, per: 15 } }];

/** A body that hangs outlasts every time-out. It does end at last, or it would keep its limits for ever. */
const HANG_MS = 300;

/** Reading `t.signal` would change how long a stopped task waits for its function. */
const isStopped = (t) => attemptOf(t).children.abort !== undefined || attemptOf(t).isClosed;

/** Runs a generated tree for real, and notes what the checks need. Each task's title is its place in the tree. */
export function player({ wrap, group, start }, { word = "word", onRollback = (_id) => {} } = {}) {
  watchTimers();
  const limits = LIMITS.map((options) => limit(options));
  const cleanups = [];
  const groups = [];
  const allJobs = [];
  /** Each attempt at a body: where it ran, and whether it returned. */
  const bodies = [];
  const services = [];
  /** The errors that a body threw while its task was still waiting for it. */
  const thrown = [];
  const running = census(LIMITS);

  function optionsOf({ options, abort, ending, limits: needed, hasKey, ownOutput }, title, facts) {
    const controller = new AbortController();
    const stop = () =>
      controller.abort(abort.isDeadline ? new DOMException("late", "TimeoutError") : undefined);
    if (abort?.at === 0) stop();
    else if (abort) setTimeout(stop, abort.at);
    const endless = ending === "hang" || ending === "listen";
    const outputs = {
      stream: { stream: sink().stream },
      renderer: { renderer: recorder() },
      quiet: { mode: "quiet" },
    };
    return {
      ...options,
      ...outputs[ownOutput],
      timeout: options.timeout ?? (endless ? 50 : undefined),
      signal: controller.signal,
      limit: needed?.map((index) => limits[index]),
      // A detached task outlives its caller's attempt, so a retry would use its key twice.
      key: hasKey && !title.includes("d") ? title : undefined,
      meta: { isElsewhere: ownOutput !== undefined, ...facts },
    };
  }

  function register(t, kind, body) {
    const record = { kind, body, runs: 0 };
    cleanups.push(record);
    t[kind === "rollback" ? "rollback" : "defer"](() => {
      record.runs++;
      running.onFollower(body, "a clean-up");
      if (kind === "rollback") onRollback(t.id);
      if (kind === "throwing") throw new Error("clean-up");
      return kind === "slow" ? delay(5) : kind === "nesting" ? wrap("undo", () => delay(2)) : undefined;
    });
  }

  async function runStep(step, title, body) {
    if (step.kind === "handle") {
      const handle = start("handle", {
        meta: {
          isHandle: true,
          saidDone: step.end === "succeed" || step.end === "stop",
          isHandled: step.end === "fail",
        },
      });
      if (step.child && handle.state === "running")
        wrap(handle, title, bodyOf(step.child, body), optionsOf(step.child, title));
      if (step.end) handle[step.end]();
    } else if (step.kind === "pause") limits[2].pause(step.ms);
    else if (step.kind === "service") await runService(step, title, body);
    else if (step.kind === "group") await runGroup(step, title, body);
    else if (step.kind === "detached") {
      const options = optionsOf(step.task, `${title}d`, { isHandled: true });
      wrap(`${title}d`, bodyOf(step.task), { ...options, detached: true }).catch(() => {});
    } else {
      // An abandoned body's tasks are roots, and the failure of a root is its caller's to handle.
      const isHandled = step.kind !== "forgotten" || !currentTask();
      const promise = wrap(title, bodyOf(step.task, body), optionsOf(step.task, title, { isHandled }));
      if (step.kind === "awaited") await promise;
      else if (step.kind === "caught") await promise.catch(() => {});
      else if (isHandled) promise.catch(() => {});
    }
  }

  async function runService({ readyAfter, diesAfter, isDisposed }, title, owner) {
    // With no parent it would have neither the runner's output nor an end.
    if (!currentTask() || isStopped(owner.handle)) return;
    const serve = async (t) => {
      const stopped = untilAborted(t.signal);
      await Promise.race([delay(readyAfter), stopped]);
      t.log(`ready ${t.id}; ${word}`);
      services.push({ id: t.id, owner });
      await Promise.race([stopped, ...(diesAfter ? [delay(diesAfter)] : [])]);
    };
    const meta = { isHandled: true };
    const served = await service(`${title}s`, serve, { ready: /ready/, timeout: 10, meta });
    if (isDisposed) owner.disposals.push(served);
  }

  async function runGroup({ options, jobs, waits }, title, owner) {
    const pool = group({ ...options, title: options.title && `${title}g` });
    const handles = [];
    const own = { concurrency: options.concurrency, pool, owner };
    // At the top level, nothing else would end the header.
    const waiting = currentTask() ? waits : "awaited";
    groups.push(own);
    const extraJob = (of, name, ms) =>
      of.pool.go(name, bodyOf({ ...PLAIN, pause: ms }, of.owner, of), { meta: { isExtra: true } });
    for (const [index, { task, after, allowFailure, adds, afterAny, awaitsNew }] of jobs.entries()) {
      const first = () => {
        if (adds) extraJob(own, "added", 3);
        // Its own group, or one whose slots the jobs above it hold.
        if (awaitsNew === undefined) return undefined;
        const other = groups[awaitsNew % groups.length];
        return Promise.all([1, 2 + index].map((ms) => extraJob(other, "awaited", ms)));
      };
      // A running job may be the very one that this is under, and no scheduler can break that circle.
      const elsewhere = allJobs.filter(({ state }) => state === "pending")[afterAny];
      const dependencies = [...after.flatMap((i) => handles[i] ?? []), ...(elsewhere ? [elsewhere] : [])];
      const name = `${title}.${index}`;
      const jobOptions = optionsOf(task, name, { isHandled: waiting !== undefined, allowFailure });
      const body = bodyOf(task, owner, own, adds || awaitsNew !== undefined ? first : undefined);
      handles.push(pool.go(name, body, { ...jobOptions, allowFailure, after: dependencies }));
      if (dependencies.length === 0 && !task.limits) allJobs.push(handles.at(-1));
    }
    if (waiting === "awaited") await pool.wait();
    else if (waiting) await pool.wait().catch(() => {});
  }

  /** `above` is the body that it runs under, and `inGroup` the group whose job it is. */
  const bodyOf = (spec, above, inGroup, first) => (t) => {
    const body = { id: t.id, handle: t, spec, above, inGroup, disposals: [], hasReturned: false };
    const earlier = bodies.findLast(({ id }) => id === t.id);
    if (earlier) running.onFollower(earlier, "a retry");
    running.onBegin(body);
    bodies.push(body);
    for (const kind of spec.cleanups) register(t, kind, body);
    if (spec.readsSignal) void t.signal;
    t.log(`working ${t.id}; ${word}`);
    t.progress(t.id, 1e9, word);
    t.fields({ word });
    if (spec.early) t[spec.early](word);
    const end = () => {
      const message = `error ${t.id}.${bodies.indexOf(body)}; ${word}`;
      const counts = !isStopped(t) && (spec.ending === "throw" || (spec.ending === "fail" && !spec.early));
      if (counts) thrown.push({ body, message: message.replace(word, "") });
      if (spec.ending === "throw") throw new Error(message);
      if (spec.ending === "fail") return t.fail(message);
      if (spec.ending === "hang") return running.work(body, HANG_MS);
      return spec.ending === "listen" ? untilAborted(t.signal) : t[spec.ending]?.();
    };
    if (
      !first &&
      spec.pause === null &&
      spec.steps.length === 0 &&
      !["hang", "listen"].includes(spec.ending)
    ) {
      try {
        end();
        body.hasReturned = true;
        return;
      } finally {
        running.onEnd(body);
      }
    }
    return (async () => {
      try {
        if (first) await first();
        for (const [index, step] of spec.steps.entries()) await runStep(step, `${t.title}.${index}`, body);
        if (spec.pause) await running.work(body, spec.pause);
        await end();
        body.hasReturned = true;
      } finally {
        for (const served of body.disposals) await served.stop();
        running.onEnd(body);
      }
    })();
  };

  function run(spec) {
    return wrap("t", bodyOf(spec), optionsOf({ ...spec, ownOutput: undefined }, "t"));
  }

  /** Runs the clock until nothing is left, and tells whether `promise` has settled by then. */
  async function settle(promise) {
    const result = await runLoop(promise);
    // A job that comes to a group whose task has ended opens a header, and only `wait` ends that.
    await runLoop(Promise.allSettled(groups.map(({ pool }) => pool.wait())));
    return result !== undefined;
  }

  return { limits, running, cleanups, groups, bodies, services, thrown, run, settle };
}
