import { taskChecks } from "../api/checks.js";
import { outputOverride } from "../api/override.js";
import { checkOptions } from "../base/check.js";
import type { Fields } from "../events/types.js";
import type { StartOptions } from "../types/options.js";
import type { TaskHandle } from "../types/task.js";
import { launchHandle } from "../work/task/launch.js";
import { placeOf, topLevel } from "../work/task/place.js";
import { planOf } from "../work/task/run.js";
import type { Place } from "../work/task/tie.js";

/**
 * A `start` for thousands of root tasks a second, such as requests. The options and the environment are read
 * once, and again after `configure`. Under load, the lines of one turn of the event loop are written together.
 */
export function rootStarter(options: StartOptions): (title: string, meta?: Fields) => TaskHandle {
  checkOptions(options, taskChecks);
  let known: { place: Place; defaults: object; override: object } | undefined;
  return (title, meta) => {
    const { defaults } = topLevel;
    if (known?.defaults !== defaults || known.override !== outputOverride()) {
      known = {
        place: placeOf(topLevel, undefined, { ...options, detached: true }),
        defaults,
        override: outputOverride(),
      };
      known.place.scope.flushesByTurn = true;
    }
    const traits = { transient: options.transient ?? defaults.transient, meta };
    return launchHandle(title, planOf(undefined, options, defaults), traits, known.place);
  };
}
