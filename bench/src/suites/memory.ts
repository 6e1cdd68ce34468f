import { log } from "tasklight/log";
import type { Workload } from "../contenders/contender.js";
import { launch, type Output, programPath } from "../harness/launch.js";
import { figure, type Suite, times, type Verdict } from "../harness/report.js";

const HEAP_MB = 64;
const timeLimitS = 120;

const CASES: [title: string, workload: Workload, size: number, outputs: Output[]][] = [
  ["1,000,000 finished tasks", "jobs", 1e6, ["terminal", "pipe"]],
  ["1 GB of log lines", "logs", 1e9, ["terminal", "pipe"]],
  ["1 GB from a child", "lines", 21e6, ["terminal"]],
];

export const memory: Suite = async () => {
  log.title(`Under --max-old-space-size=${HEAP_MB}`);
  const rows: string[][] = [];
  let survivors = 0;
  for (const [title, workload, size, outputs] of CASES) {
    for (const output of outputs) {
      const args = [
        `--max-old-space-size=${HEAP_MB}`,
        programPath("programs/endurance"),
        workload,
        String(size),
      ];
      const sample = await launch({ args, output, timeLimitS }).catch(log.error);
      if (sample) survivors++;
      rows.push([`${title}, ${output}`, ...(sample ? [sample.ms, sample.peakMb].map(figure) : ["failed"])]);
    }
  }
  log.table(["Workload", "Time ms", "Peak MiB"], rows);
  const measured = `${survivors} of ${rows.length}`;
  return [
    {
      workload: `A ${HEAP_MB} MiB heap`,
      target: "every run completes",
      measured,
      isMet: survivors === rows.length,
    },
    await longLine(),
  ];
};

async function longLine(): Promise<Verdict> {
  const timeOf = async (size: number): Promise<number> =>
    (
      await launch({
        args: [programPath("programs/long-line"), "logs", String(size)],
        output: "terminal",
        timeLimitS,
      })
    )?.ms ?? Infinity;
  const [small, large] = [await timeOf(1e7), await timeOf(1e8)];
  const measured = `${times(large / small)}, ${figure(large)} ms`;
  return {
    workload: "One 100 MB line",
    target: "at most 12× the time of 10 MB",
    measured,
    isMet: large / small <= 12,
  };
}
