import { builtin } from "../builtin.js";
import type { Fields, FieldValue } from "../fields.js";
import { isObject, peek } from "../values.js";
import { cleanLine, clipLines, copyString } from "./clean.js";
import { hasSecrets } from "./mask.js";

/** Formats as `console.log` does, but takes a lone string as it is and never throws. */
export function formatArgs(args: readonly unknown[]): string {
  const first = args[0];
  if (args.length === 1 && typeof first === "string") return first;
  try {
    return builtin("node:util").formatWithOptions(inspecting(), ...args);
  } catch {
    return args.map(toText).join(" ");
  }
}

/** Any value as text, on one line where it can be. */
export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  try {
    if (typeof value === "bigint") return String(value);
    if (value instanceof Error) return String(value.message);
    return builtin("node:util").inspect(value, { ...inspecting(), breakLength: Infinity });
  } catch {
    return "[unprintable value]";
  }
}

/** Node would cut a long string, perhaps in the middle of a secret, before it can be masked. */
function inspecting(): { maxStringLength?: null } {
  return hasSecrets() ? { maxStringLength: null } : {};
}

/** Any value but `undefined` and `null` as text that is fit to keep. */
export function optionalText(value: unknown): string | undefined {
  return value === undefined || value === null ? undefined : copyString(clipLines(toText(value)));
}

/** `current` with `changes` applied, as plain data. A change to `undefined` removes the field. */
export function mergeFields(current: Fields | undefined, changes: unknown): Fields {
  const merged: Record<string, FieldValue> = { ...current };
  if (typeof changes !== "object" || changes === null) return merged;
  try {
    for (const key of Object.keys(changes)) {
      const value = (changes as Record<string, unknown>)[key];
      if (value === undefined) delete merged[key];
      else if (typeof value === "boolean" || Number.isFinite(value)) merged[key] = value as FieldValue;
      else merged[key] = optionalText(value) ?? null;
    }
  } catch {
    // A getter threw: keep the fields read so far.
  }
  return merged;
}

/** `key=value` pairs, with a value quoted when it would otherwise run into the next. */
export function formatFields(fields: Fields | undefined, color: boolean): string {
  let text = "";
  for (const key in fields) {
    const value = fields[key];
    const shown = typeof value === "string" ? quote(cleanLine(value, color)) : value;
    text += `${text && " "}${cleanLine(key, false)}=${shown}`;
  }
  return text;
}

function quote(value: string): string {
  return value === "" || value.includes(" ") ? `"${value.replaceAll('"', '\\"')}"` : value;
}

export function toTable(header: unknown, rows: unknown): { header: string[]; rows: string[][] } {
  const names = toCells(header);
  // A row that is an object gives each column the property of its name.
  const byName = (row: unknown): boolean =>
    isObject(row) && !peek(row, Symbol.iterator) && names.some((name) => peek(row, name) !== undefined);
  return {
    header: names,
    rows: toList(rows).map((row) => toCells(byName(row) ? names.map((name) => peek(row, name)) : row)),
  };
}

/** A row's cells as text. Whatever is not a list counts as a list of one, so that nothing is lost. */
export function toCells(row: unknown): string[] {
  return toList(row).map((cell) => optionalText(cell) ?? "");
}

export function toList(value: unknown): unknown[] {
  if (value === undefined || value === null) return [];
  try {
    return typeof value === "object" && Symbol.iterator in value ? [...(value as unknown[])] : [value];
  } catch {
    return [value];
  }
}
