import spinners from "cli-spinners";
import type { Spinner } from "../../types/options.js";

export const namedSpinners: Readonly<Record<string, Spinner>> = spinners;
