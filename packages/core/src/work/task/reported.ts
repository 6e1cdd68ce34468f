import { ThrownSet } from "../../base/errors/thrown-set.js";
import { isObject } from "../../base/values.js";

let shown: ThrownSet | undefined;
const unseenHints = new WeakMap<object, string>();

/** Remembers what tasks have told the user, so that `main` does not tell it again. */
export function noteShown(error: unknown): void {
  shown ??= new ThrownSet();
  shown.add(error);
}

export function wasShown(error: unknown): boolean {
  return shown?.has(error) ?? false;
}

/** In quiet mode a task prints nothing, so its hint travels with its error. */
export function noteUnseenHint(error: unknown, hint: string): void {
  if (isObject(error) && !unseenHints.has(error)) unseenHints.set(error, hint);
}

export function unseenHint(error: unknown): string | undefined {
  return isObject(error) ? unseenHints.get(error) : undefined;
}
