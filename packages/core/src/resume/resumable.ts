import { AsyncLocalStorage } from "node:async_hooks";
import { dirname, join, resolve } from "node:path";
import { builtin } from "../base/builtin.js";
import { boolean, type Check, callable, check, checkOptions, string } from "../base/check.js";
import { describeError } from "../base/errors/describe.js";
import { shared } from "../base/shared.js";
import { peek } from "../base/values.js";
import { currentAttempt } from "../work/context.js";
import { type Step, stepHook } from "../work/step-hook.js";
import type { TaskNode } from "../work/task.js";
import { nameForId } from "./format.js";
import { Lock } from "./lock.js";
import { deleteRecord } from "./record-file.js";
import { Run } from "./run.js";
import type { TaskStep } from "./step.js";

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
  storage: AsyncLocalStorage<Run>;
  count: number;
}

const openRuns: () => OpenRuns = shared("resume.1", () => ({
  storage: new AsyncLocalStorage<Run>(),
  count: 0,
}));

/**
 * Runs `fn`, and records each task in it that has a `key` once that task has succeeded. If the run fails, the next
 * one with the same `id` skips those tasks, which resolve with their stored values. A run that succeeds deletes the record.
 * @example
 * await resumable(`release-${version}`, async () => {
 *   const files = await wrap("Pack", pack, { key: "pack" });
 *   await group().map(files, publish, { key: (file) => `publish ${file}` });
 * });
 */
export function resumable<T>(id: string, fn: () => T, options?: ResumableOptions): Promise<Awaited<T>> {
  string(id, "id");
  callable(fn, "argument to resumable");
  checkOptions(options, resumableChecks);
  return runResumable(id, fn, options ?? {});
}

async function runResumable<T>(id: string, fn: () => T, options: ResumableOptions): Promise<Awaited<T>> {
  const run = await openRun(id, options);
  run.encloseIn(currentAttempt()?.task);
  openRuns().count++;
  stepHook().stepFor = stepFor;
  try {
    const value = await openRuns().storage.run(run, fn);
    run.onFunctionEnd("resolved");
    return value;
  } catch (error) {
    run.onFunctionEnd("rejected");
    throw error;
  }
}

async function openRun(id: string, { folder = DEFAULT_FOLDER, fresh }: ResumableOptions): Promise<Run> {
  const path = resolve(folder, `${nameForId(id)}.record`);
  let lock: Lock | string | undefined;
  try {
    makeFolder(dirname(path));
    lock = await Lock.acquire(path);
    if (typeof lock === "string") throw new Error(`"${id}" is already running, in ${lock}`);
    if (fresh) deleteRecord(path);
    return new Run(id, path, lock, onRunClose);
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
  if (!fs.statSync(ignoreFile, { throwIfNoEntry: false })?.size) fs.writeFileSync(ignoreFile, "*\n");
}

function onRunClose(): void {
  if (--openRuns().count > 0) return;
  stepHook().stepFor = undefined;
  // On Node 20 and 22, context tracking slows every promise in the process.
  openRuns().storage.disable();
}

function stepFor(task: TaskNode): Step | undefined {
  const surrounding = openRuns().storage.getStore();
  const parent = task.parent?.step as TaskStep | undefined;
  // A task is in its parent's run even if the async context was lost, unless a new run has begun inside the parent.
  const isInNewRun = surrounding?.isClosed === false && parent?.innerRuns?.has(surrounding);
  return parent?.run && !isInNewRun
    ? parent.run.addStep(task, parent)
    : surrounding?.addStep(task, undefined);
}
