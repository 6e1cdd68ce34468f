import { log } from "tasklight/log";
import { pair } from "../harness/pair.js";
import { figure, type Suite, times } from "../harness/report.js";

export const topLevel: Suite = async () => {
  const workload = "20,000 top-level tasks in a row";
  log.title(workload);
  const { baseMs, otherMs, ratio } = await pair("top-level", ["jobs", 20_000], ["nested", "alone"], 7);
  log.table(["Under one parent, ms", "With none, ms"], [[figure(baseMs), figure(otherMs)]]);
  const target = "at most 1.8× the time under one parent";
  return [{ workload, target, measured: times(ratio), isMet: ratio <= 1.8 }];
};
