import { shared } from "../base/shared.js";
import type { Defaults, RunnerOptions } from "../types/options.js";

/** The options that a command line's flags can set, through `overrideOutput`. */
export type OutputOverride = Pick<RunnerOptions, "mode" | "color" | "logFile"> & {
  /** The program's own flag for verbose mode, which advice names in place of `TASKLIGHT_MODE`. `""` if it has none. */
  verboseFlag?: string | undefined;
};

/** What `configure` and the command line have asked for. Each is replaced whole, so a change shows in its identity. */
export type GlobalOptions = { defaults: Defaults; override: OutputOverride };

export const globalOptions: () => GlobalOptions = shared("options", () => ({ defaults: {}, override: {} }));

export function withOverride(options: RunnerOptions): RunnerOptions {
  const { mode, color = options.color } = globalOptions().override;
  if (mode !== undefined) return { ...options, mode, color, renderer: undefined };
  return color === options.color ? options : { ...options, color };
}
