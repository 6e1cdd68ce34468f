import { builtin } from "../builtin.js";

/** What Linux reports about a process. */
export interface ProcessStat {
  /** One letter: `T` is stopped, and `Z` has ended but has not been collected. */
  state: string;
  /** Its parent's pid. */
  parent: number;
  /** The id of its process group. */
  group: number;
  /** The id of its session. */
  session: number;
  /** The process group that has its terminal, or -1 if it has none. */
  foregroundGroup: number;
  /** How many threads it has. */
  threads: number;
  /** Its start time, which distinguishes it from a later process with the same pid. */
  startedAt: string;
  /** The signals that it ignores, as a bit mask: signal n is bit n - 1. */
  ignoredSignals: number;
}

/** Reads `/proc/<pid>/stat`. Gives nothing if the process has gone, or the system has no /proc. */
export function processStat(pid: number | "self"): ProcessStat | undefined {
  let text: string;
  try {
    text = builtin("node:fs").readFileSync(`/proc/${pid}/stat`, "utf8");
  } catch {
    return undefined;
  }
  // The program's name comes first, in brackets, and may hold anything.
  const fields = text.slice(text.lastIndexOf(")") + 2).split(" ");
  return {
    state: fields[0] ?? "",
    parent: Number(fields[1]),
    group: Number(fields[2]),
    session: Number(fields[3]),
    foregroundGroup: Number(fields[5]),
    threads: Number(fields[17]),
    startedAt: fields[19] ?? "",
    ignoredSignals: Number(fields[30]),
  };
}
