import type { Defaults, RunnerOptions } from "../types/options.js";

/** The options that a command line's flags can set, through `overrideOutput`. */
export type OutputOverride = Pick<RunnerOptions, "mode" | "color" | "logFile">;

/** What `configure` and the command line have asked for. Each is replaced whole, so a change shows in its identity. */
export const globalOptions: { defaults: Defaults; override: OutputOverride } = { defaults: {}, override: {} };

export function withOverride(options: RunnerOptions): RunnerOptions {
  const { mode, color = options.color } = globalOptions.override;
  if (mode !== undefined) return { ...options, mode, color, renderer: undefined };
  return color === options.color ? options : { ...options, color };
}
