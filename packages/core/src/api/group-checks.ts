import { boolean, type Check, callable, check, checkOptions, signal, string } from "../base/check.js";
import { runOf } from "../work/group/job-handle.js";
import { defaultsChecks, positiveCount, taskChecks } from "./checks.js";

type Checks = Record<string, Check>;

/** Made in a call that is marked as pure, so that a bundle with no group can leave them out. */
export const checksOf: Record<"group" | "job" | "map", Checks> = /* @__PURE__ */ makeChecks();

function makeChecks(): typeof checksOf {
  const { detached: _, ...inGroup } = taskChecks;
  const group: Checks = {
    title: string,
    concurrency: positiveCount,
    limit: taskChecks.limit as Check,
    maxFailures: positiveCount,
    failFast: boolean,
    labels: (value, name) =>
      checkOptions(value, { pending: string, running: string, completed: string }, name),
    collapse: boolean,
    signal,
    detached: boolean,
    ...defaultsChecks,
  };
  const after = check("an array of jobs", (value) => Array.isArray(value) && value.every(runOf));
  const job = { allowFailure: boolean, after, ...inGroup };
  return { group, job, map: { ...job, key: callable } };
}
