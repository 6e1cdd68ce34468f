import { AsyncLocalStorage } from "node:async_hooks";
import { dirname, join, resolve } from "node:path";
import { builtin } from "../base/builtin.js";
import { boolean, type Check, callable, check, checkOptions, string } from "../base/check.js";
import { describeError } from "../base/errors/describe.js";
import { statPath } from "../base/file-stats.js";
import { shared } from "../base/shared.js";
import { peek } from "../base/values.js";
import { currentAttempt } from "../work/context.js";
import { refuseGenerator } from "../work/porting.js";
import { type StepTracker, stepHook } from "../work/step-hook.js";
import type { TaskNode } from "../work/task.js";
import { Enclosure } from "./enclosing.js";
import { nameForId } from "./format.js";
import { Lock } from "./lock.js";
import { deleteRecord } from "./record-file.js";
import { ResumableRun } from "./run.js";
import { stepOf } from "./step.js";

/** The options of `resumable`. */
export interface ResumableOptions {
  /** Where the record is kept. The default is `.tasklight` in the working directory, which ignores itself in git. */
  folder?: string | undefined;
  /** Discards the record of an earlier run first, so that every step runs. */
  fresh?: boolean | undefined;
}

const DEFAULT_FOLDER = ".tasklight";

const resumableChecks: Record<string, Check> = {
  folder: check("a path", (value) => typeof value === "string" && value !== ""),
  fresh: boolean,
};

interface OpenRuns {
  /** The run that the calling code is in. */
  storage: AsyncLocalStorage<ResumableRun>;
  /** Those whose function or tasks are still running. */
  count: number;
  /** By the path of their record, those that hold it. */
  byPath: Map<string, ResumableRun>;
}

const openRuns: () => OpenRuns = shared("resume", () => ({
  storage: new AsyncLocalStorage<ResumableRun>(),
  count: 0,
  byPath: new Map(),
}));

/**
 * Runs `fn`, and records each task in it that has a `key` once that task has succeeded. If the run fails, the next
 * one with the same `id` skips those tasks, which resolve with their stored values. A run that does all of its work
 * deletes the record. No task around this call may have a `rollback`.
 * @example
 * await resumable(`release-${version}`, async () => {
 *   const files = await wrap("Pack", pack, { key: "pack" });
 *   await group().map(files, publish, { key: (file) => `publish ${file}` });
 * });
 */
export function resumable<T>(id: string, fn: () => T, options?: ResumableOptions): Promise<Awaited<T>> {
  string(id, "id");
  callable(fn, "argument to resumable");
  refuseGenerator(fn);
  checkOptions(options, resumableChecks);
  return runResumable(id, fn, options ?? {});
}

async function runResumable<T>(id: string, fn: () => T, options: ResumableOptions): Promise<Awaited<T>> {
  const runs = openRuns();
  const path = resolve(options.folder ?? DEFAULT_FOLDER, `${nameForId(id)}.record`);
  const enclosure = new Enclosure(path);
  for (let task = currentAttempt()?.task; task && !task.hasEnded; task = task.parent)
    enclosure.add(
      task,
      `"${task.title}" cannot have a rollback around resumable, since a later run could undo steps without knowing their record. Put resumable outermost.`,
    );
  // The run of an attempt that timed out may still be waiting for a job in another's group.
  const previous = runs.byPath.get(path);
  if (previous?.isAbandoned) await previous.closed;

  const run = await openRun(id, path, enclosure, options);
  runs.byPath.set(path, run);
  runs.count++;
  stepHook().stepFor = stepFor;
  try {
    const value = await runs.storage.run(run, fn);
    run.onFunctionEnd("resolved");
    return value;
  } catch (error) {
    run.onFunctionEnd("rejected");
    throw error;
  } finally {
    run.closed.then(() => onRunEnd(path, run));
  }
}

async function openRun(
  id: string,
  path: string,
  enclosure: Enclosure,
  { fresh }: ResumableOptions,
): Promise<ResumableRun> {
  let lock: Lock | string | undefined;
  try {
    makeFolder(dirname(path));
    lock = await Lock.acquire(path);
    if (typeof lock === "string") throw new Error(`"${id}" is already running, in ${lock}`);
    if (fresh) deleteRecord(path);
    return new ResumableRun(id, path, lock, enclosure);
  } catch (error) {
    if (lock instanceof Lock) lock.release();
    if (peek(error, "syscall") === undefined) throw error;
    const message = `Cannot write the resume record ${path}: ${describeError(error).message}`;
    throw Object.assign(new Error(message), { code: peek(error, "code") });
  }
}

function makeFolder(folder: string): void {
  const fs = builtin("node:fs");
  fs.mkdirSync(folder, { recursive: true });
  // Any other folder may hold files of the user's, which git must go on seeing.
  if (folder !== resolve(DEFAULT_FOLDER)) return;
  const ignoreFile = join(folder, ".gitignore");
  if (!statPath(ignoreFile)?.size) fs.writeFileSync(ignoreFile, "*\n");
}

function onRunEnd(path: string, run: ResumableRun): void {
  const runs = openRuns();
  if (runs.byPath.get(path) === run) runs.byPath.delete(path);
  if (--runs.count > 0) return;
  stepHook().stepFor = undefined;
  // On Node 20 and 22, context tracking slows every promise in the process.
  runs.storage.disable();
}

/** A task is in the run of the code that makes it, which for a job need not be that of its group. */
function stepFor(task: TaskNode): StepTracker | undefined {
  const surrounding = openRuns().storage.getStore();
  const attempt = currentAttempt();
  if (surrounding && (!attempt || attempt === surrounding.caller))
    return surrounding.addStep(task, undefined);
  // The current task is the better witness: a clean-up runs in the async context of whatever ended its task.
  const caller = stepOf(attempt?.task);
  if (caller) return caller.run.addStep(task, caller);
  // The async context was lost, or the parent was named. A header is no witness, since any run may have opened it.
  const owner = task.parent?.plan.kind === "group" ? task.parent.parent : task.parent;
  return stepOf(owner)?.run.addStep(task, undefined);
}
