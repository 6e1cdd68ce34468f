import { callable, check, checkOptions, string } from "../base/check.js";
import { globalOptions } from "../output/defaults.js";
import type { Service, ServiceOptions } from "../types/service.js";
import type { TaskBody } from "../types/task.js";
import { ServiceRun } from "../work/service.js";
import { taskChecks } from "./checks.js";
import { placeOf, planOf } from "./place.js";

const DEFAULT_TIMEOUT_MS = 60_000;

/**
 * Runs a task that is meant to go on, and resolves once it is ready. Its parent stops it when all else has ended.
 * @example
 * await wrap("End-to-end tests", async () => {
 *   const api = await service("API", () => exec("node", ["server.js"]), { ready: /listening on (\d+)/ });
 *   await exec("playwright", ["test"], { env: { PORT: api.match?.[1] } });
 * });
 */
export function service(title: string, fn: TaskBody<unknown>, options: ServiceOptions): Promise<Service> {
  const { skip: _, ...checks } = taskChecks;
  const ready = check(
    "a RegExp or a function",
    (value) => value instanceof RegExp || typeof value === "function",
  );
  string(title, "title");
  callable(fn, "service function");
  checkOptions(options, { ready, ...checks });
  ready(options?.ready, "ready");
  const run = new ServiceRun(
    title,
    fn,
    planOf(options, globalOptions.defaults),
    options.ready,
    placeOf(undefined, options),
  );
  return run.start(options.ready, options.timeout ?? DEFAULT_TIMEOUT_MS);
}
