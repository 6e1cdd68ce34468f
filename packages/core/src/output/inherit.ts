import type { RunnerOptions } from "../types/options.js";
import { runnerChecks } from "./options.js";

/** Options that add to what is inherited. Every other runner option replaces it. */
const ADDITIVE = new Set(["plugins", "logFile", "onLog", "onWarn", "onFinish"]);
/** Of those others, the ones that do not shape the renderer. */
const UNDRAWN = new Set(["signals", "console"]);

/** A parent's options under `layers`, of which later ones win. `isRestyled`: the parent's renderer will not do. */
export function inheritOptions(
  inherited: RunnerOptions | undefined,
  layers: RunnerOptions[],
): { options: RunnerOptions; isRestyled: boolean } {
  const options: Record<string, unknown> = { ...inherited };
  let isRestyled = false;
  for (const layer of layers) {
    if (layer.stream) options.renderer = undefined;
    for (const [key, value] of Object.entries(layer)) {
      if (value === undefined || !(key in runnerChecks) || ADDITIVE.has(key)) continue;
      options[key] = value;
      isRestyled ||= !UNDRAWN.has(key);
    }
  }
  return { options, isRestyled };
}

export function hasRunnerOptions(options: object | undefined): boolean {
  for (const key in options) if (key in runnerChecks) return true;
  return false;
}
