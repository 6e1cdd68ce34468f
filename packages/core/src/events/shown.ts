import { ThrownSet } from "../base/errors/thrown-set.js";
import { shared } from "../base/shared.js";
import { isObject } from "../base/values.js";

const state = shared("shown", () => ({
  byDisplay: new WeakMap<object, ThrownSet>(),
  hints: new WeakMap<object, string>(),
}));

/** The errors that tasks have drawn on an output's `display`, which `main` does not print there again. */
export function shownOn(display: object): ThrownSet {
  const shown = state().byDisplay.get(display) ?? new ThrownSet();
  state().byDisplay.set(display, shown);
  return shown;
}

export function noteShownOn(display: object | undefined, errors: unknown[]): void {
  if (display) for (const error of errors) shownOn(display).add(error);
}

/** A task's hint travels with its error, for when `main` is the first to print that. */
export function noteHint(error: unknown, hint: string): void {
  if (isObject(error) && !state().hints.has(error)) state().hints.set(error, hint);
}

export function hintFor(error: unknown): string | undefined {
  return isObject(error) ? state().hints.get(error) : undefined;
}
