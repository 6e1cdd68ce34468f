import { callable, checkOptions, invalid, string } from "../base/check.js";
import { ignore } from "../base/values.js";
import { globalOptions } from "../output/defaults.js";
import type { Service, ServiceOptions } from "../types/service.js";
import type { TaskBody } from "../types/task.js";
import type { Ready } from "../work/service/readiness.js";
import { runService } from "../work/service/run.js";
import { refuseOptions, taskChecks } from "./checks.js";
import { placeOf, planOf } from "./place.js";

const DEFAULT_TIMEOUT_MS = 60_000;

/**
 * Runs a task that is meant to go on, and resolves once it is ready. Its parent stops it when all else has ended.
 * @example
 * await wrap("End-to-end tests", async () => {
 *   await service("API", () => exec("node", ["server.js"]), { ready: 3000 });
 *   await exec("playwright", ["test"]);
 * });
 */
export function service(title: string, fn: TaskBody<unknown>, options: ServiceOptions): Promise<Service> {
  const { skip: _, ...checks } = taskChecks;
  string(title, "title");
  callable(fn, "service function");
  checkOptions(options, { ready: ignore, ...checks });
  refuseOptions(options, ["limit", "key"], "a service does not run to an end");
  const ready = parseReady(options?.ready);
  const plan = planOf(options, globalOptions().defaults);
  plan.timeout = options.timeout ?? DEFAULT_TIMEOUT_MS;
  return runService(title, fn, plan, placeOf(undefined, options), ready);
}

function parseReady(ready: unknown): Ready {
  const expected = "a RegExp, a port number, an http or https URL, or a function";
  if (typeof ready === "function" || ready instanceof RegExp) return ready as Ready;
  if (typeof ready === "number") {
    const isPort = Number.isInteger(ready) && ready >= 1 && ready <= 65_535;
    return isPort ? ready : invalid("ready", ready, "a port from 1 to 65535", RangeError);
  }
  const text = typeof ready === "string" || ready instanceof URL ? `${ready}` : "";
  const isUrl = /^https?:\/\//i.test(text) && URL.canParse(text);
  return isUrl ? new URL(text) : invalid("ready", ready, expected);
}
