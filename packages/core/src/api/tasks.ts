import { callable, checkOptions, string } from "../base/check.js";
import { copyString } from "../base/text/clip.js";
import { globalOptions } from "../output/defaults.js";
import type { Defaults, StartOptions, TaskOptions } from "../types/options.js";
import type { TaskBody, TaskHandle } from "../types/task.js";
import { launch, run } from "../work/launch.js";
import { refuseOptions, taskChecks } from "./checks.js";
import { placeOf, planOf } from "./place.js";

/** `wrap([context,] title, body, options?)`. */
export function wrapTask(args: unknown[], runner?: Defaults): Promise<unknown> {
  const hasContext = typeof args[0] !== "string" && typeof args[1] === "string";
  const [title, body, options] = (hasContext ? args.slice(1) : args) as [
    string,
    TaskBody<unknown>,
    TaskOptions?,
  ];
  string(title, "title");
  callable(body, "task function");
  checkOptions(options, taskChecks);
  const place = placeOf(hasContext ? args[0] : undefined, options, runner);
  return run(copyString(title), body, planOf(options, runner ?? globalOptions.defaults), place);
}

export function startTask(title: string, options: StartOptions | undefined, runner?: Defaults): TaskHandle {
  string(title, "title");
  checkOptions(options, taskChecks);
  refuseOptions(options, ["retry", "limit", "key"], "start has no function to call");
  const plan = planOf(options, runner ?? globalOptions.defaults);
  return launch(copyString(title), plan, placeOf(undefined, options, runner)).handle as TaskHandle;
}
