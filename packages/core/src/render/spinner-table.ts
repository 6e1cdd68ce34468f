import spinners from "cli-spinners";
import type { Spinner } from "../model/options.js";

/** Every named spinner. The build turns the table into text that is parsed on first use. */
export function namedSpinners(): Record<string, Spinner> {
  return spinners;
}
