import { log } from "tasklight/log";
import { pair } from "../harness/pair.js";
import { figure, type Suite, times } from "../harness/report.js";

const CASES: [title: string, workload: string, size: number][] = [
  ["One task", "jobs", 1],
  ["2,000 tasks, each with a link", "jobs", 2000],
  ["100,000 log lines", "logs", 100_000],
];

/** What it costs to show a thread's work in the main thread's tree. It has no target. */
export const threads: Suite = async () => {
  log.title("Work in a thread");
  const rows = [];
  for (const [title, workload, size] of CASES) {
    const { baseMs, otherMs, ratio } = await pair("threads", [workload, size], ["alone", "linked"], 5);
    rows.push([title, figure(baseMs), figure(otherMs), times(ratio)]);
  }
  log.table(["Workload", "Printed by the thread, ms", "Linked, ms", "Ratio"], rows);
  return [];
};
