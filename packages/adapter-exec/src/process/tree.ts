/** A command's process and all that it has started. */
export interface ProcessTree {
  /** Reads the process table again, and returns whether any is left. */
  refresh(): boolean;
  /** Sends `signal` to those that have not had it. Until `isOverdue`, a process in a group of its own is left to its parent. */
  requestStop(signal: NodeJS.Signals, isOverdue: boolean): void;
  kill(): void;
  /** Whether the command itself has exited, and every process that is left ignores `signal`. */
  hasOnlyOrphansIgnoring?(signal: NodeJS.Signals): boolean;
  /** Called if this process is exiting: the event loop will not turn again. */
  onExit?(): void;
}
