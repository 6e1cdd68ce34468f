import { ThrownSet } from "../base/errors/thrown-set.js";
import { shared } from "../base/shared.js";
import { isObject } from "../base/values.js";

const told = shared("shown.1", () => ({ shown: new ThrownSet(), hints: new WeakMap<object, string>() }));

/** Remembers what tasks have told the user, so that `main` does not tell it again. */
export function noteShown(error: unknown): void {
  told().shown.add(error);
}

export function wasShown(error: unknown): boolean {
  return told().shown.has(error);
}

/** In quiet mode a task prints nothing, so its hint travels with its error. */
export function noteUnseenHint(error: unknown, hint: string): void {
  if (isObject(error) && !told().hints.has(error)) told().hints.set(error, hint);
}

export function unseenHint(error: unknown): string | undefined {
  return isObject(error) ? told().hints.get(error) : undefined;
}
