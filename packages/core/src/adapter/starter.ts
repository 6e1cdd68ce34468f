import type { Fields } from "../model/events.js";
import type { StartOptions } from "../model/options.js";
import type { TaskHandle } from "../model/task.js";
import { checkOptions } from "../platform/check.js";
import { taskChecks } from "../runner/checks.js";
import { outputOverride } from "../runner/override.js";
import { launchHandle } from "../task/launch.js";
import { placeOf, topLevel } from "../task/place.js";
import { planOf } from "../task/run.js";
import type { Place } from "../task/tie.js";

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
