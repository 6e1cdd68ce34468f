import { isCutEscape, LONGEST_ESCAPE, nextEscape, readEscapes } from "./escaped-characters.js";
import { CONTROLS } from "./escapes.js";
import { advance, type Cursor, endsWord, Trie } from "./trie.js";

/** Anything shorter would be found all over ordinary text. */
export const SHORTEST_SECRET = 4;

const HASH_BITS = 20;

/** Finds secrets in one pass over a text, whichever of their characters are escaped. */
export class SecretSearch {
  readonly #forms = new Trie();
  /** 1 at the hash of each form's first characters. It rules out nearly every place in a text without the trie. */
  readonly #beginnings = new Uint8Array(2 ** HASH_BITS);

  add(value: string): void {
    for (const form of formsOf(value)) {
      this.#forms.add(form);
      this.#beginnings[hashAt(form, 0)] = 1;
    }
  }

  /** `isUnfinished`: the text stops short, so the start of a secret at its end is masked too. */
  mask(text: string, isUnfinished: boolean): string {
    // A long line may have been cut in the middle of a secret that was registered only later.
    const parts = splitAtCuts(text);
    return parts
      .map((part, index) => this.#maskPart(part, isUnfinished || index < parts.length - 1))
      .join("");
  }

  #maskPart(text: string, isUnfinished: boolean): string {
    const masked = this.#replace(text, isUnfinished);
    // Colour codes can split a secret. Such a text loses them, since it is shown without what they hide.
    const visible = masked.replace(CONTROLS, (code) => ("\n\r\t".includes(code) ? code : ""));
    if (visible.length === masked.length) return masked;
    const remasked = this.#replace(visible, isUnfinished);
    return remasked === visible ? masked : remasked;
  }

  #replace(text: string, isUnfinished: boolean): string {
    let result = "";
    let end = 0;
    let escapeAt = -1;
    const cutEscapeAt = isUnfinished ? text.length - LONGEST_ESCAPE : Infinity;
    for (let at = 0; at <= text.length - SHORTEST_SECRET; at++) {
      if (escapeAt < at) escapeAt = nextEscape(text, at);
      // The hash is of characters as they stand, so it says nothing where one is, or may be, escaped.
      const isLiteral = at + SHORTEST_SECRET <= Math.min(escapeAt, cutEscapeAt);
      if (isLiteral && !this.#beginnings[hashAt(text, at)]) continue;
      const found = this.#endOfSecretAt(text, at, isUnfinished);
      if (found === 0) continue;
      // Secrets that overlap share one mark.
      if (at >= end) result += `${text.slice(end, at)}***`;
      end = Math.max(end, found);
    }
    return result + text.slice(end);
  }

  /** Where the longest secret that begins at `start` ends, or 0. `%41` may be `A` or itself, so both are followed. */
  #endOfSecretAt(text: string, start: number, isUnfinished: boolean): number {
    let end = 0;
    const paths: [Cursor | undefined, number][] = [[this.#forms.start, start]];
    // A run of backslashes can be read in exponentially many ways, which lead to few places.
    let reached: Set<string> | undefined;
    for (let [cursor, at] of paths) {
      for (; cursor; cursor = advance(cursor, text.charAt(at++))) {
        if (endsWord(cursor)) end = Math.max(end, at);
        if (isUnfinished && at > start && (at === text.length || isCutEscape(text, at))) return text.length;
        if (at === text.length) break;
        for (const { character, length } of readEscapes(text, at)) {
          const next = advance(cursor, character);
          if (!next) continue;
          const place = `${next.branch.id} ${next.offset} ${at + length}`;
          reached ??= new Set();
          if (!reached.has(place)) paths.push([next, at + length]);
          reached.add(place);
        }
      }
    }
    return end;
  }
}

/** Splits `text` where `clipLine` has cut it, before each mark. */
function splitAtCuts(text: string): string[] {
  return text.includes(" characters cut]") ? text.split(/(?= \.\.\. \[\d+ characters cut\])/) : [text];
}

/** A hash of the four characters at `at`. */
function hashAt(text: string, at: number): number {
  const code = (offset: number): number => text.charCodeAt(at + offset) << (8 * offset);
  return Math.imul(code(0) ^ code(1) ^ code(2) ^ code(3), 0x9e3779b1) >>> (32 - HASH_BITS);
}

/** The value and each of its lines, as they are and in the encodings that do not go character by character. */
function formsOf(value: string): string[] {
  const lines = value.split(/[\r\n]/);
  // Text is shown without its tabs and other controls, so what lies between them must be found by itself.
  const pieces = [...lines, ...value.split(CONTROLS)].map((piece) => piece.trim());
  const parts = new Set([value, ...pieces]);
  const isLongEnough = (text: string): boolean => text.length >= SHORTEST_SECRET;
  return [...parts].filter(isLongEnough).flatMap(encodingsOf).filter(isLongEnough);
}

function encodingsOf(text: string): string[] {
  const bytes = Buffer.from(text);
  return [
    text,
    // It differs if the text has half a surrogate pair, which UTF-8 cannot hold.
    bytes.toString(),
    ...(["base64", "base64url"] as const).flatMap((encoding) => [
      bytes.toString(encoding),
      ...[0, 1, 2].map((offset) => insideBase64(bytes, offset, encoding)),
    ]),
  ];
}

/** The characters that `bytes` alone decide, when `offset` other bytes come before them. */
function insideBase64(bytes: Buffer, offset: number, encoding: BufferEncoding): string {
  const encoded = Buffer.concat([Buffer.alloc(offset), bytes]).toString(encoding);
  return encoded.slice(Math.ceil((offset * 8) / 6), Math.floor(((offset + bytes.length) * 8) / 6));
}
