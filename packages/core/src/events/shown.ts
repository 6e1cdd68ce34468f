import { shared, sharedPer } from "../base/shared.js";
import { isObject, peek } from "../base/values.js";

const MAX_PRIMITIVES = 1000;

const hints = shared("hints", () => new WeakMap<object, string>());

/** A set of thrown values that keeps no error alive. Of strings and the like it remembers the newest. */
export class ThrownSet {
  readonly #objects = new WeakSet<object>();
  readonly #primitives = new Set<unknown>();

  add(value: unknown): void {
    if (isObject(value)) this.#objects.add(value);
    else if (this.#primitives.add(value).size > MAX_PRIMITIVES) {
      this.#primitives.delete(this.#primitives.values().next().value);
    }
  }

  /** An error from another thread or process is a copy, so adding its stack stands for adding it. */
  readonly has = (value: unknown): boolean => {
    if (!isObject(value)) return this.#primitives.has(value);
    const stack = peek(value, "stack");
    return this.#objects.has(value) || (typeof stack === "string" && this.#primitives.has(stack));
  };
}

/** The errors that tasks have drawn on an output's `display`, which `main` does not print there again. */
export const shownOn: (display: object) => ThrownSet = sharedPer("shown", () => new ThrownSet());

export function noteShownOn(display: object | undefined, errors: unknown[]): void {
  if (display) for (const error of errors) shownOn(display).add(error);
}

/** A task's hint travels with its error, for when `main` is the first to print that. */
export function noteHint(error: unknown, hint: string): void {
  if (isObject(error) && !hints().has(error)) hints().set(error, hint);
}

export function hintFor(error: unknown): string | undefined {
  return isObject(error) ? hints().get(error) : undefined;
}
