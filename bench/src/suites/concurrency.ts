import { log } from "tasklight/log";
import { measure } from "../harness/race.js";
import { figure, type Suite, times, type Verdict } from "../harness/report.js";
import { suite, within } from "./peers.js";

const output = "terminal";
const contenders = ["none", "tasklight"];
const WAITING = 100_000;

const races = [
  suite(
    "128 jobs that wait 200 ms and then compute for 15 ms",
    { workload: "compute", size: 128, output, contenders, rounds: 3 },
    within(1.07, "none", "no library"),
  ),
  suite(
    "2,000 jobs that wait 10 ms",
    { workload: "wait", size: 2000, output, contenders },
    within(1.1, "none", "no library"),
  ),
  suite(
    "2,000 tasks that wait 10 ms, through a limit",
    { workload: "limited", size: 2000, output, contenders: [...contenders, "p-queue"] },
    within(1.1, "p-queue", "p-queue"),
  ),
];

/** Whether the slots of a group and the places of a limit are kept full. */
export const concurrency: Suite = async () => {
  const verdicts: Verdict[] = [];
  for (const race of races) verdicts.push(...(await race()));
  return [...verdicts, await manyWaiting()];
};

async function manyWaiting(): Promise<Verdict> {
  const workload = `${WAITING.toLocaleString("en")} tasks waiting on one limit, ${output}`;
  log.title(workload);
  const one = await measure("locked", 1, output, 1);
  const small = await measure("locked", WAITING / 10, output);
  const large = await measure("locked", WAITING, output, 1);
  const row = (count: number, { ms, peakMb } = one): string[] => [
    count.toLocaleString("en"),
    figure(ms),
    figure(peakMb),
  ];
  log.table(["Tasks", "Time ms", "Peak MiB"], [row(1), row(WAITING / 10, small), row(WAITING, large)]);
  const time = large.ms / small.ms;
  const memory = (large.peakMb - one.peakMb) / (small.peakMb - one.peakMb);
  return {
    workload,
    target: "at most 12× the time and memory of a tenth",
    measured: `${times(time)} the time, ${times(memory)} the memory`,
    isMet: time <= 12 && memory <= 12,
  };
}
