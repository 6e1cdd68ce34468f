import { boolean, type Check, callable, check, checkOptions, signal, string } from "../base/check.js";
import { runOf } from "../work/group/job-handle.js";
import { defaultsChecks, positiveCount, taskChecks } from "./checks.js";

export const groupChecks: Record<string, Check> = {
  title: string,
  concurrency: positiveCount,
  limit: taskChecks.limit as Check,
  maxFailures: positiveCount,
  failFast: boolean,
  labels: (value, name) => checkOptions(value, { pending: string, running: string, completed: string }, name),
  collapse: boolean,
  signal,
  detached: boolean,
  ...defaultsChecks,
};

const { detached: _, ...inGroupChecks } = taskChecks;
export const jobChecks: Record<string, Check> = {
  allowFailure: boolean,
  after: check("an array of jobs", (value) => Array.isArray(value) && value.every(runOf)),
  ...inGroupChecks,
};

export const mapChecks: Record<string, Check> = { ...jobChecks, key: callable };
