import { refuseOptions, taskChecks } from "../api/checks.js";
import { planOf } from "../api/place.js";
import { checkOptions } from "../base/check.js";
import { abortError } from "../base/errors/named.js";
import { nextTurn } from "../base/time.js";
import type { Fields } from "../events/types.js";
import { globalOptions } from "../output/defaults.js";
import type { StartOptions } from "../types/options.js";
import type { Task, TaskHandle } from "../types/task.js";
import { launch } from "../work/launch.js";
import type { Outcome } from "../work/types.js";
import { checked } from "./context.js";
import { rootPlacer } from "./root-place.js";

/** Starts root tasks, and has two ways to treat any handle that cancel none of its children. */
interface RootStarter {
  (title: string, meta?: Fields): TaskHandle;
  /** Aborts `task.signal` with an `AbortError` that has this message. The task goes on. */
  abortSignal(task: Task, message: string): void;
  /** Ends the task once its children have ended. An outcome that it has by then stands, and so does a child's unhandled failure. */
  end(task: Task, outcome: Pick<Outcome, "state" | "display" | "message" | "error">): void;
}

/**
 * A `start` for thousands of root tasks a second, such as requests. The options and the environment are read
 * once, and again after `configure`. Under load, the lines of one turn of the event loop are written together,
 * and a reader that has stopped costs log lines, not time. Their failures set no exit status.
 */
export function rootStarter(options: StartOptions): RootStarter {
  checkOptions(options, taskChecks);
  refuseOptions(options, ["limit", "key"], "these tasks have begun by the time that they are shown");
  const rootPlace = rootPlacer({ overflow: "drop", ...options }, nextTurn);
  const start = (title: string, meta?: Fields): TaskHandle => {
    const plan = planOf(options, globalOptions.defaults);
    plan.meta = meta;
    const task = launch(title, plan, rootPlace());
    task.failure.markHandled();
    return task.handle as TaskHandle;
  };
  return Object.assign(start, {
    abortSignal: (task: Task, message: string) => checked(task).abortSignal(abortError(message)),
    end: (task: Task, outcome: Outcome) => checked(task).release(outcome),
  });
}
