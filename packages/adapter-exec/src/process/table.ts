import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { processStat } from "tasklight/adapter";

/** A hundred commands that are canceled together share one reading. */
const FRESH_MS = 4;

export interface ProcessEntry {
  pid: number;
  parent: number;
  group: number;
  /** Only Linux tells. */
  session?: number;
  /** Tells a process from a later one that was given its pid. */
  startedAt: string;
  /** It has ended, but nothing has collected it. In a container with no init, nothing ever does. */
  isZombie: boolean;
}

let last: { entries: ProcessEntry[]; readAt: number } | undefined;

/** Every process on the machine, or none if the system does not tell. */
export function processTable(): ProcessEntry[] {
  if (!last || performance.now() - last.readAt > FRESH_MS) {
    const entries = process.platform === "linux" ? readProc() : readPs();
    last = { entries, readAt: performance.now() };
  }
  return last.entries;
}

/** A variable in the environment that a process was started with. Only Linux tells. */
export function variableOf(pid: number, name: string): string | undefined {
  const variables = attempt(() => readFileSync(`/proc/${pid}/environ`, "utf8"))?.split("\0");
  return variables?.find((variable) => variable.startsWith(`${name}=`))?.slice(name.length + 1);
}

function readProc(): ProcessEntry[] {
  const pids = attempt(() => readdirSync("/proc"))?.filter((name) => /^\d+$/.test(name)) ?? [];
  return pids.map(Number).flatMap((pid) => {
    const stat = processStat(pid);
    if (!stat) return [];
    const { parent, group, session, startedAt, state, threads } = stat;
    // A process whose main thread has left shows as a zombie too, while its other threads run on.
    return { pid, parent, group, session, startedAt, isZombie: state === "Z" && threads <= 1 };
  });
}

function readPs(): ProcessEntry[] {
  const columns = ["pid", "ppid", "pgid", "stat", "lstart"].flatMap((name) => ["-o", `${name}=`]);
  const { stdout } = spawnSync("/bin/ps", ["-A", ...columns], { encoding: "utf8", maxBuffer: Infinity });
  return [...(stdout ?? "").matchAll(/^ *(\d+) +(\d+) +(\d+) +(\S+) +(.*)$/gm)].map(
    ([, pid, parent, group, state = "", startedAt = ""]) => ({
      pid: Number(pid),
      parent: Number(parent),
      group: Number(group),
      startedAt,
      isZombie: state.startsWith("Z"),
    }),
  );
}

/** A process can end between being listed and being read. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
