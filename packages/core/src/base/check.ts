import { adviceOnName, adviceOnValue } from "./advice.js";
import { builtin } from "./builtin.js";
import { hasSecrets } from "./text/mask.js";

/** Throws unless `value` is acceptable; `name` is what the message calls it. */
export type Check = (value: unknown, name: string) => void;

/** Throws `Invalid <name>: expected <expected>, got <value>`, as a `TypeError` unless `Kind` is given. */
export function invalid(name: string, value: unknown, expected: string, Kind = TypeError): never {
  // A secret that is cut short could not be masked when this error is printed.
  const maxStringLength = hasSecrets() ? null : 80;
  const shown = builtin("node:util").inspect(value, { depth: 0, breakLength: Infinity, maxStringLength });
  const advice = adviceOnValue(name, value);
  throw new Kind(`Invalid ${name}: expected ${expected}, got ${shown}${advice ? `. ${advice}` : ""}`);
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
    else unknownOption(name, key, value, Object.keys(checks));
  }
}

function unknownOption(name: string, key: string, value: unknown, known: string[]): never {
  const advice = adviceOnName(key, known);
  if (advice) throw new TypeError(`Invalid option "${name}": ${advice}`);
  return invalid(`option "${name}"`, value, `only the options ${known.join(", ")}`);
}
