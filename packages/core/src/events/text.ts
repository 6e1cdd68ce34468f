import { hasSecrets, mask } from "../base/text/mask.js";
import type { TaskEvent } from "./types.js";

/** Whether a property holds one of the format's own words. Comparing is quicker than a set, and each event comes here. */
function isKeyword(key: string): boolean {
  return key === "type" || key === "state" || key === "kind" || key === "display";
}

/** An event, or other plain data, with `change` applied to all the text in it. Only what changes is copied. */
export function mapText<T>(data: T, change: (text: string) => string): T {
  if (typeof data === "string") return change(data) as T;
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map((item) => mapText(item, change)) as T;
  let result = data;
  for (const key in data) {
    const value = data[key];
    if (typeof value === "number" || isKeyword(key)) continue;
    const changed =
      key === "fields" || key === "meta" ? mapFields(value as object, change) : mapText(value, change);
    if (changed !== value) result = { ...result, [key]: changed };
  }
  return result;
}

/** The names of fields are text too, and so is a number that holds a secret. */
function mapFields(fields: object | undefined, change: (text: string) => string): object | undefined {
  const changeValue = (value: unknown): unknown => {
    const changed = change(String(value));
    return changed === String(value) ? value : changed;
  };
  const entries = Object.entries(fields ?? {}).map(([key, value]) => [change(key), changeValue(value)]);
  return fields && Object.fromEntries(entries);
}

/** As `withoutSecrets`. Log lines come by the million, and have one text, so they are not searched for others. */
export function maskEvent(event: TaskEvent): TaskEvent {
  if (event.type !== "log") return withoutSecrets(event);
  const message = mask(event.message);
  return message === event.message ? event : { ...event, message };
}

/** An event, or other plain data, with every registered secret masked. Call it when you write what you have held. */
export function withoutSecrets<T>(data: T): T {
  return hasSecrets() ? mapText(data, mask) : data;
}
