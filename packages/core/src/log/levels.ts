import { type Check, oneOf } from "../base/check.js";
import type { Kind, Level } from "./types.js";

const LEVELS: readonly Level[] = ["trace", "debug", "info", "warn", "error", "fatal", "silent"];
export const checkLevel: Check = oneOf(LEVELS);

export const RANK: Readonly<Record<Kind | Level, number>> = {
  trace: 0,
  debug: 1,
  info: 2,
  success: 2,
  activity: 2,
  generate: 2,
  warn: 3,
  error: 4,
  fatal: 5,
  silent: 6,
};

export const KINDS = Object.keys(RANK).filter((name) => name !== "silent") as Kind[];

/** Reads a level as a user would type it: in any case, and `warning` for `warn`. */
export function parseLevel(text: string): Level {
  const typed = typeof text === "string" ? text.trim().toLowerCase() : undefined;
  const level = LEVELS.find((each) => each === (typed === "warning" ? "warn" : typed));
  checkLevel(level ?? text, "level");
  return level as Level;
}
