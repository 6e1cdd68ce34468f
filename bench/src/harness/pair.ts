import { launch, programPath, type Sample } from "./launch.js";
import { median, medianRatio } from "./race.js";

export interface Pair {
  /** The medians, in milliseconds. */
  baseMs: number;
  otherMs: number;
  ratio: number;
  /** The median of the rounds' differences, which the machine's drift does not enter. */
  moreMs: number;
}

/** Runs one of `programs` with `args` and then each of two last arguments in turn, with its output in a pipe. */
export async function pair(
  program: string,
  args: unknown[],
  last: [base: unknown, other: unknown],
  rounds: number,
): Promise<Pair> {
  const [base, other]: [number[], number[]] = [[], []];
  const run = async (argument: unknown): Promise<Sample> => {
    const sample = await launch({
      args: [programPath(`programs/${program}`), ...[...args, argument].map(String)],
      output: "pipe",
    });
    if (!sample) throw new Error(`${program} ran into the time limit`);
    return sample;
  };
  for (let round = 0; round < rounds; round++) {
    base.push((await run(last[0])).ms);
    other.push((await run(last[1])).ms);
  }
  const moreMs = median(other.map((ms, round) => ms - (base[round] as number)));
  return { baseMs: median(base), otherMs: median(other), ratio: medianRatio(other, base), moreMs };
}
