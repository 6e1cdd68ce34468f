import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";
import { attempt } from "../system.js";
import { SUPERVISOR_VARIABLE } from "./environment.js";
import { isCollected, type ProcessInfo, processTable, variableOf } from "./table.js";
import type { ProcessTree } from "./terminator.js";

/**
 * A command's process group, and the descendants that have left it for groups of their own. An interactive
 * command shares our group, so there each process is signalled by itself.
 * A target is as `process.kill` takes it: a pid, or a negated group.
 */
export function posixTree(child: ChildProcess, leadsGroup: boolean): ProcessTree {
  const rootPid = child.pid as number;
  const rootTarget = leadsGroup ? -rootPid : rootPid;
  /** The last signal sent to each target. */
  const signaled = new Map<number, NodeJS.Signals>();
  /** Remembered between calls of `refresh`, since an orphan no longer shows where it came from. */
  let members: ProcessInfo[] = [];
  let ourGroup: number | undefined;
  /** The targets that there were when the tree was first asked to stop. */
  let firstTargets: Set<number> | undefined;

  /** A group's number stays taken while it has members. */
  const hasRoot = (): boolean => leadsGroup || !isCollected(child);
  const memberWith = (pid: number): ProcessInfo | undefined => members.find((member) => member.pid === pid);
  const targetOf = ({ pid, group }: ProcessInfo): number => (group === ourGroup || group <= 1 ? pid : -group);
  const targets = (): Set<number> => new Set([...(hasRoot() ? [rootTarget] : []), ...members.map(targetOf)]);

  function isKnown({ pid, group, session, startedAt }: ProcessInfo): boolean {
    if (memberWith(pid)?.startedAt === startedAt) return true;
    return leadsGroup ? group === rootPid || session === rootPid : pid === rootPid && hasRoot();
  }

  /**
   * A process that gave its child a group of its own may pass the signal on, and many programs take a second one
   * as the order to skip their clean-up. Nothing shows whether it did, so it is trusted until that is overdue.
   * Another `exec` always does, and is trusted for as long as it lives.
   */
  function isLeftToParent(entry: ProcessInfo, isOverdue: boolean): boolean {
    const parent = memberWith(entry.parent);
    const target = targetOf(entry);
    if (!parent || targetOf(parent) === target || target === rootTarget) return false;
    // What a process starts after it was asked to stop is its clean-up, such as the commands of a shell's trap.
    if (!firstTargets?.has(target)) return true;
    if (parent.group === entry.group) return false;
    return !isOverdue || memberWith(Number(variableOf(entry.pid, SUPERVISOR_VARIABLE))) !== undefined;
  }

  return {
    refresh() {
      const everyone = processTable();
      ourGroup = everyone.find(({ pid, parent }) => pid === process.pid && parent === process.ppid)?.group;
      // A table without this process is that of another pid namespace, and its numbers mean nothing here.
      const table = ourGroup === undefined ? [] : everyone;
      const found = new Set(table.filter(isKnown));
      for (const { pid } of found) for (const entry of table) if (entry.parent === pid) found.add(entry);
      members = [...found].filter(({ isZombie }) => !isZombie);
      // With no entry at all, the table may be older than the command, or the system may not give one.
      if (found.size === 0) return hasRoot() && send(rootTarget, 0);
      return members.some(({ pid }) => send(pid, 0));
    },
    requestStop(signal, isOverdue) {
      firstTargets ??= targets();
      const leftToOthers = members.filter((entry) => isLeftToParent(entry, isOverdue)).map(targetOf);
      for (const target of targets()) {
        if (signaled.get(target) === signal || leftToOthers.includes(target)) continue;
        signaled.set(target, signal);
        send(target, signal);
        // A stopped process acts on a signal only once it runs again.
        send(target, "SIGCONT");
      }
    },
    kill() {
      for (const target of targets()) send(target, "SIGKILL");
    },
    hasOnlyOrphansIgnoring(signal) {
      const bit = 1 << (constants.signals[signal] - 1);
      const ignores = ({ ignoredSignals = 0 }: ProcessInfo): boolean => (ignoredSignals & bit) !== 0;
      return members.length > 0 && !memberWith(rootPid) && members.every(ignores);
    },
  };
}

/** Fails for a process that has gone, or that belongs to another user. Neither is worth waiting for. */
function send(target: number, signal: NodeJS.Signals | 0): boolean {
  return attempt(() => process.kill(target, signal)) ?? false;
}
