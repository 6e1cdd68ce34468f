import type { Fields, Renderer } from "../events/types.js";
import type { ThemeName } from "../themes/schemes.js";
import type { Limit } from "./limit.js";
import type { SpinnerName } from "./spinners.js";
import type { Plugin, Summary, Task } from "./task.js";
import type { CustomTheme } from "./theme.js";

/** Every value of the `mode` option. */
export const modes = ["auto", "tty", "plain", "brief", "verbose", "quiet", "json"] as const;
/**
 * How tasks are shown.
 * - `auto`: `tty` on a terminal, `plain` in a pipe or in CI, and `brief` under a coding agent.
 * - `tty`: a live tree.
 * - `plain`: one line a change.
 * - `brief`: plain lines for top-level tasks, warnings and failures.
 * - `verbose`: as `auto`, with every log line and errors' stacks.
 * - `quiet`: nothing.
 * - `json`: one event a line.
 */
export type Mode = (typeof modes)[number];

/** The part of a Node writable stream that Tasklight needs. */
export interface OutputStream {
  /** Gets the text with its newlines and escape codes. */
  write(text: string, callback?: (error?: Error | null) => void): unknown;
  /** Whether it is a terminal, on which rows can change in place. */
  isTTY?: boolean | undefined;
  /** The terminal's width, to which live rows are cut. */
  columns?: number | undefined;
  /** The terminal's height, which limits the live rows. */
  rows?: number | undefined;
}

/** An animation of your own, in the shape that `cli-spinners` uses. */
export interface Spinner {
  /** Shown in turn, over and over. */
  frames: readonly string[];
  /** Milliseconds a frame. */
  interval?: number | undefined;
}

/** Where output goes and how it looks. Children inherit all of it. */
export interface RunnerOptions {
  /** A live tree, plain lines, JSON or nothing. Default `auto`, where `TASKLIGHT_MODE` decides if it is set. */
  mode?: Mode | undefined;
  /** Where to write. Default `process.stderr`. */
  stream?: OutputStream | undefined;
  /** Used instead of the mode's renderer. */
  renderer?: Renderer | undefined;
  /** Get every event, beside the renderer. A child's add to its parent's. */
  plugins?: readonly Plugin[] | undefined;
  /** Gets each log line of a task and of those below it, in any mode. */
  onLog?: ((message: string, task: Task) => void) | undefined;
  /** Gets each warning of a task and of those below it, in any mode. */
  onWarn?: ((message: string, task: Task) => void) | undefined;
  /** Gets the summary of a task, and of each one below it, as it ends. */
  onFinish?: ((summary: Summary) => void) | undefined;
  /** A path to append to, or a stream: every line in full with its time, uncoloured. */
  logFile?: string | OutputStream | undefined;
  /** A `cli-spinners` name, or your own frames. */
  spinner?: SpinnerName | (string & {}) | Spinner | undefined;
  /** Milliseconds between redraws. Default 80. */
  interval?: number | undefined;
  /** Turns colour on or off. By default the stream, `NO_COLOR` and `FORCE_COLOR` decide. */
  color?: boolean | undefined;
  /** A built-in theme's name, or colours of your own. Default `CLI_THEME`, else the terminal's palette. */
  theme?: ThemeName | (string & {}) | CustomTheme | undefined;
  /** Live log lines a task. Default 5. */
  tail?: number | undefined;
  /** Columns a level. Default 2. */
  indent?: number | undefined;
  /** Elapsed times on result rows. Default on. */
  summary?: boolean | undefined;
  /** Times on plain lines. Default on. */
  timestamps?: boolean | undefined;
  /** The dialect of plain mode. Default `auto`. */
  ci?: "auto" | "github" | "gitlab" | "azure" | false | undefined;
  /** Ends a failed run with a block that names each failure. `auto`, the default: if one has left the screen. */
  recap?: boolean | "auto" | undefined;
  /** How many of a failed task's log lines are shown. Default 20. */
  failureLines?: number | undefined;
  /** `task` makes `console` calls inside a task its log lines and warnings. Default `pass`. */
  console?: "pass" | "task" | undefined;
  /** What happens once a pipe's reader is 16 MiB behind: `wait` for it, the default, or `drop` log lines. */
  overflow?: "wait" | "drop" | undefined;
  /** `false` leaves SIGINT, SIGTERM and SIGHUP alone. */
  signals?: boolean | undefined;
}

/** When and how often a failed task is tried again. A cancel never is, nor a task that rejects because a child was canceled. */
export interface RetryOptions {
  /** Extra attempts after the first. */
  times: number;
  /** Milliseconds to wait; a function gets the number of the attempt that failed, and its error. */
  delay?: number | ((attempt: number, error: unknown) => number) | undefined;
  /** Return `false` for an error that is not worth another attempt. */
  when?: ((error: unknown, attempt: number) => boolean | PromiseLike<boolean>) | undefined;
}

/** What `configure`, `createRunner` and `group` hold for the tasks that they start. */
export interface Defaults extends RunnerOptions {
  /** Milliseconds for each attempt, after which it fails with an error named `TimeoutError`. */
  timeout?: number | undefined;
  /** A number of extra attempts after a failure, or `{ times, delay, when }`. */
  retry?: number | RetryOptions | undefined;
  /** Leaves no row if the task succeeds. */
  transient?: boolean | undefined;
  /** Milliseconds that a canceled or timed-out body gets to end. Default the parent's, or 5,000. */
  grace?: number | undefined;
}

/** The options of one task. An unknown or invalid one throws before any work starts. */
export interface TaskOptions extends Defaults {
  /** Cancels the task. If it has aborted already, the body is not called. */
  signal?: AbortSignal | undefined;
  /** `true` or a reason: the body is not called. */
  skip?: boolean | string | undefined;
  /** Makes a root task, with the default output options, even inside another. */
  detached?: boolean | undefined;
  /** On success, shows one row with a count in place of its children, unless one of them warned or failed. */
  collapse?: boolean | undefined;
  /** Formats progress counts: `"bytes"` or a noun. */
  unit?: string | undefined;
  /** Facts for plugins, carried by the `start` event and never drawn. */
  meta?: Fields | undefined;
  /**
   * One limit or several, of which each attempt needs a place. Children do not inherit it. While a task waits for one of
   * several, later tasks may use the others, until one of them holds it up.
   */
  limit?: Limit | readonly Limit[] | undefined;
  /** Inside `resumable`, the name under which the task's success is recorded, so that a later run skips it. */
  key?: string | undefined;
}

/** A task's options less `retry`, `limit` and `key`, since a handle has no function to call. */
export type StartOptions = Omit<TaskOptions, "retry" | "limit" | "key">;

/** Options under which the body is sure to be called, so that the result is never `undefined`. */
export type NeverSkipped<Options> = Options & {
  /** Off, so the body is called. */
  skip?: false | undefined;
};

/** What a task runs under: a signal that cancels it, or its parent. */
export type Context = AbortSignal | Task;
