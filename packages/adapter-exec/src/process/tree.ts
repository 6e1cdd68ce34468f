/** A command's process and all that it has started. */
export interface ProcessTree {
  /** Looks at the processes afresh, and tells whether any is left. */
  survey(): boolean;
  /** Asks those to stop that have not been asked, and that nothing else is going to ask. */
  terminate(): void;
  kill(): void;
}
