import { type ChildProcess, spawnSync } from "node:child_process";
import { type ProcessStat, processStat } from "tasklight/adapter";
import { attempt, fs } from "../system.js";

/** A hundred commands that are canceled together share one reading. */
const FRESH_MS = 4;

/** Only Linux tells the `session` and the `ignoredSignals`. */
export interface ProcessInfo
  extends Pick<ProcessStat, "parent" | "group" | "startedAt">,
    Partial<Pick<ProcessStat, "session" | "ignoredSignals">> {
  pid: number;
  /** It has ended, but nothing has collected it. In a container with no init, nothing ever does. */
  isZombie: boolean;
}

let last: { entries: ProcessInfo[]; readAt: number } | undefined;

/** Every process on the machine, or none if the system cannot list them. */
export function processTable(): ProcessInfo[] {
  if (!last || performance.now() - last.readAt > FRESH_MS) {
    const entries = process.platform === "linux" ? readProc() : readPs();
    last = { entries, readAt: performance.now() };
  }
  return last.entries;
}

/** Once Node has collected a process, its pid may be anyone's. */
export function isCollected({ exitCode, signalCode }: ChildProcess): boolean {
  return exitCode !== null || signalCode !== null;
}

/** Whether it has exited, though Node may not have said so yet. */
export function hasExited(child: ChildProcess): boolean {
  if (isCollected(child)) return true;
  const stat = processStat(child.pid as number);
  return stat?.parent === process.pid && isZombie(stat);
}

/** A variable in the environment that a process was started with. Known only on Linux. */
export function variableOf(pid: number, name: string): string | undefined {
  const variables = attempt(() => fs.readFileSync(`/proc/${pid}/environ`, "utf8"))?.split("\0");
  return variables?.find((variable) => variable.startsWith(`${name}=`))?.slice(name.length + 1);
}

function readProc(): ProcessInfo[] {
  const pids = attempt(() => fs.readdirSync("/proc"))?.filter((name) => /^\d+$/.test(name)) ?? [];
  return pids.map(Number).flatMap((pid) => {
    const stat = processStat(pid);
    return stat ? { ...stat, pid, isZombie: isZombie(stat) } : [];
  });
}

/** A process whose main thread has left shows as a zombie too, while its other threads run on. */
function isZombie({ state, threads }: ProcessStat): boolean {
  return state === "Z" && threads <= 1;
}

function readPs(): ProcessInfo[] {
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
