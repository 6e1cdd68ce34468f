import { log } from "tasklight/log";
import { TIME_LIMIT_S } from "../harness/launch.js";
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

const cheaperToSpin: Judge = (ours, { tasuku }) => {
  const [bytes, cpu] = [
    ours.bytes / (tasuku?.bytes ?? Number.NaN),
    ours.cpuMs / (tasuku?.cpuMs ?? Number.NaN),
  ];
  const measured = `${times(bytes)} the bytes, ${times(cpu)} the CPU`;
  return { target: "a third of tasuku's bytes, less CPU", measured, isMet: bytes <= 1 / 3 && cpu < 1 };
};

function suite(title: string, setUp: Omit<Race, "rounds"> & { rounds?: number }, ...judges: Judge[]): Suite {
  return async () => {
    const workload = `${title}, ${setUp.output}`;
    log.title(workload);
    const medians = await race({ rounds: 7, ...setUp });
    printMedians(medians);
    const ours = medians.tasklight;
    if (!ours) throw new Error(`Tasklight ran into the time limit: ${workload}`);
    if (setUp.output === "pipe" && ours.lines < setUp.size)
      throw new Error(`Tasklight lost lines: ${workload}`);
    return judges.map((judge) => ({ workload, ...judge(ours, medians) }));
  };
}

const output = "terminal";

export const peerSuites: Record<string, Suite> = {
  import: suite(
    "Import and one empty task",
    { workload: "empty", size: 1, output, contenders: ALL, rounds: 101 },
    faster(1, "tasuku"),
    faster(1.5, "tasuku"),
  ),
  jobs: suite(
    "1,000 trivial jobs",
    { workload: "jobs", size: 1000, output, contenders: ALL, rounds: 21 },
    faster(8, "tasuku"),
  ),
  "jobs-pipe": suite(
    "10,000 trivial jobs",
    { workload: "jobs", size: 10_000, output: "pipe", contenders: ALL, rounds: 21 },
    faster(5, "listr2"),
  ),
  progress: suite(
    "1,000,000 progress calls",
    { workload: "progress", size: 1e6, output, contenders: ALL },
    faster(1.5, "ora", "tasuku"),
  ),
  logs: suite(
    "200,000 log lines",
    { workload: "logs", size: 200_000, output, contenders: without("ora") },
    faster(3, "tasuku"),
  ),
  "logs-pipe": suite(
    "200,000 log lines",
    // The others keep log lines to themselves in a pipe.
    {
      workload: "logs",
      size: 200_000,
      output: "pipe",
      contenders: without("ora", "tasuku", "clack"),
      rounds: 21,
    },
    faster(4, "listr2"),
  ),
  spin: suite(
    "20 tasks spinning for 2 s",
    { workload: "spin", size: 20, output, contenders: without("ora", "clack") },
    cheaperToSpin,
  ),
  exec: suite(
    "1,000,000 lines from a child",
    { workload: "lines", size: 1e6, output, contenders: ["none", "tasklight", "execa"] },
    faster(2, "execa"),
  ),
};
