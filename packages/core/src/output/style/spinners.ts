import type { Spinner } from "../../types/options.js";

/** Every named spinner. The table is large, so only a program that names one loads it. */
export function namedSpinners(): Record<string, Spinner> {
  return require("cli-spinners").default;
}
