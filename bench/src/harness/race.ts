import type { Workload } from "../contenders/contender.js";
import { launch, type Output, programPath, type Sample } from "./launch.js";

/** A contender this slow gets three rounds. The others run in all, or their medians would be of different minutes. */
const SLOW_MS = 3000;

export interface Race {
  workload: Workload;
  size: number;
  output: Output;
  contenders: string[];
  rounds: number;
}

export interface Result extends Sample {
  msByRound: number[];
}

/** Each contender's medians; nothing for one that ran into the time limit. */
export type Medians = Record<string, Result | undefined>;

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] as number) + (sorted[sorted.length >> 1] as number)) / 2;
}

/** Each round gives a ratio, which the machine's drift does not enter. */
export function medianRatio(dividends: number[], divisors: number[]): number {
  return median(dividends.map((value, round) => value / (divisors[round] as number)));
}

/** Contenders take turns within each round, so that a drift in the machine's speed hits all alike. */
export async function race({ workload, size, output, contenders, rounds }: Race): Promise<Medians> {
  const samples = new Map(contenders.map((name): [string, Sample[] | undefined] => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, taken] of samples) {
      if (!taken || (round >= 3 && taken.every(({ ms }) => ms > SLOW_MS))) continue;
      const sample = await launch({
        args: [programPath(`contenders/${name}`), workload, String(size)],
        output,
      });
      if (sample) taken.push(sample);
      else samples.set(name, undefined);
    }
  }
  return Object.fromEntries([...samples].map(([name, taken]) => [name, taken && mediansOf(taken)]));
}

/** Tasklight's medians alone, over `rounds`. */
export async function measure(workload: Workload, size: number, output: Output, rounds = 3): Promise<Result> {
  const { tasklight } = await race({ workload, size, output, contenders: ["tasklight"], rounds });
  if (!tasklight) throw new Error(`Tasklight ran into the time limit: ${workload}, ${size}`);
  return tasklight;
}

function mediansOf(samples: Sample[]): Result {
  const of = (key: keyof Sample): number => median(samples.map((sample) => sample[key]));
  return {
    ms: of("ms"),
    cpuMs: of("cpuMs"),
    peakMb: of("peakMb"),
    bytes: of("bytes"),
    lines: of("lines"),
    msByRound: samples.map(({ ms }) => ms),
  };
}
