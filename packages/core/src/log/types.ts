import type { ThemeName } from "../themes/schemes.js";
import type { OutputStream } from "../types/options.js";
import type { Color, CustomTheme, MessageKind } from "../types/theme.js";

/** A threshold, from the most talkative to `silent`. */
export type Level = "trace" | "debug" | "info" | "warn" | "error" | "fatal" | "silent";

/** What a message is: a level, or one of three kinds at info level. */
export type Kind = MessageKind;

/** For `createLogger` and `log.configure`. They beat `CLI_THEME` and `CLI_PREFIX`. */
export interface LoggerOptions {
  /** The lowest level that is shown. Default `info`. */
  level?: Level | undefined;
  /** For messages below `warn`. Default `process.stdout`. */
  stream?: OutputStream | undefined;
  /** For warnings and above. Default `process.stderr`. */
  errorStream?: OutputStream | undefined;
  /** What starts each line: `icons`, the default; `bullets`, which leaves problems their icons; or one a kind. */
  symbols?: "icons" | "bullets" | Partial<Record<Kind, string | undefined>> | undefined;
  /** Replaces the symbol; `""` for none. Default `CLI_PREFIX`. */
  prefix?: string | undefined;
  /** Turns colour on or off. By default it is as for tasks. */
  color?: boolean | undefined;
  /** Whether live lines and steps change in place. Default: on a terminal. */
  animate?: boolean | undefined;
  /** Default: the theme given to `configure` for tasks, else `CLI_THEME`. */
  theme?: ThemeName | (string & {}) | CustomTheme | undefined;
  /** For the symbol or `prefix`, in place of the theme's. */
  prefixColor?: Color | undefined;
  /** For the text of every message, in place of the theme's. */
  messageColor?: Color | undefined;
}

/** Each function returns styled text, or the text as it is where there is no colour. */
export interface Style {
  /** In the theme's colour for success. */
  success(text: string): string;
  /** In the theme's colour for failure. */
  failure(text: string): string;
  /** Muted, for what matters least. */
  trace(text: string): string;
  /** Bold. */
  important(text: string): string;
  /** Slanted, on terminals that can. */
  italic(text: string): string;
  /** Underlined, in the text's own colour. */
  underline(text: string): string;
  /** Underlined. With a `url` it is a hyperlink, or `text (url)` where there is no colour. */
  link(text: string, url?: string): string;
  /** In any colour, or the nearest that the terminal has. */
  color(text: string, color: Color): string;
}

/** What `log.step` gives. If the next step begins first, this one gets a neutral line. */
export interface Step {
  /** Prints it as a success, with the lines that it held. */
  end(message?: string): void;
  /** Prints it as a failure. Returns `error`, so that `throw step.fail(error)` reads well. */
  fail<E>(error: E): E;
}

/** What a live line shows. */
export interface LiveState {
  /** Decides its symbol, and whether it is shown. */
  level: Kind;
  /** The text after the symbol. */
  message: string;
  /** In place of the theme's. */
  color?: Color;
  /** In place of its level's. */
  symbol?: string;
  /** Shown after the message as `key=value`. */
  fields?: Record<string, unknown>;
}

/** The parts of a live line to change. One that is `undefined` stays as it is. */
export type LiveChanges = { [Key in keyof LiveState]?: LiveState[Key] | undefined };

/** What a live line and a batch of them both can do. */
export interface LiveControls {
  /** Changes what is given and keeps the rest. Fields are merged. */
  update(changes: LiveChanges): void;
  /** Adds a bar, or moves it. */
  progress(done: number, total: number): void;
  /** In a terminal, swaps the message with `otherMessage` every `ms`, until the message is changed. */
  pulse(ms: number, otherMessage: string): void;
  /** Makes the line final as a success, with a new message if one is given. */
  success(message?: string): void;
  /** Makes the line final as a warning, with a new message if one is given. */
  warn(message?: string): void;
  /** Makes the line final as an error, with a new message or an `Error` if one is given. */
  error(message?: unknown): void;
  /** Makes the line final at the level that it has, with a new message if one is given. */
  end(message?: string): void;
}

/** A line that changes in place. Off a terminal, each change is a new line. */
export interface LiveLine extends LiveControls {
  /** Reading gives a copy; setting replaces everything. */
  state: LiveState;
}

/** Live lines that change together: each call goes to all of them. */
export interface Batch extends LiveControls {
  /** A function gives each line changes of its own, or none with `undefined`. */
  update(changes: LiveChanges | ((line: LiveLine, index: number) => LiveChanges | undefined)): void;
  /** Later calls reach these lines too. A line is held only once. */
  add(...lines: LiveLine[]): void;
  /** Lets go of its lines, and leaves them as they are. */
  clear(): void;
  /** A copy, in the order in which they were added. */
  readonly lines: LiveLine[];
  /** How many lines it holds. */
  readonly size: number;
}

type Message = (...args: unknown[]) => void;

/** Arguments are formatted as `console.log` does. An `Error` as the last one prints as a cause tree. */
export interface Logger {
  /** The finest detail, shown only at level `trace`. */
  trace: Message;
  /** Detail that is shown at level `debug` and below. */
  debug: Message;
  /** An ordinary message, on stdout by default. */
  info: Message;
  /** `✓`, at info level: something went well. */
  success: Message;
  /** `►`, at info level: something is under way. */
  activity: Message;
  /** `✚`, at info level: something was made. */
  generate: Message;
  /** A problem that does not stop the work, on stderr by default. */
  warn: Message;
  /** A failure, on stderr by default. It does not set the exit status. */
  error: Message;
  /** Prints, flushes and exits with 1, even when silent. */
  fatal(...args: unknown[]): never;
  /** A bold section heading, set off by one blank line. */
  title(
    text: string,
    options?: {
      /** Stands before the text, where the terminal can show it. */
      emoji?: string | undefined;
    },
  ): void;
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
  /** A child that adds `error=`, with the messages of the error and its causes. */
  withError(error: unknown): Logger;
  /** Moves later lines one level to the right. */
  indent(): void;
  /** Undoes one `indent`, if there is one. */
  dedent(): void;
  /** Undoes every `indent`. */
  resetIndent(): void;
  /** Holds the lines logged from now on, and prints them under the step's result. */
  step(title: string): Step;
  /**
   * A line that changes in place until it is ended.
   * @example
   * const line = log.live("Waiting for the database");
   * await connect();
   * line.success("Connected");
   */
  live(
    message: string,
    options?: {
      /** Decides its symbol, and whether it is shown. Default `info`. */
      level?: Kind | undefined;
    },
  ): LiveLine;
  /** Prints aligned columns. A row is a list of cells, or an object with a property for each column. */
  table(header: readonly unknown[], rows: readonly object[]): void;
  /** Options left out keep their value; `undefined` clears one. */
  configure(options: LoggerOptions): void;
}
