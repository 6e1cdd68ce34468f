import type { ExecOptions } from "@tasklight/adapter-exec";
import type { Display } from "./output/display.js";

/** For every command that the program starts: its output is never read back, and it behaves as in a shell. */
export const COMMAND_OPTIONS: ExecOptions = { maxBuffer: 0, annotations: true, realPipes: true };

/** For items and services, whose output is only shown. On a pipe to us they would turn their colours off. */
export function itemOptions({ colorDepth }: Display): ExecOptions {
  return { ...COMMAND_OPTIONS, env: colorDepth > 0 ? { FORCE_COLOR: String(colorDepth) } : {} };
}
