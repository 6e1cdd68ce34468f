import { log } from "tasklight/log";
import { launch, type Output, programPath } from "../harness/launch.js";
import { median, medianRatio } from "../harness/race.js";
import { figure, type Suite, times, type Verdict } from "../harness/report.js";
import type { Variant } from "../programs/resume.js";

const JOBS = 50_000;
/** The smaller of the two sizes at which these are measured. */
const GROWING = { rollbacks: 2000, records: 500 };
const VARIANTS: Variant[] = ["plain", "keyed", "resumed"];
const timeLimitS = 120;

/** Milliseconds, by round. */
type Times = Record<Variant, number[]>;

async function measure(size: number, output: Output, rounds: number, variants = VARIANTS): Promise<Times> {
  const taken: Times = { plain: [], keyed: [], resumed: [], rollbacks: [], records: [] };
  for (let round = 0; round < rounds; round++) {
    for (const variant of variants) {
      const args = [programPath("programs/resume"), "map", String(size), variant];
      const sample = await launch({ args, output, timeLimitS });
      if (!sample) throw new Error(`${size} ${variant} jobs ran into the time limit`);
      taken[variant].push(sample.ms);
    }
  }
  return taken;
}

/** The time of ten times the size, as a multiple. */
async function growthOf(variant: keyof typeof GROWING): Promise<number> {
  const timeOf = async (size: number): Promise<number> =>
    median((await measure(size, "pipe", 3, [variant]))[variant]);
  return (await timeOf(GROWING[variant] * 10)) / (await timeOf(GROWING[variant]));
}

function atMost(most: number, workload: string, compared: string, ratios: number[]): Verdict {
  const worst = Math.max(...ratios);
  return { workload, target: `at most ${most}× ${compared}`, measured: times(worst), isMet: worst <= most };
}

export const resume: Suite = async () => {
  log.title("Resuming");
  const [inPipe, onTerminal] = [await measure(JOBS, "pipe", 7), await measure(JOBS, "terminal", 7)];
  const tenfold = await measure(JOBS * 10, "pipe", 3, ["keyed", "resumed"]);
  const [count, tenfoldCount] = [JOBS, JOBS * 10].map((size) => size.toLocaleString("en"));
  const rows = {
    [`${count}, pipe`]: inPipe,
    [`${count}, terminal`]: onTerminal,
    [`${tenfoldCount}, pipe`]: tenfold,
  };
  log.table(
    ["Jobs", "Without keys ms", "With keys ms", "Resumed ms"],
    Object.entries(rows).map(([name, { plain, keyed, resumed }]) => [
      name,
      ...[plain, keyed, resumed].map((all) => (all.length > 0 ? figure(median(all)) : "")),
    ]),
  );
  const ratios = (dividend: Variant, divisor: Variant): number[] =>
    [inPipe, onTerminal].map((taken) => medianRatio(taken[dividend], taken[divisor]));
  const growth = (variant: Variant): number => median(tenfold[variant]) / median(inPipe[variant]);
  return [
    atMost(2, `${count} keyed jobs`, "the time without keys", ratios("keyed", "plain")),
    atMost(1, `${count} resumed jobs`, "the time of running them with keys", ratios("resumed", "keyed")),
    atMost(12, `${tenfoldCount} keyed or resumed jobs`, "the time of a tenth", [
      growth("keyed"),
      growth("resumed"),
    ]),
    atMost(
      12,
      `${figure(GROWING.rollbacks * 10)} jobs of one title, half rolled back`,
      "the time of a tenth",
      [await growthOf("rollbacks")],
    ),
    atMost(12, `${figure(GROWING.records * 10)} records in one folder`, "the time of a tenth", [
      await growthOf("records"),
    ]),
  ];
};
