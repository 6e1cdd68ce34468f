import { refuseOptions, taskChecks } from "../api/checks.js";
import { planOf } from "../api/place.js";
import { checkOptions } from "../base/check.js";
import { nextTurn } from "../base/time.js";
import type { Fields } from "../events/types.js";
import { globalOptions } from "../output/defaults.js";
import type { StartOptions } from "../types/options.js";
import type { TaskHandle } from "../types/task.js";
import { launch } from "../work/launch.js";
import { rootPlacer } from "./root-place.js";

/**
 * A `start` for thousands of root tasks a second, such as requests. The options and the environment are read
 * once, and again after `configure`. Under load, the lines of one turn of the event loop are written together,
 * and a reader that has stopped costs log lines, not time.
 */
export function rootStarter(options: StartOptions): (title: string, meta?: Fields) => TaskHandle {
  checkOptions(options, taskChecks);
  refuseOptions(options, ["limit", "key"], "these tasks have begun by the time that they are shown");
  const rootPlace = rootPlacer({ overflow: "drop", ...options }, nextTurn);
  return (title, meta) => {
    const plan = planOf(options, globalOptions.defaults);
    plan.meta = meta;
    return launch(title, plan, rootPlace()).handle as TaskHandle;
  };
}
