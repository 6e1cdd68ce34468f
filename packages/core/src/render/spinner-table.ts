import spinners from "cli-spinners";
import type { Spinner } from "../model/options.js";

/** Every named spinner. The build compresses the table, and it is unpacked on first use. */
export function namedSpinners(): Record<string, Spinner> {
  return spinners;
}
