import { stripVTControlCharacters } from "node:util";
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
