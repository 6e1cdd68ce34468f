import { boolean, type Check, checkOptions, oneOf, stream, string } from "../base/check.js";
import { canAnimate } from "../base/environment.js";
import { shared } from "../base/shared.js";
import { globalOptions } from "../output/defaults.js";
import { checkTheme, resolveTheme } from "../output/style/catalogue.js";
import { checkColor } from "../output/style/color.js";
import { createLook, type Look } from "../output/style/look.js";
import type { Role } from "../output/style/paint.js";
import type { Symbols } from "../output/style/symbols.js";
import type { OutputStream } from "../types/options.js";
import type { Theme } from "../types/theme.js";
import type { Kind, Level, LoggerOptions } from "./types.js";

const LEVELS: readonly Level[] = ["trace", "debug", "info", "warn", "error", "fatal", "silent"];
const checkLevel: Check = oneOf(LEVELS);

/** A `rank` is a place in `LEVELS`. */
export const KIND: Readonly<Record<Kind, { rank: number; symbol: keyof Symbols; role: Role }>> = {
  trace: { rank: 0, symbol: "dot", role: "muted" },
  debug: { rank: 1, symbol: "bullet", role: "muted" },
  info: { rank: 2, symbol: "info", role: "info" },
  success: { rank: 2, symbol: "success", role: "success" },
  activity: { rank: 2, symbol: "activity", role: "accent" },
  generate: { rank: 2, symbol: "generate", role: "success" },
  warn: { rank: 3, symbol: "warning", role: "warning" },
  error: { rank: 4, symbol: "failure", role: "failure" },
  fatal: { rank: 5, symbol: "failure", role: "failure" },
};

export const KINDS = Object.keys(KIND) as Kind[];

const checks: Record<keyof LoggerOptions, Check> = {
  level: checkLevel,
  stream,
  errorStream: stream,
  symbols: (value, name) =>
    typeof value === "object"
      ? checkOptions(value, Object.fromEntries(KINDS.map((kind) => [kind, string])), name)
      : oneOf(["icons", "bullets"])(value, name),
  prefix: string,
  color: boolean,
  animate: boolean,
  theme: checkTheme,
  prefixColor: checkColor,
  messageColor: checkColor,
};

/** How messages look on one stream. */
export interface MessageLook extends Look {
  readonly stream: OutputStream;
  readonly options: LoggerOptions;
  readonly prefix: string | undefined;
  readonly theme: Theme;
  /** For the log file, where a carriage return is shown and not obeyed. */
  readonly isRecord?: boolean;
}

/** A logger's options, and what follows from them and the environment. */
export class Settings {
  #options: LoggerOptions = {};
  #threshold = KIND.info.rank;
  #looks = new WeakMap<OutputStream, { look: MessageLook; flags: object; forTasks: object }>();

  configure(options: LoggerOptions | undefined): void {
    checkOptions(options, checks);
    this.#options = { ...this.#options, ...options };
    this.#threshold = LEVELS.indexOf(this.level);
    this.#looks = new WeakMap();
  }

  get level(): Level {
    return this.#options.level ?? "info";
  }

  get animates(): boolean {
    return this.#options.animate ?? canAnimate(this.streamFor("info"));
  }

  allows(kind: Kind): boolean {
    return KIND[kind].rank >= this.#threshold;
  }

  streamFor(kind: Kind): OutputStream {
    return KIND[kind].rank >= KIND.warn.rank
      ? (this.#options.errorStream ?? process.stderr)
      : (this.#options.stream ?? process.stdout);
  }

  lookFor(kind: Kind): MessageLook {
    const target = this.streamFor(kind);
    const { override: flags, defaults: forTasks } = globalOptions();
    const known = this.#looks.get(target);
    if (known?.flags === flags && known.forTasks === forTasks) return known.look;
    const options = this.#options;
    const color = flags.color ?? options.color ?? forTasks.color;
    const theme = resolveTheme(options.theme ?? forTasks.theme);
    const look = {
      ...createLook(target, { color, theme }, this.allows("debug")),
      stream: target,
      options,
      theme,
      prefix: options.prefix ?? (options.symbols === undefined ? process.env.CLI_PREFIX : undefined),
    };
    this.#looks.set(target, { look, flags, forTasks });
    return look;
  }
}

/** Those of `log`, which `style` and the format functions follow too. */
export const defaultSettings: Settings = shared("log settings", () => new Settings())();

/** Reads a level as a user would type it: in any case, and `warning` for `warn`. */
export function parseLevel(text: string): Level {
  const typed = typeof text === "string" ? text.trim().toLowerCase() : undefined;
  const level = LEVELS.find((each) => each === (typed === "warning" ? "warn" : typed));
  checkLevel(level ?? text, "level");
  return level as Level;
}
