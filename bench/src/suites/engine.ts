import { log } from "tasklight/log";
import { pair } from "../harness/pair.js";
import { figure, type Suite, times, type Verdict } from "../harness/report.js";

const ROWS = [
  {
    workload: "A crawl of 341 jobs of 10 ms that await their own group",
    args: ["wait", 4],
    ways: ["go", "map"],
    base: "go and one wait",
    most: 2,
  },
  {
    workload: "50,000 jobs through a limit, quiet",
    args: ["limited", 50_000],
    ways: ["p-queue", "tasklight"],
    base: "p-queue",
    most: 1.5,
  },
] as const;

/** What lending slots and queueing for a limit cost. */
export const engine: Suite = async () => {
  const verdicts: Verdict[] = [];
  for (const { workload, args, ways, base, most } of ROWS) {
    log.title(workload);
    const { baseMs, otherMs, ratio } = await pair("engine", [...args], [...ways], 9);
    log.table([`With ${base}, ms`, "This, ms"], [[figure(baseMs), figure(otherMs)]]);
    const target = `at most ${most}× the time with ${base}`;
    verdicts.push({ workload, target, measured: times(ratio), isMet: ratio <= most });
  }
  return verdicts;
};
