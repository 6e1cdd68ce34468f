import type { Attributes } from "@opentelemetry/api";
import type { Fields, FinishEvent } from "tasklight";
import { plainText } from "./text.js";

export function outcomeAttributes(event: FinishEvent, warnings: number, droppedEvents: number): Attributes {
  const { state, attempts, message, hint, allowed, resumed } = event;
  return {
    "tasklight.state": state,
    "tasklight.attempts": attempts,
    "tasklight.warnings": warnings,
    ...(message && { "tasklight.message": plainText(message) }),
    ...(hint && { "tasklight.hint": plainText(hint) }),
    ...(allowed && { "tasklight.failure_allowed": true }),
    ...(resumed && { "tasklight.resumed": true }),
    ...(droppedEvents > 0 && { "tasklight.dropped_events": droppedEvents }),
  };
}

export function fieldAttributes(fields: Fields): Attributes {
  const attributes: Attributes = {};
  for (const [key, value] of Object.entries(fields)) {
    if (value === null) continue;
    // A number keeps its type, unless it holds a secret.
    const text = plainText(String(value));
    attributes[`tasklight.field.${plainText(key)}`] = text === String(value) ? value : text;
  }
  return attributes;
}
