/** A command's process and all that it has started. */
export interface ProcessTree {
  /** Looks at the processes afresh, and tells whether any is left. */
  survey(): boolean;
  /** Asks those to stop that have not been asked. Until it `isOverdue`, some are left for their parents to ask. */
  ask(signal: NodeJS.Signals, isOverdue: boolean): void;
  kill(): void;
  /** Called if this process is exiting: the event loop will not turn again. */
  onExit?(): void;
}
