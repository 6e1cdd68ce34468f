import { stripVTControlCharacters } from "node:util";
import type { Span } from "@opentelemetry/api";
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

export function setOutcome(span: Span, event: FinishEvent, warnings: number, droppedEvents: number): void {
  span.setAttribute("tasklight.state", event.state);
  span.setAttribute("tasklight.attempts", event.attempts);
  span.setAttribute("tasklight.warnings", warnings);
  if (event.message) span.setAttribute("tasklight.message", plainText(event.message));
  if (event.hint) span.setAttribute("tasklight.hint", plainText(event.hint));
  if (event.allowed) span.setAttribute("tasklight.failure_allowed", true);
  if (event.resumed) span.setAttribute("tasklight.resumed", true);
  if (droppedEvents > 0) span.setAttribute("tasklight.dropped_events", droppedEvents);
}

export function setFields(span: Span, fields: Fields): void {
  for (const [key, value] of Object.entries(fields)) {
    if (value === null) continue;
    // A number keeps its type, unless it holds a secret.
    const text = plainText(String(value));
    span.setAttribute(`tasklight.field.${plainText(key)}`, text === String(value) ? value : text);
  }
}
