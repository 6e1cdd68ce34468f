import type { Fields, Renderer } from "../events/types.js";
import type { Plugin, Summary, Task } from "./task.js";
import type { CustomTheme } from "./theme.js";

export const modes = ["auto", "tty", "plain", "brief", "verbose", "quiet", "json"] as const;
export type Mode = (typeof modes)[number];

/** The part of a Node writable stream that Tasklight needs. */
export interface OutputStream {
  write(text: string, callback?: (error?: Error | null) => void): unknown;
  isTTY?: boolean;
  columns?: number;
  rows?: number;
}

export interface Spinner {
  frames: readonly string[];
  interval?: number;
}

/** Where output goes and how it looks. Children inherit all of it. */
export interface RunnerOptions {
  /** Default `auto`, where `TASKLIGHT_MODE` decides if it is set. */
  mode?: Mode;
  /** Default `process.stderr`. */
  stream?: OutputStream;
  /** Used instead of the mode's renderer. */
  renderer?: Renderer;
  plugins?: readonly Plugin[];
  onLog?: (message: string, task: Task) => void;
  onWarn?: (message: string, task: Task) => void;
  onFinish?: (summary: Summary) => void;
  /** A path to append to, or a stream: every line in full with its time, uncoloured. */
  logFile?: string | OutputStream;
  /** A `cli-spinners` name, or your own frames. */
  spinner?: string | Spinner;
  /** Milliseconds between redraws. Default 80. */
  interval?: number;
  color?: boolean;
  theme?: string | CustomTheme;
  /** Live log lines a task. Default 5. */
  tail?: number;
  /** Columns a level. Default 2. */
  indent?: number;
  /** Elapsed times on result rows. Default on. */
  summary?: boolean;
  /** Times on plain lines. Default on. */
  timestamps?: boolean;
  /** The dialect of plain mode. Default `auto`. */
  ci?: "auto" | "github" | "gitlab" | "azure" | false;
  /** Ends a failed run with a block that names each failure. `auto`, the default: if one has left the screen. */
  recap?: boolean | "auto";
  /** How many of a failed task's log lines are shown. Default 20. */
  failureLines?: number;
  /** `task` makes `console` calls inside a task its log lines and warnings. Default `pass`. */
  console?: "pass" | "task";
  /** What happens once a pipe's reader is 16 MiB behind: `wait` for it, the default, or `drop` log lines. */
  overflow?: "wait" | "drop";
  /** `false` leaves SIGINT, SIGTERM and SIGHUP alone. */
  signals?: boolean;
}

export interface RetryOptions {
  /** Extra attempts after the first. */
  times: number;
  /** Milliseconds to wait; a function gets the number of the attempt that failed, and its error. */
  delay?: number | ((attempt: number, error: unknown) => number);
  /** Return `false` for an error that is not worth another attempt. */
  when?: (error: unknown, attempt: number) => boolean | PromiseLike<boolean>;
}

/** What `configure`, `createRunner` and `group` hold for the tasks that they start. */
export interface Defaults extends RunnerOptions {
  /** Milliseconds for each attempt. */
  timeout?: number;
  retry?: number | RetryOptions;
  /** Leaves no row if the task succeeds. */
  transient?: boolean;
  /** Milliseconds that a canceled or timed-out body gets to end. Default 5,000. */
  grace?: number;
}

export interface TaskOptions extends Defaults {
  signal?: AbortSignal;
  /** `true` or a reason: the body is not called. */
  skip?: boolean | string;
  /** Makes a root task, even inside another. */
  detached?: boolean;
  /** On success, shows one row with a count in place of its children, unless one of them warned or failed. */
  collapse?: boolean;
  /** Formats progress counts: `"bytes"` or a noun. */
  unit?: string;
  /** Facts for plugins, carried by the `start` event and never drawn. */
  meta?: Fields;
}

export type StartOptions = Omit<TaskOptions, "retry">;

/** Options under which the body is sure to be called, so that the result is never `undefined`. */
export type NeverSkipped<Options> = Options & { skip?: false };

/** What a task runs under: a signal that cancels it, or its parent. */
export type Context = AbortSignal | Task;
