import { checkOptions, string } from "../base/check.js";
import { globalOptions, type OutputOverride } from "../output/defaults.js";
import { runnerChecks } from "../output/options.js";

/**
 * Sets what the user asked for on the command line, replacing the last such call. It beats options in code,
 * except where a runner or a call names a renderer or a stream of its own.
 */
export function overrideOutput(options: OutputOverride): void {
  const { mode, color, logFile } = runnerChecks;
  checkOptions(options, { mode, color, logFile, verboseFlag: string });
  globalOptions().override = { ...options };
}
