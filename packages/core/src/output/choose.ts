import { canAnimate } from "../base/environment.js";
import { nestMark } from "../events/nesting.js";
import type { Renderer } from "../events/types.js";
import { type Mode, modes, type RunnerOptions } from "../types/options.js";
import { jsonRenderer } from "./json.js";
import { plainRenderer } from "./plain/renderer.js";
import { createTreeLook } from "./style/look.js";
import { notice } from "./terminal/notice.js";
import { treeRenderer } from "./tree/renderer.js";

let rejectedMode: string | undefined;

/** The mode in code, or `TASKLIGHT_MODE` where the code says `auto`. */
export function resolveMode(option: Mode | undefined): Mode {
  if (option !== undefined && option !== "auto") return option;
  const given = process.env.TASKLIGHT_MODE;
  return given ? parseMode(given) : "auto";
}

function parseMode(given: string): Mode {
  const mode = modes.find((name) => name === given.trim().toLowerCase());
  if (!mode && given !== rejectedMode) {
    rejectedMode = given;
    notice(`ignoring TASKLIGHT_MODE=${given}: expected one of ${modes.join(", ")}`);
  }
  return mode ?? "auto";
}

export function chooseRenderer(options: RunnerOptions): Renderer | undefined {
  if (options.renderer) return options.renderer;
  const mode = resolveMode(options.mode);
  if (mode === "quiet") return undefined;
  const stream = options.stream ?? process.stderr;
  if (mode === "json") return jsonRenderer(stream);
  const mark = mode === "auto" && !options.stream ? nestMark() : undefined;
  if (mark) return jsonRenderer(stream, mark);
  const verbose = mode === "verbose";
  return mode === "tty" || (mode !== "plain" && canAnimate(stream))
    ? treeRenderer(stream, createTreeLook(stream, options, verbose))
    : plainRenderer(stream, options, verbose);
}
