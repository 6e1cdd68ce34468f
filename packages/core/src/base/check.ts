import { adviceOnName, adviceOnValue } from "./advice.js";
import { builtin } from "./builtin.js";
import { marksSecret, SHORTEST_GUESSED_SECRET } from "./text/environment-secrets.js";
import { mask } from "./text/mask.js";
import { isThenable } from "./values.js";

/** A mistyped name from a list, such as that of a theme. */
const NAME = /^[a-z -]{0,24}$/i;

/** Throws unless `value` is acceptable; `name` is what the message calls it. */
export type Check = (value: unknown, name: string) => void;

/**
 * Throws `Invalid <name>: expected <expected>, got <value>`, as a `TypeError` unless `Kind` is given. A value that
 * could be or hold a secret is named only by its type.
 */
export function invalid(name: string, value: unknown, expected: string, Kind = TypeError): never {
  const advice = adviceOnValue(name, value);
  const shown = mayQuote(name, value, Kind === RangeError)
    ? mask(builtin("node:util").inspect(value))
    : typeOf(value);
  throw new Kind(`Invalid ${name}: expected ${expected}, got ${shown}${advice ? `. ${advice}` : ""}`);
}

function mayQuote(name: string, value: unknown, isOfRightType: boolean): boolean {
  if (value === undefined || value === null) return true;
  if (typeof value === "object" || marksSecret(name.replaceAll(".", "_"))) return false;
  if (typeof value !== "string") return true;
  return value.length < SHORTEST_GUESSED_SECRET || (isOfRightType && NAME.test(value));
}

function typeOf(value: unknown): string {
  if (typeof value === "string") return `a string of ${value.length} characters`;
  if (typeof value !== "object") return `a ${typeof value}`;
  if (Array.isArray(value)) return value.length === 0 ? "an empty array" : "an array";
  return isThenable(value) ? "a promise" : "an object";
}

/** Makes a check that throws a `TypeError` for what `accepts` refuses. `expected` reads like `"a string"`. */
export function check(expected: string, accepts: (value: unknown) => boolean): Check {
  return (value, name) => {
    if (!accepts(value)) invalid(name, value, expected);
  };
}

/** Makes a check that throws a `TypeError` for what is not a number, and a `RangeError` for one out of range. */
export function number(expected: string, inRange: (value: number) => boolean): Check {
  return (value, name) => {
    if (typeof value !== "number") invalid(name, value, expected);
    if (!inRange(value)) invalid(name, value, expected, RangeError);
  };
}

/** Makes a check that takes only these values, and lists them in its error. */
export function oneOf(choices: readonly unknown[]): Check {
  return (value, name) => {
    if (choices.includes(value)) return;
    invalid(name, value, `one of ${choices.join(", ")}`, typeof value === "string" ? RangeError : TypeError);
  };
}

export function hasMethod(value: unknown, name: string): boolean {
  return typeof (value as Record<string, unknown> | null | undefined)?.[name] === "function";
}

export const boolean: Check = check("true or false", (value) => typeof value === "boolean");
export const string: Check = check("a string", (value) => typeof value === "string");
export const callable: Check = check("a function", (value) => typeof value === "function");
export const stream: Check = check("a writable stream", (value) => hasMethod(value, "write"));
export const signal: Check = check("an AbortSignal", (value) => hasMethod(value, "addEventListener"));
export const countOrInfinity: Check = number(
  "a whole number, 0 or more",
  (value) => value === Infinity || (Number.isInteger(value) && value >= 0),
);
export const duration: Check = number("milliseconds, 0 or more", (value) => value >= 0);

/** Checks every option that is set. An unknown name is an error too, since it is most often a typo. */
export function checkOptions(options: unknown, checks: Record<string, Check>, owner?: string): void {
  if (options === undefined) return;
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    invalid(owner ?? "options", options, "an object");
  }
  for (const key in options) {
    const value = (options as Record<string, unknown>)[key];
    if (value === undefined) continue;
    const name = owner ? `${owner}.${key}` : key;
    if (Object.hasOwn(checks, key)) checks[key]?.(value, name);
    // The value is not shown, since nothing is known of what it holds.
    else throw new TypeError(`Invalid option "${name}": ${adviceOnName(key, Object.keys(checks))}`);
  }
}
