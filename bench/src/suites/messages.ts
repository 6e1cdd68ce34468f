import { log } from "tasklight/log";
import { launch, type Output, programPath, type Sample } from "../harness/launch.js";
import { median, medianRatio } from "../harness/race.js";
import { figure, type Suite, times, type Verdict } from "../harness/report.js";

const ROUNDS = 3;
const LOGGERS = ["pino", "consola", "console.log"];
const TABLES = ["text-table", "console.table"];

/** The first peer is the fastest library, and the one to beat. */
type Row = [title: string, workload: string, count: number, output: Output, peers: string[]];

const ROWS: Row[] = [
  ["10 messages", "messages", 10, "pipe", LOGGERS],
  ["50,000 messages", "messages", 50_000, "pipe", LOGGERS],
  ["20,000 messages", "messages", 20_000, "terminal", LOGGERS],
  ["10 updates of a live line", "live", 10, "terminal", ["ora", "log-update"]],
  // log-update draws every one of them, and would take minutes.
  ["200,000 updates of a live line", "live", 200_000, "terminal", ["ora"]],
  ["A table of 10 rows", "table", 10, "pipe", TABLES],
  ["A table of 20,000 rows", "table", 20_000, "pipe", TABLES],
];

export const messages: Suite = async () => {
  const verdicts: Verdict[] = [];
  for (const row of ROWS) verdicts.push(await compare(row));
  return verdicts;
};

async function compare([title, workload, count, output, peers]: Row): Promise<Verdict> {
  log.title(`${title}, ${output}`);
  const results = ["tasklight", ...peers].map((library) => ({ library, samples: [] as Sample[] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { library, samples } of results) {
      const args = [programPath("programs/messages"), "logs", String(count), workload, library];
      const sample = await launch({ args, output });
      if (!sample) throw new Error(`${library} ran into the time limit: ${title}`);
      if (workload !== "live" && sample.lines < count) throw new Error(`${library} lost lines: ${title}`);
      samples.push(sample);
    }
  }
  const figures = results.map(({ library, samples }) => ({
    library,
    ms: samples.map(({ ms }) => ms),
    cpuMs: median(samples.map(({ cpuMs }) => cpuMs)),
  }));
  log.table(
    ["Library", "Time ms", "CPU ms"],
    figures.map(({ library, ms, cpuMs }) => [library, figure(median(ms)), figure(cpuMs)]),
  );
  const [ours, ...others] = figures;
  const ratios = others.map(({ library, ms }) => ({ library, ratio: medianRatio(ours?.ms ?? [], ms) }));
  return {
    workload: `${title}, ${output}`,
    target: `no slower than ${peers[0]}`,
    measured: ratios.map(({ library, ratio }) => `${times(ratio)} ${library}'s time`).join(", "),
    isMet: (ratios[0]?.ratio ?? Infinity) <= 1,
  };
}
