import { isObject } from "../values.js";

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

  readonly has = (value: unknown): boolean =>
    isObject(value) ? this.#objects.has(value) : this.#primitives.has(value);
}
