import { type Check, oneOf } from "../base/check.js";
import type { Role } from "../output/style/paint.js";
import type { Symbols } from "../output/style/symbols.js";
import type { Kind, Level } from "./types.js";

export const LEVELS: readonly Level[] = ["trace", "debug", "info", "warn", "error", "fatal", "silent"];
export const checkLevel: Check = oneOf(LEVELS);

/** A `rank` is a place in `LEVELS`. */
export const KIND: Readonly<Record<Kind, { rank: number; symbol: keyof Symbols; role: Role }>> = {
  trace: { rank: 0, symbol: "dot", role: "muted" },
  debug: { rank: 1, symbol: "bullet", role: "muted" },
  info: { rank: 2, symbol: "info", role: "info" },
  success: { rank: 2, symbol: "success", role: "success" },
  activity: { rank: 2, symbol: "activity", role: "accent" },
  generate: { rank: 2, symbol: "generate", role: "success" },
  warn: { rank: 3, symbol: "warning", role: "warning" },
  error: { rank: 4, symbol: "failure", role: "failure" },
  fatal: { rank: 5, symbol: "failure", role: "failure" },
};

export const KINDS = Object.keys(KIND) as Kind[];

/** Reads a level as a user would type it: in any case, and `warning` for `warn`. */
export function parseLevel(text: string): Level {
  const typed = typeof text === "string" ? text.trim().toLowerCase() : undefined;
  const level = LEVELS.find((each) => each === (typed === "warning" ? "warn" : typed));
  checkLevel(level ?? text, "level");
  return level as Level;
}
