import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";
import { SUPERVISOR_VARIABLE } from "./environment.js";
import { type ProcessInfo, processTable, variableOf } from "./table.js";
import type { ProcessTree } from "./terminator.js";

/**
 * A command's process group, and the descendants that have left it for groups of their own. An interactive
 * command shares our group, so there each process is signalled by itself.
 */
export class PosixTree implements ProcessTree {
  readonly #child: ChildProcess;
  readonly #pid: number;
  readonly #leadsGroup: boolean;
  /** Remembered between calls of `refresh`, since an orphan no longer shows where it came from. */
  #members = new Map<number, ProcessInfo>();
  #sharedGroup: number | undefined;
  /** The last signal sent to each target, which is as `process.kill` takes it: a pid, or a negated group. */
  readonly #signaled = new Map<number, NodeJS.Signals>();
  /** The targets that there were when the tree was first asked to stop. */
  #firstTargets: Set<number> | undefined;

  constructor(child: ChildProcess, leadsGroup: boolean) {
    this.#child = child;
    this.#pid = child.pid as number;
    this.#leadsGroup = leadsGroup;
  }

  refresh(): boolean {
    const everyone = processTable();
    this.#sharedGroup = everyone.find(
      ({ pid, parent }) => pid === process.pid && parent === process.ppid,
    )?.group;
    // A table without this process is that of another pid namespace, and its numbers mean nothing here.
    const table = this.#sharedGroup === undefined ? [] : everyone;
    const found = new Set(table.filter((entry) => this.#isKnown(entry)));
    for (const member of found) for (const entry of table) if (entry.parent === member.pid) found.add(entry);
    const living = [...found].filter(({ isZombie }) => !isZombie);
    this.#members = new Map(living.map((entry) => [entry.pid, entry]));
    // With no entry at all, the table may be older than the command, or the system may not give one.
    if (found.size === 0) return this.#hasRoot() && send(this.#root(), 0);
    return living.some(({ pid }) => send(pid, 0));
  }

  requestStop(signal: NodeJS.Signals, isOverdue: boolean): void {
    this.#firstTargets ??= this.#targets();
    const leftToOthers = new Set<number>();
    for (const entry of this.#members.values())
      if (this.#isLeftToParent(entry, isOverdue)) leftToOthers.add(this.#targetOf(entry));
    for (const target of this.#targets()) {
      if (this.#signaled.get(target) === signal || leftToOthers.has(target)) continue;
      this.#signaled.set(target, signal);
      send(target, signal);
      // A stopped process acts on a signal only once it runs again.
      send(target, "SIGCONT");
    }
  }

  kill(): void {
    for (const target of this.#targets()) send(target, "SIGKILL");
  }

  hasOnlyOrphansIgnoring(signal: NodeJS.Signals): boolean {
    const bit = 1 << (constants.signals[signal] - 1);
    const members = [...this.#members.values()];
    return (
      members.length > 0 &&
      members.every(({ pid, ignoredSignals = 0 }) => pid !== this.#pid && ignoredSignals & bit)
    );
  }

  /**
   * A process that gave its child a group of its own may pass the signal on, and many programs take a second one
   * as the order to skip their clean-up. Nothing shows whether it did, so it is trusted until that is overdue.
   * Another `exec` always does, and is trusted for as long as it lives.
   */
  #isLeftToParent(entry: ProcessInfo, isOverdue: boolean): boolean {
    const parent = this.#members.get(entry.parent);
    const target = this.#targetOf(entry);
    if (!parent || this.#targetOf(parent) === target || target === this.#root()) return false;
    // What a process starts after it was asked to stop is its clean-up, such as the commands of a shell's trap.
    if (!this.#firstTargets?.has(target)) return true;
    if (parent.group === entry.group) return false;
    return !isOverdue || this.#members.has(Number(variableOf(entry.pid, SUPERVISOR_VARIABLE)));
  }

  #isKnown({ pid, group, session, startedAt }: ProcessInfo): boolean {
    if (this.#members.get(pid)?.startedAt === startedAt) return true;
    return this.#leadsGroup
      ? group === this.#pid || session === this.#pid
      : pid === this.#pid && this.#hasRoot();
  }

  #targets(): Set<number> {
    const targets = new Set(this.#hasRoot() ? [this.#root()] : []);
    for (const entry of this.#members.values()) targets.add(this.#targetOf(entry));
    return targets;
  }

  #targetOf({ pid, group }: ProcessInfo): number {
    return group === this.#sharedGroup || group <= 1 ? pid : -group;
  }

  #root(): number {
    return this.#leadsGroup ? -this.#pid : this.#pid;
  }

  /** A group's number stays taken while it has members, but a collected process's pid may be anyone's. */
  #hasRoot(): boolean {
    return this.#leadsGroup || (this.#child.exitCode === null && this.#child.signalCode === null);
  }
}

/** Fails for a process that has gone, or that belongs to another user. Neither is worth waiting for. */
function send(target: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(target, signal);
  } catch {
    return false;
  }
}
