import { stripVTControlCharacters } from "node:util";
import type { Attributes } from "@opentelemetry/api";
import type { Fields, FinishEvent } from "tasklight";
import { maskSecrets } from "tasklight/adapter";

/** Collectors refuse a whole batch that is too large, so one long line must not make it so. */
const MAX_TEXT = 4096;

/**
 * Text for a span: no colour codes, no secrets, and of bounded length. Events come masked, but a span holds them until
 * its task ends, and a secret may have been registered since.
 */
export function plainText(text: string, limit = MAX_TEXT): string {
  const masked = maskSecrets(text);
  const plain = masked.includes("\x1b") ? stripVTControlCharacters(masked) : masked;
  if (plain.length <= limit) return plain;
  return `${plain.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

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
