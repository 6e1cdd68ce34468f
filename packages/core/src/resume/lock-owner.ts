import { hostname } from "node:os";
import { builtin } from "../base/builtin.js";
import { processStat } from "../base/process/stat.js";
import { peek } from "../base/values.js";
import { nameForId } from "./format.js";

/** Who made a lock file. All of it is in the file's name, which appears in one step, unlike its content. */
export interface LockOwner {
  /** Stands for the machine, its boot and its container. A pid means nothing outside it. */
  namespace: string;
  /** On Linux, the thread's id, so that a worker thread that was terminated counts as dead. */
  pid: number;
  /** Tells it from a later process with the same pid. Empty where there is no /proc. */
  startedAt: string;
}

/** `pidInUse`: by the owner, or by a later process. `unknown`: it is on another machine or in another container. */
export type Liveness = "alive" | "dead" | "pidInUse" | "unknown";

export function currentOwner(): LockOwner {
  const fs = builtin("node:fs");
  try {
    const boot = fs.readFileSync("/proc/sys/kernel/random/boot_id", "utf8");
    const namespace = nameForId(boot + fs.readlinkSync("/proc/self/ns/pid")).slice(0, 12);
    const pid = Number(fs.readlinkSync("/proc/thread-self").split("/").at(-1));
    const startedAt = processStat(pid)?.startedAt;
    if (startedAt) return { namespace, pid, startedAt };
  } catch {
    // This is not Linux, or /proc is hidden.
  }
  return { namespace: nameForId(hostname()).slice(0, 12), pid: process.pid, startedAt: "" };
}

export function livenessOf(owner: LockOwner, self: LockOwner): Liveness {
  if (owner.namespace !== self.namespace) return "unknown";
  if (owner.startedAt) {
    const stat = processStat(owner.pid);
    return stat?.startedAt === owner.startedAt && stat.state !== "Z" ? "alive" : "dead";
  }
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(owner.pid, 0);
    return "pidInUse";
  } catch (error) {
    return peek(error, "code") === "ESRCH" ? "dead" : "pidInUse";
  }
}

export function lockFileName({ namespace, pid, startedAt }: LockOwner): string {
  const unique = builtin("node:crypto").randomBytes(4).toString("hex");
  return `${namespace}-${pid}-${startedAt}-${unique}`;
}

/** Gives nothing if the file is not a lock. */
export function ownerOfLockFile(fileName: string): LockOwner | undefined {
  const [, namespace, pid, startedAt = ""] = /^(\w+)-(\d+)-(\d*)-\w+$/.exec(fileName) ?? [];
  return namespace ? { namespace, pid: Number(pid), startedAt } : undefined;
}
