import type { RunnerOptions } from "../types/options.js";
import { screenFor } from "./terminal/terminal.js";

/** Stands for the place where tasks with these options are drawn. stdout and stderr are one place in a terminal. */
export function displayOf({ renderer, stream = process.stderr }: RunnerOptions): object {
  return renderer ?? screenFor(stream);
}
