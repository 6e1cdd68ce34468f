import { isObject, peek } from "../values.js";

const MAX_PRIMITIVES = 1000;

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
