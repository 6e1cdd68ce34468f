import { log } from "tasklight/log";
import { launch, programPath, type Sample } from "../harness/launch.js";
import { median, medianRatio } from "../harness/race.js";
import { figure, type Suite, times } from "../harness/report.js";

const BYTES = 1e9;
const ROUNDS = 1;

async function run(runner: "shell" | "exec", bytes: number): Promise<Sample> {
  const args = [programPath("programs/pipeline"), "logs", String(bytes), runner];
  const sample = await launch({ args, output: "pipe", timeLimitS: 300 });
  if (!sample) throw new Error(`The pipeline of ${runner} ran into the time limit`);
  return sample;
}

export const pipeline: Suite = async () => {
  log.title("1 GB through gzip into a file");
  const samples = { shell: [] as Sample[], exec: [] as Sample[] };
  for (let round = 0; round < ROUNDS; round++)
    for (const runner of ["shell", "exec"] as const) samples[runner].push(await run(runner, BYTES));
  const quarter = await run("exec", BYTES / 4);

  const msOf = (taken: Sample[]): number[] => taken.map(({ ms }) => ms);
  const peakMb = median(samples.exec.map((sample) => sample.peakMb));
  log.table(
    ["Run by", "Time ms", "Peak MiB"],
    [
      ["A shell", figure(median(msOf(samples.shell))), ""],
      ["exec", figure(median(msOf(samples.exec))), figure(peakMb)],
      ["exec, a quarter of the data", figure(quarter.ms), figure(quarter.peakMb)],
    ],
  );
  const ratio = medianRatio(msOf(samples.exec), msOf(samples.shell));
  const growth = peakMb / quarter.peakMb;
  return [
    {
      workload: "1 GB through gzip",
      target: "at most 1.2× a shell's time",
      measured: times(ratio),
      isMet: ratio <= 1.2,
    },
    {
      workload: "1 GB through gzip",
      target: "at most 1.2× the memory of 250 MB",
      measured: `${times(growth)}, ${figure(peakMb)} MiB`,
      isMet: growth <= 1.2,
    },
  ];
};
