import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { log } from "tasklight/log";
import { environment, scratch, TIME_LIMIT_S } from "../harness/launch.js";
import { median, medianRatio } from "../harness/race.js";
import { figure, type Suite, times, type Verdict } from "../harness/report.js";

const ITEMS = 10;
const ROUNDS = 21;
const modules = fileURLToPath(new URL("../../node_modules", import.meta.url));
const project = join(scratch, "cli");
const results = join(project, "results");

interface Comparison {
  workload: string;
  items: string[];
  peer: { name: string; program: string };
  /** The most that our time may be, as a multiple of the peer's. */
  factor: number;
}

export const cli: Suite = async () => {
  // Each leaves a file, which shows that it has run.
  const lines = Array.from({ length: ITEMS }, (_, index) => `echo done > results/${index}; echo ${index}`);
  const scripts = Object.fromEntries(lines.map((line, index) => [`job:${index}`, line]));
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ scripts }));
  return [
    compare({
      workload: `${ITEMS} short command lines`,
      items: lines,
      peer: { name: "concurrently", program: "concurrently" },
      factor: 1,
    }),
    compare({
      workload: `${ITEMS} package scripts`,
      items: ["job:*"],
      peer: { name: "npm-run-all2", program: "run-p" },
      factor: 1.1,
    }),
  ];
};

function compare({ workload, items, peer, factor }: Comparison): Verdict {
  log.title(`${workload}, pipe`);
  const ours: number[] = [];
  const theirs: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(millisecondsFor([programOf("@tasklight/cli", "tasklight"), "all", ...items]));
    theirs.push(millisecondsFor([programOf(peer.name, peer.program), ...items]));
  }
  log.table(
    ["Program", "Time ms"],
    [
      ["tasklight", figure(median(ours))],
      [peer.name, figure(median(theirs))],
    ],
  );
  const ratio = medianRatio(ours, theirs);
  const target = `at most ${factor}× the time of ${peer.name}`;
  return { workload, target, measured: times(ratio), isMet: ratio <= factor };
}

function programOf(packageName: string, program: string): string {
  const { bin } = JSON.parse(readFileSync(join(modules, packageName, "package.json"), "utf8"));
  return join(modules, packageName, bin[program]);
}

/** From outside, since start-up is most of what a user of these programs waits for. */
function millisecondsFor(args: string[]): number {
  rmSync(results, { recursive: true, force: true });
  mkdirSync(results);
  const env = { ...environment, HOME: project, npm_config_update_notifier: "false" };
  const startedAt = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd: project,
    env,
    timeout: TIME_LIMIT_S * 1000,
  });
  const ms = performance.now() - startedAt;
  if (status !== 0 || readdirSync(results).length !== ITEMS) throw new Error(`${args[0]} failed:\n${stderr}`);
  return ms;
}
