import { AsyncLocalStorage } from "node:async_hooks";
import { dirname, join, resolve } from "node:path";
import { builtin } from "../base/builtin.js";
import { boolean, type Check, callable, check, checkOptions, string } from "../base/check.js";
import { describeError } from "../base/errors/describe.js";
import { statPath } from "../base/file-stats.js";
import { shared } from "../base/shared.js";
import { peek } from "../base/values.js";
import { refuseGenerator } from "../work/body.js";
import { currentAttempt } from "../work/context.js";
import { stepHook } from "../work/step-hook.js";
import type { TaskNode } from "../work/task.js";
import { nameForId } from "./format.js";
import { Lock } from "./lock.js";
import { deleteRecord } from "./record-file.js";
import { refusals, refuseRollback } from "./rollback.js";
import { ResumableRun } from "./run.js";
import { stepOf, type TaskStep } from "./step.js";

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

/** The run that the calling code is in. */
const surroundingRun = shared("surrounding run", () => new AsyncLocalStorage<ResumableRun>());
/** Those whose function or tasks are still running. */
const openRuns = shared("open runs", () => new Set<ResumableRun>());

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
  const path = resolve(options.folder ?? DEFAULT_FOLDER, `${nameForId(id)}.record`);
  const around = new Set<TaskNode>();
  stepHook().checkRollback = checkRollback;
  for (let task = currentAttempt()?.task; task && !task.hasEnded; task = task.parent) {
    const refusal = `"${task.title}" cannot have a rollback around resumable, since a later run could undo steps without knowing their record. Put resumable outermost.`;
    refuseRollback(task, path, refusal);
    around.add(task);
  }
  // The run of an attempt that timed out may still be waiting for a job in another's group.
  for (const other of openRuns()) if (other.path === path && other.isAbandoned) await other.closed;

  const lock = new Lock(path);
  let run: ResumableRun;
  try {
    makeFolder(dirname(path));
    await lock.acquire(id);
    if (options.fresh) deleteRecord(path);
    run = new ResumableRun(id, path, lock, around);
  } catch (error) {
    lock.release();
    if (peek(error, "syscall") === undefined) throw error;
    const message = `Cannot write the resume record ${path}: ${describeError(error).message}`;
    throw Object.assign(new Error(message), { code: peek(error, "code") });
  }

  openRuns().add(run);
  stepHook().stepFor = stepFor;
  try {
    const value = await surroundingRun().run(run, fn);
    run.onFunctionEnd("resolved");
    return value;
  } catch (error) {
    run.onFunctionEnd("rejected");
    throw error;
  } finally {
    run.closed.then(() => onRunEnd(run));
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

function onRunEnd(run: ResumableRun): void {
  openRuns().delete(run);
  if (openRuns().size > 0) return;
  stepHook().stepFor = undefined;
  // On Node 20 and 22, context tracking slows every promise in the process.
  surroundingRun().disable();
}

/** A task is in the run of the code that makes it, which for a job need not be that of its group. */
function stepFor(task: TaskNode): TaskStep | undefined {
  const surrounding = surroundingRun().getStore();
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

function checkRollback(task: TaskNode): void {
  const [refusal] = refusals().get(task)?.values() ?? [];
  if (refusal) throw new Error(refusal);
  const step = stepOf(task);
  const caller = stepOf(currentAttempt()?.task)?.keyed;
  if (step && caller && caller !== step && !step.isBelow(caller))
    throw new Error(
      `The step "${caller.title}" cannot register a rollback on "${step.title}", since a resumed run would skip that. Register it in the function of "${step.title}".`,
    );
}
