import { vi } from "vitest";
import { currentTask, limit, service } from "../../../src/index.ts";
import { recorder } from "../../../src/testing/index.ts";
import { attemptOf } from "../../../src/work/context.ts";
import { delay, sink, untilAborted } from "../../support.ts";

export const LIMITS = [{ concurrency: 1 }, { concurrency: 2 }, { rate: { count: 2, per: 15 } }];

/** A body that hangs outlasts every time-out. It does end at last, or it would keep its limits for ever. */
const HANG_MS = 300;
/** Some waits end only in a stall, which a fake clock cannot show, so the root has a time-out. */
const ROOT_TIMEOUT_MS = 2000;

/** Reading `t.signal` would change how long a stopped task waits for its function. */
const isStopped = (t) => attemptOf(t).children.abort !== undefined || attemptOf(t).isClosed;

/** Runs a generated tree for real, and notes what the checks need. Each task's title is its place in the tree. */
export function player({ wrap, group, start }, { word = "word", onRollback = (_id) => {} } = {}) {
  const limits = LIMITS.map((options) => limit(options));
  const cleanups = [];
  const groups = [];
  const allJobs = [];
  /** Each attempt at a body: whether it is running, and the ids of the tasks that it awaited. */
  const bodies = [];
  const services = [];
  /** The errors that a body threw while its task was still waiting for it. */
  const thrown = [];
  const usage = LIMITS.map(() => ({ starts: [], running: 0, most: 0 }));

  function optionsOf({ options, abort, ending, limits: needed, hasKey, ownOutput }, title) {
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
      meta: { isElsewhere: ownOutput !== undefined },
    };
  }

  function register(t, kind, body) {
    const record = { kind, body, runs: 0, raced: false };
    cleanups.push(record);
    t[kind === "rollback" ? "rollback" : "defer"](() => {
      record.runs++;
      // Only a body that was given up on, at a time-out or after its grace, may still be running.
      record.raced = body.isRunning && !t.signal.aborted;
      if (kind === "rollback") onRollback(t.id);
      if (kind === "throwing") throw new Error("clean-up");
      return kind === "slow" ? delay(5) : kind === "nesting" ? wrap("undo", () => delay(2)) : undefined;
    });
  }

  async function runStep(step, title, body) {
    if (step.kind === "handle") {
      const handle = start("handle");
      if (step.ends) handle.succeed();
    } else if (step.kind === "pause") limits[2].pause(step.ms);
    else if (step.kind === "service") await runService(step, title, body);
    else if (step.kind === "group") await runGroup(step, title, body);
    else if (step.kind === "detached") {
      const options = optionsOf(step.task, `${title}d`);
      wrap(`${title}d`, bodyOf(step.task), {
        ...options,
        timeout: options.timeout ?? ROOT_TIMEOUT_MS,
        detached: true,
      }).catch(() => {});
    } else {
      let id;
      const child = (t) => {
        id = t.id;
        return bodyOf(step.task)(t);
      };
      const promise = wrap(title, child, optionsOf(step.task, title));
      if (step.kind === "awaited") await promise.finally(() => body.awaited.push(id));
      // An abandoned body's tasks are roots, and the failure of a root is its caller's to handle.
      else if (!currentTask()) promise.catch(() => {});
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
    const running = await service(`${title}s`, serve, { ready: /ready/, timeout: 10 });
    if (isDisposed) owner.disposals.push(running);
  }

  async function runGroup({ options, jobs, waits }, title, owner) {
    const pool = group({ ...options, title: options.title && `${title}g` });
    const handles = [];
    const own = { concurrency: options.concurrency, pool };
    groups.push(own);
    for (const [index, { task, after, allowFailure, adds, afterAny, awaitsNew }] of jobs.entries()) {
      const body = (t) => {
        if (adds) pool.go("added", () => delay(3));
        if (awaitsNew === undefined) return bodyOf(task)(t);
        // Its own group, or one whose slots the jobs above it hold.
        const other = groups[awaitsNew % groups.length];
        other.isAwaitedInside = true;
        return bodyOf(task, () => other.pool.go("awaited", () => delay(1)))(t);
      };
      // A running job may be the very one that this is under, and no scheduler can break that circle.
      const elsewhere = allJobs.filter(({ state }) => state === "pending")[afterAny];
      if (elsewhere) for (const each of groups) each.isAwaitedInside = true;
      const dependencies = [...after.flatMap((i) => handles[i] ?? []), ...(elsewhere ? [elsewhere] : [])];
      const name = `${title}.${index}`;
      handles.push(pool.go(name, body, { ...optionsOf(task, name), allowFailure, after: dependencies }));
      if (dependencies.length === 0 && !task.limits) allJobs.push(handles.at(-1));
    }
    if (waits) owner.awaited.push(...handles.filter((_, at) => !jobs[at].allowFailure).map(({ id }) => id));
    // At the top level, nothing else would end the header.
    if (waits || !currentTask()) await pool.wait();
  }

  /** Counts an attempt against its limits until both its function and its clean-ups have ended. */
  function use(t, needed = []) {
    let parts = 2;
    const end = () => {
      if (--parts === 0) for (const index of needed) usage[index].running--;
    };
    for (const used of needed.map((index) => usage[index])) {
      used.starts.push(Date.now());
      used.most = Math.max(used.most, ++used.running);
    }
    if (needed.length > 0) t.defer(end);
    return end;
  }

  const bodyOf = (spec, first) => (t) => {
    const body = { id: t.id, handle: t, spec, isRunning: true, awaited: [], disposals: [] };
    const stopUsing = use(t, spec.limits);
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
      if (spec.ending === "hang") return delay(HANG_MS);
      return spec.ending === "listen" ? untilAborted(t.signal) : t[spec.ending]?.();
    };
    const exit = () => {
      body.isRunning = false;
      stopUsing();
    };
    if (
      !first &&
      spec.pause === null &&
      spec.steps.length === 0 &&
      !["hang", "listen"].includes(spec.ending)
    ) {
      try {
        return end();
      } finally {
        exit();
      }
    }
    return (async () => {
      try {
        if (first) await first();
        for (const [index, step] of spec.steps.entries()) await runStep(step, `${t.title}.${index}`, body);
        if (spec.pause) await delay(spec.pause);
        return await end();
      } finally {
        for (const running of body.disposals) await running.stop();
        exit();
      }
    })();
  };

  function run(spec) {
    const options = optionsOf({ ...spec, ownOutput: undefined }, "t");
    return wrap("t", bodyOf(spec), { ...options, timeout: options.timeout ?? ROOT_TIMEOUT_MS });
  }

  /** Runs the clock until nothing is left. Top-level tasks that watch signals need the real event loop too. */
  async function settle(promise) {
    let isSettled = false;
    void Promise.allSettled([promise]).then(() => {
      isSettled = true;
    });
    let idleRounds = 0;
    for (let round = 0; round < 100 && idleRounds < 2; round++) {
      // Not all timers at once: a renderer's go on for as long as a header is open.
      await vi.advanceTimersByTimeAsync(HANG_MS);
      if (!isSettled) continue;
      // A job that comes to a group whose task has ended opens a header, and only `wait` ends that.
      for (const { pool } of groups) pool.wait().catch(() => {});
      idleRounds = vi.getTimerCount() === 0 ? idleRounds + 1 : 0;
    }
    return idleRounds > 0;
  }

  return { limits, usage, cleanups, groups, bodies, services, thrown, run, settle };
}
