/** How a response closed. */
export interface Ending {
  /** Sent whole, abandoned by the client, or cut short by the server. */
  kind: "complete" | "left" | "cut";
  /** The status that was sent, if any. */
  status: number | undefined;
  /** Why the server cut it short, if it said. */
  error?: unknown;
}

/** Is called with how a response closed: at once if it is closed already, and perhaps more than once. */
export type EndingListener = (ending: Ending) => void;
