import { log } from "tasklight/log";
import type { Workload } from "../contenders/contender.js";
import type { Output, Sample } from "../harness/launch.js";
import { measure } from "../harness/race.js";
import { figure, type Suite, times } from "../harness/report.js";

/** V8's young generation grows under any steady allocation, up to about this much. */
const FLAT_MB = 40;

const CASES: [title: string, workload: Workload, size: number, output: Output][] = [
  ["jobs", "jobs", 1000, "terminal"],
  ["jobs", "jobs", 10_000, "pipe"],
  ["progress calls", "progress", 1e6, "terminal"],
  ["log lines", "logs", 200_000, "terminal"],
  ["log lines", "logs", 200_000, "pipe"],
  ["spinning tasks", "spin", 20, "terminal"],
];

export const scale: Suite = async () => {
  log.title("Ten times each size");
  const results = [];
  for (const [title, workload, size, output] of CASES) {
    const run = (count: number): Promise<Sample> => measure(workload, count, output);
    const name = `${(size * 10).toLocaleString("en")} ${title}, ${output}`;
    results.push({ name, workload, small: await run(size), large: await run(size * 10) });
  }
  log.table(
    ["Workload", "Time ms", "At a tenth", "Peak MiB", "At a tenth"],
    results.map(({ name, small, large }) => [
      name,
      ...[large.ms, small.ms, large.peakMb, small.peakMb].map(figure),
    ]),
  );
  const slowest = Math.max(...results.map(({ small, large }) => large.ms / small.ms));
  const streaming = results.filter(({ workload }) => workload === "logs" || workload === "progress");
  const growth = Math.max(...streaming.map(({ small, large }) => large.peakMb - small.peakMb));
  const workload = "Ten times each size";
  return [
    { workload, target: "at most 12× the time", measured: `at most ${times(slowest)}`, isMet: slowest <= 12 },
    {
      workload,
      target: "flat memory for logs and progress",
      measured: `at most ${figure(growth)} MiB more`,
      isMet: growth < FLAT_MB,
    },
  ];
};
