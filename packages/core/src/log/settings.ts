import { outputOverride } from "../api/override.js";
import { boolean, type Check, checkOptions, oneOf, stream, string } from "../base/check.js";
import { isOnGitHub } from "../base/environment.js";
import { checkTheme } from "../output/style/catalogue.js";
import { checkColor } from "../output/style/color.js";
import { createLook, type Look } from "../output/style/look.js";
import type { OutputStream } from "../types/options.js";
import { topLevel } from "../work/task/place.js";
import { KINDS, LEVELS, RANK } from "./levels.js";
import type { Kind, LoggerOptions } from "./types.js";

const checks: Record<keyof LoggerOptions, Check> = {
  level: oneOf(LEVELS),
  stream,
  errorStream: stream,
  symbols: (value, name) =>
    typeof value === "object"
      ? checkOptions(value, Object.fromEntries(KINDS.map((kind) => [kind, string])), name)
      : oneOf(["icons", "bullets"])(value, name),
  prefix: string,
  color: boolean,
  theme: checkTheme,
  prefixColor: checkColor,
  messageColor: checkColor,
};

/** How messages look on one stream. */
export interface MessageLook extends Look {
  readonly options: LoggerOptions;
  readonly prefix: string | undefined;
  readonly onGitHub: boolean;
}

/** A logger's options, and what follows from them and the environment. */
export class Settings {
  #options: LoggerOptions = {};
  #threshold = RANK.info;
  #looks = new WeakMap<OutputStream, { look: MessageLook; sources: object[] }>();

  configure(options: LoggerOptions | undefined): void {
    checkOptions(options, checks);
    this.#options = { ...this.#options, ...options };
    this.#threshold = RANK[this.#options.level ?? "info"];
    this.#looks = new WeakMap();
  }

  allows(kind: Kind): boolean {
    return RANK[kind] >= this.#threshold;
  }

  streamFor(kind: Kind): OutputStream {
    return RANK[kind] >= RANK.warn
      ? (this.#options.errorStream ?? process.stderr)
      : (this.#options.stream ?? process.stdout);
  }

  lookOn(target: OutputStream): MessageLook {
    const sources = [outputOverride(), topLevel.defaults] as const;
    const known = this.#looks.get(target);
    if (known?.sources.every((source, index) => source === sources[index])) return known.look;
    const options = this.#options;
    const [flags, forTasks] = sources;
    const style = {
      color: flags.color ?? options.color ?? forTasks.color,
      theme: options.theme ?? forTasks.theme,
    };
    const look = {
      ...createLook(target, style, this.allows("debug")),
      options,
      prefix: options.prefix ?? (options.symbols === undefined ? process.env.CLI_PREFIX : undefined),
      onGitHub: isOnGitHub(),
    };
    this.#looks.set(target, { look, sources: [...sources] });
    return look;
  }
}

/** Those of `log`, which `style` and the format functions follow too. */
export const defaultSettings = new Settings();
