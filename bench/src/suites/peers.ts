import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { log } from "tasklight/log";
import { FILES } from "../contenders/contender.js";
import { scratch, TIME_LIMIT_S } from "../harness/launch.js";
import { type Medians, medianRatio, type Race, type Result, race } from "../harness/race.js";
import { printMedians, type Suite, times, type Verdict } from "../harness/report.js";

type Judge = (ours: Result, medians: Medians) => Omit<Verdict, "workload">;

const ALL = ["none", "tasklight", "tasuku", "listr2", "ora", "clack"];
const without = (...names: string[]): string[] => ALL.filter((name) => !names.includes(name));

/** A peer that ran into the time limit counts as having taken just that long. */
function faster(factor: number, ...peers: string[]): Judge {
  return (ours, medians) => {
    const finished = peers.flatMap((name) => medians[name] ?? []);
    const ratio = Math.min(
      (TIME_LIMIT_S * 1000) / ours.ms,
      ...finished.map((peer) => medianRatio(peer.msByRound, ours.msByRound)),
    );
    const target = `${factor}× as fast as ${peers.join(" and ")}`;
    return {
      target,
      measured: `${finished.length === 0 ? "over " : ""}${times(ratio)}`,
      isMet: ratio >= factor,
    };
  };
}

export function within(factor: number, peer: string, name: string): Judge {
  return (ours, medians) => {
    const ratio = medianRatio(ours.msByRound, medians[peer]?.msByRound ?? []);
    return {
      target: `at most ${factor}× the time of ${name}`,
      measured: times(ratio),
      isMet: ratio <= factor,
    };
  };
}

const cheaperToSpin: Judge = (ours, { tasuku }) => {
  const [bytes, cpu] = [
    ours.bytes / (tasuku?.bytes ?? Number.NaN),
    ours.cpuMs / (tasuku?.cpuMs ?? Number.NaN),
  ];
  const measured = `${times(bytes)} the bytes, ${times(cpu)} the CPU`;
  return { target: "no more bytes than tasuku", measured, isMet: bytes <= 1 };
};

/** Races the contenders on one workload, prints their figures, and judges ours. */
export function suite(
  title: string,
  setUp: Omit<Race, "rounds"> & { rounds?: number },
  ...judges: Judge[]
): Suite {
  return async () => {
    const workload = `${title}, ${setUp.output}`;
    log.title(workload);
    const medians = await race({ rounds: 5, ...setUp });
    printMedians(medians);
    const ours = medians.tasklight;
    if (!ours) throw new Error(`Tasklight ran into the time limit: ${workload}`);
    if (setUp.output === "pipe" && ours.lines < setUp.size)
      throw new Error(`Tasklight lost lines: ${workload}`);
    return judges.map((judge) => ({ workload, ...judge(ours, medians) }));
  };
}

const output = "terminal";

/** Files of 1 to 64 kB, about as a source tree has them. */
function hashing(to: Race["output"], size: number, rounds: number): Suite {
  const setUp = { workload: "hash" as const, size, output: to, contenders: ["none", "tasklight"], rounds };
  const run = suite(
    `Hash ${size.toLocaleString("en")} files, 16 at once`,
    setUp,
    within(1.5, "none", "no library"),
  );
  return () => {
    for (let index = 0; index < FILES; index++)
      writeFileSync(join(scratch, `${index}`), Buffer.alloc(1000 * 2 ** (index % 7), `${index} `));
    return run();
  };
}

function jobs(workload: "jobs" | "map", to: Race["output"]): Suite {
  const [size, peer, factor] = to === "terminal" ? [1000, "tasuku", 4] : [10_000, "listr2", 3];
  const title = `${size.toLocaleString("en")} trivial jobs through ${workload === "jobs" ? "go" : "map"}`;
  const contenders = workload === "jobs" ? ALL : ["tasklight", peer];
  return suite(title, { workload, size, output: to, contenders }, faster(factor, peer));
}

export const peerSuites: Record<string, Suite> = {
  hash: hashing("terminal", FILES, 11),
  "hash-pipe": hashing("pipe", FILES, 11),
  "hash-long": hashing("pipe", 10 * FILES, 3),
  import: suite(
    "Import and one empty task",
    { workload: "empty", size: 1, output, contenders: ALL, rounds: 21 },
    within(1.4, "tasuku", "tasuku"),
  ),
  jobs: jobs("jobs", "terminal"),
  "jobs-pipe": jobs("jobs", "pipe"),
  map: jobs("map", "terminal"),
  "map-pipe": jobs("map", "pipe"),
  progress: suite(
    "1,000,000 progress calls",
    { workload: "progress", size: 1e6, output, contenders: ALL },
    faster(1.5, "ora", "tasuku"),
  ),
  logs: suite(
    "200,000 log lines",
    { workload: "logs", size: 200_000, output, contenders: without("ora") },
    faster(2, "tasuku"),
  ),
  "logs-pipe": suite(
    "200,000 log lines",
    // The others keep log lines to themselves in a pipe.
    {
      workload: "logs",
      size: 200_000,
      output: "pipe",
      contenders: without("ora", "tasuku", "clack"),
    },
    faster(3, "listr2"),
  ),
  spin: suite(
    "20 tasks spinning for 2 s",
    { workload: "spin", size: 20, output, contenders: without("ora", "clack"), rounds: 3 },
    cheaperToSpin,
  ),
  exec: suite(
    "1,000,000 lines from a child",
    { workload: "lines", size: 1e6, output, contenders: ["none", "tasklight", "execa"] },
    faster(2, "execa"),
  ),
};
