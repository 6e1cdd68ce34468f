import { log } from "tasklight/log";
import { launch, programPath, type Sample } from "../harness/launch.js";
import { median, medianRatio } from "../harness/race.js";
import { figure, type Suite, times } from "../harness/report.js";

const ROUNDS = 5;

/** Runs two programs by turns, prints their medians, and gives the second's time as a multiple of the first's. */
export async function comparePrograms(programs: Record<string, string[]>): Promise<number> {
  const samples = new Map(Object.keys(programs).map((name): [string, Sample[]] => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, taken] of samples) {
      const sample = await launch({ args: programs[name] as string[], output: "pipe" });
      if (!sample) throw new Error(`${name} ran into the time limit`);
      taken.push(sample);
    }
  }
  const columns = ["ms", "cpuMs", "peakMb"] as const;
  log.table(
    ["Program", "Time ms", "CPU ms", "Peak MiB"],
    [...samples].map(([name, taken]) => [
      name,
      ...columns.map((key) => figure(median(taken.map((each) => each[key])))),
    ]),
  );
  const [theirs = [], ours = []] = [...samples.values()].map((taken) => taken.map(({ ms }) => ms));
  return medianRatio(ours, theirs);
}

export const tracing: Suite = async () => {
  const workload = "50,000 tasks with the OpenTelemetry plugin, quiet";
  log.title(workload);
  const args = [programPath("programs/tracing"), "jobs", "50000"];
  const ratio = await comparePrograms({
    "The bare SDK": [...args, "sdk"],
    Tasklight: [...args, "tasklight"],
  });
  return [
    {
      workload,
      target: "at most 1.8× the time of the bare SDK",
      measured: times(ratio),
      isMet: ratio <= 1.8,
    },
  ];
};
