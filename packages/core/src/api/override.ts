import { checkOptions } from "../base/check.js";
import type { RunnerOptions } from "../types/options.js";
import { runnerChecks } from "./checks.js";

export type OutputOverride = Pick<RunnerOptions, "mode" | "color" | "logFile">;

let override: OutputOverride = {};

/**
 * Sets what the user asked for on the command line, replacing the last such call. It beats options in code,
 * except where a runner or a call names a renderer or a stream of its own.
 */
export function overrideOutput(options: OutputOverride): void {
  const { mode, color, logFile } = runnerChecks;
  checkOptions(options, { mode, color, logFile });
  override = { ...options };
}

export function outputOverride(): OutputOverride {
  return override;
}

export function withOverride(options: RunnerOptions): RunnerOptions {
  const { mode, color = options.color } = override;
  if (mode !== undefined) return { ...options, mode, color, renderer: undefined };
  return color === options.color ? options : { ...options, color };
}
