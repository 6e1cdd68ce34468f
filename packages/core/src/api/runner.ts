import { boolean, callable, checkOptions, string } from "../base/check.js";
import { copyString } from "../base/text/clean.js";
import { environmentMasking } from "../base/text/environment-secrets.js";
import { reportOnProcess } from "../events/process-exit.js";
import { globalOptions } from "../output/defaults.js";
import type { Defaults, StartOptions } from "../types/options.js";
import type { CreateGroup, Runner, Start, Wrap } from "../types/runner.js";
import type { TaskHandle } from "../types/task.js";
import { launch, run } from "../work/launch.js";
import { defaultsChecks, refuseOptions, taskChecks } from "./checks.js";
import { createGroup } from "./group.js";
import { placeOf, planOf } from "./place.js";

/**
 * Runs a function as a task. Tasks that start inside it are its children.
 * @example
 * const config = await wrap("Load", () => readFile("config.json", "utf8"));
 */
export const wrap: Wrap = ((...args: unknown[]) => wrapTask(args)) as Wrap;
/**
 * Makes a group of jobs, which run in parallel and go on after a failure unless told otherwise.
 * @example
 * const jobs = group({ title: "Verify", concurrency: 2 });
 * jobs.go("Lint", lint);
 * jobs.go("Test", runTests);
 * await jobs.wait();
 */
export const group: CreateGroup = (...args: unknown[]) => createGroup(args);
/**
 * Starts a task for code that has no callback to wrap. The holder ends it.
 * @example
 * const task = start("Connect");
 * try {
 *   await once(socket, "connect");
 *   task.succeed();
 * } catch (error) {
 *   task.fail(error);
 *   throw error;
 * }
 */
export const start: Start = (title, options) => startTask(title, options);

/**
 * Gives a `wrap`, `group` and `start` with their own defaults, apart from those of `configure`.
 * @example
 * const { wrap } = createRunner({ mode: "plain", stream: process.stdout });
 */
export function createRunner(options?: Defaults): Runner {
  checkOptions(options, defaultsChecks);
  const runner = { ...options };
  reportOnProcess(runner);
  return {
    wrap: ((...args: unknown[]) => wrapTask(args, runner)) as Wrap,
    group: (...args: unknown[]) => createGroup(args, runner),
    start: (title, startOptions) => startTask(title, startOptions, runner),
  };
}

/** What `configure` takes. */
export interface Configuration extends Defaults {
  /**
   * Masks the values of environment variables whose names mark a secret, such as `NPM_TOKEN`, and passwords in URLs
   * there. Default `true`. Turn it off before anything is printed, since what is masked by then stays masked.
   */
  maskEnvironment?: boolean | undefined;
}

/**
 * Sets defaults for the top-level functions. Options left out keep their value; `undefined` clears one.
 * @example
 * configure({ theme: "Nord", logFile: "build.log" });
 */
export function configure(options: Configuration): void {
  checkOptions(options, { ...defaultsChecks, maskEnvironment: boolean });
  const { maskEnvironment, ...defaults } = { maskEnvironment: environmentMasking().isOn, ...options };
  environmentMasking().isOn = maskEnvironment !== false;
  globalOptions().defaults = { ...globalOptions().defaults, ...defaults };
  reportOnProcess(globalOptions().defaults);
}

/** `wrap([context,] title, body, options?)`. */
function wrapTask(args: unknown[], runner?: Defaults): Promise<unknown> {
  const hasContext = typeof args[0] !== "string" && typeof args[1] === "string";
  const [title, body, options] = (hasContext ? args.slice(1) : args) as Parameters<Wrap>;
  string(title, "title");
  callable(body, "task function");
  checkOptions(options, taskChecks);
  const place = placeOf(hasContext ? args[0] : undefined, options, runner);
  return run(copyString(title), body, planOf(options, runner ?? globalOptions().defaults), place);
}

function startTask(title: string, options: StartOptions | undefined, runner?: Defaults): TaskHandle {
  string(title, "title");
  checkOptions(options, taskChecks);
  refuseOptions(options, ["retry", "limit", "key"], "start has no function to call");
  const plan = planOf(options, runner ?? globalOptions().defaults);
  return launch(copyString(title), plan, placeOf(undefined, options, runner)).handle as TaskHandle;
}
