import { stripVTControlCharacters } from "node:util";

/** Collectors refuse a whole batch that is too large, so one long line must not make it so. */
const MAX_TEXT = 4096;

/** Text for a span: no colour codes, and of bounded length. */
export function plainText(text: string, limit = MAX_TEXT): string {
  const plain = text.includes("\x1b") ? stripVTControlCharacters(text) : text;
  if (plain.length <= limit) return plain;
  return `${plain.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}
