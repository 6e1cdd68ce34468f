import type { Command } from "commander";
import type { Mode, Renderer } from "tasklight";
import { colorDepth, modes } from "tasklight/adapter";

/** How our own output looks, by the output flags and the environment. */
export interface Display {
  mode: Mode;
  /** 0 for no colour, and otherwise as `FORCE_COLOR` counts. */
  colorDepth: number;
  /** Used in place of the mode's own. */
  renderer?: Renderer | undefined;
}

export function displayOf(command: Command): Display {
  const { quiet, verbose, progress, color } = command.optsWithGlobals();
  const flagged: Mode | undefined = quiet ? "quiet" : verbose ? "verbose" : progress;
  const fromEnvironment = modes.find((mode) => mode === process.env.TASKLIGHT_MODE?.trim().toLowerCase());
  return {
    mode: flagged ?? fromEnvironment ?? "auto",
    colorDepth: colorDepth(process.stderr, color === false ? false : undefined),
  };
}
