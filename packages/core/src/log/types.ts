import type { OutputStream } from "../types/options.js";
import type { Color, CustomTheme, MessageKind } from "../types/theme.js";

export type Level = "trace" | "debug" | "info" | "warn" | "error" | "fatal" | "silent";

/** What a message is: a level, or one of three kinds at info level. */
export type Kind = MessageKind;

export interface LoggerOptions {
  /** Default `info`. */
  level?: Level;
  /** Default `process.stdout`. */
  stream?: OutputStream;
  /** For warnings and above. Default `process.stderr`. */
  errorStream?: OutputStream;
  symbols?: "icons" | "bullets" | Partial<Record<Kind, string>>;
  /** Replaces the symbol; `""` for none. Default `CLI_PREFIX`. */
  prefix?: string;
  color?: boolean;
  /** Whether live lines and steps change in place. Default: on a terminal. */
  animate?: boolean;
  /** Default: the theme given to `configure` for tasks, else `CLI_THEME`. */
  theme?: string | CustomTheme;
  prefixColor?: Color;
  messageColor?: Color;
}

export interface Style {
  success(text: string): string;
  failure(text: string): string;
  trace(text: string): string;
  important(text: string): string;
  italic(text: string): string;
  underline(text: string): string;
  /** Underlined. With a `url` it is a hyperlink, or `text (url)` where there is no colour. */
  link(text: string, url?: string): string;
  color(text: string, color: Color): string;
}

export interface Step {
  end(message?: string): void;
  /** Returns `error`, so that `throw step.fail(error)` reads well. */
  fail<E>(error: E): E;
}

export interface LiveState {
  level: Kind;
  message: string;
  color?: Color;
  symbol?: string;
  fields?: Record<string, unknown>;
}

export interface LiveControls {
  /** Changes what is given and keeps the rest. Fields are merged. */
  update(changes: Partial<LiveState>): void;
  progress(done: number, total: number): void;
  /** In a terminal, swaps the message with `otherMessage` every `ms`, until the message is changed. */
  pulse(ms: number, otherMessage: string): void;
  success(message?: string): void;
  warn(message?: string): void;
  error(message?: unknown): void;
  end(message?: string): void;
}

/** A line that changes in place. Off a terminal, each change is a new line. */
export interface LiveLine extends LiveControls {
  /** Reading gives a copy; setting replaces everything. */
  state: LiveState;
}

export interface Batch extends LiveControls {
  /** A function gives each line changes of its own, or none with `undefined`. */
  update(
    changes: Partial<LiveState> | ((line: LiveLine, index: number) => Partial<LiveState> | undefined),
  ): void;
  add(...lines: LiveLine[]): void;
  /** Lets go of its lines, and leaves them as they are. */
  clear(): void;
  /** A copy, in the order in which they were added. */
  readonly lines: LiveLine[];
  readonly size: number;
}

type Message = (...args: unknown[]) => void;

/** Arguments are formatted as `console.log` does. An `Error` as the last one prints as a cause tree. */
export interface Logger extends Record<Exclude<Kind, "fatal">, Message> {
  /** Prints, flushes and exits with 1, even when silent. */
  fatal(...args: unknown[]): never;
  /** A bold section heading, set off by one blank line. */
  title(text: string, options?: { emoji?: string }): void;
  /** An empty line, if messages of that level are shown. Default `info`. */
  blank(level?: Kind): void;
  /** Text with no symbol and no newline. Default level `info`. */
  write(text: string, level?: Kind): void;
  /** The lowest level that is shown. */
  readonly level: Level;
  /** Colours text by this logger's own theme and stream. */
  readonly style: Style;
  /** A child that adds `key=value`, and shares this logger's options, indentation and step. */
  with(fields: Record<string, unknown>): Logger;
  withError(error: unknown): Logger;
  indent(): void;
  dedent(): void;
  resetIndent(): void;
  /** Holds the lines logged from now on, and prints them under the step's result. */
  step(title: string): Step;
  live(message: string, options?: { level?: Kind }): LiveLine;
  table(header: readonly unknown[], rows: readonly object[]): void;
  /** Options left out keep their value; `undefined` clears one. */
  configure(options: LoggerOptions): void;
}
