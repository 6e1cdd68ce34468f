import { isCutEscape, LONGEST_ESCAPE, NOWHERE, nextEscape, readEscapes } from "./escaped-characters.js";
import { CONTROLS } from "./escapes.js";
import { advance, type Cursor, endsWord, Trie } from "./trie.js";

/** Anything shorter would be found all over ordinary text. */
export const SHORTEST_SECRET = 4;

/** The characters that are hashed together. */
const GRAM = SHORTEST_SECRET;
const MIXER = 0x9e3779b1 | 0;
/** Enough that thousands of secrets leave most hashes unused. More would cost every start some pages of memory. */
const HASH_BITS = 21;
/** The search steps over the text by up to this many characters, less those of a gram. */
const MAX_WINDOW = 20;
/** A longer form is sought in pieces, or one that repeats itself would take quadratic time. */
const MAX_PIECE = 256;
/** Matches in any text that has an escape, a control or the mark of a cut, and so may hide a secret. */
const DISGUISE = /[\\+%'"&\]\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/;

/** Finds secrets in one pass over a text, whichever of their characters are escaped. */
export class SecretSearch {
  readonly #forms = new Trie();
  /** Most programs never show a text that is like a secret, so forms go into the trie only once one does. */
  readonly #newForms: string[] = [];
  /** A bit for the hash of each gram in a form's window. It rules out nearly every place in a text without the trie. */
  readonly #grams = new Int32Array(2 ** HASH_BITS / 32);
  /** How many of each form's first characters are its window. No form is shorter. */
  #window = MAX_WINDOW;
  /** A line is masked for its event, and again by each renderer. */
  #lastClean = "";

  add(value: string): void {
    this.#lastClean = "";
    for (const form of formsOf(value)) {
      this.#newForms.push(form);
      this.#window = Math.min(this.#window, form.length);
      for (let at = 0, gram = 0; at < this.#window; at++) {
        gram = (gram << 8) ^ form.charCodeAt(at);
        const hash = Math.imul(gram, MIXER) >>> (32 - HASH_BITS);
        if (at >= GRAM - 1) (this.#grams[hash >>> 5] as number) |= 1 << hash;
      }
    }
  }

  /** `isUnfinished`: the text stops short, so the start of a secret at its end is masked too. */
  mask(text: string, isUnfinished: boolean): string {
    if (!isUnfinished && (text.length < this.#window || text === this.#lastClean)) return text;
    const isPlain = !isUnfinished && !DISGUISE.test(text);
    const masked = isPlain ? this.#replace(text, false, NOWHERE) : this.#maskAtCuts(text, isUnfinished);
    if (!isUnfinished && masked === text) this.#lastClean = text;
    return masked;
  }

  /** A long line may have been cut by `clipLine` in the middle of a secret that was registered only later. */
  #maskAtCuts(text: string, isUnfinished: boolean): string {
    if (!text.includes(" characters cut]")) return this.#maskPart(text, isUnfinished);
    const parts = text.split(/(?= \.\.\. \[\d+ characters cut\])/);
    return parts
      .map((part, index) => this.#maskPart(part, isUnfinished || index < parts.length - 1))
      .join("");
  }

  #maskPart(text: string, isUnfinished: boolean): string {
    const masked = this.#replace(text, isUnfinished, nextEscape(text, 0));
    // Colour codes can split a secret. Such a text loses them, since it is shown without what they hide.
    const visible = masked.replace(CONTROLS, (code) => ("\n\r\t".includes(code) ? code : ""));
    if (visible.length === masked.length) return masked;
    const remasked = this.#replace(visible, isUnfinished, nextEscape(visible, 0));
    return remasked === visible ? masked : remasked;
  }

  #replace(text: string, isUnfinished: boolean, firstEscapeAt: number): string {
    const window = this.#window;
    const lastStart = text.length - (isUnfinished ? SHORTEST_SECRET : window);
    const cutEscapeAt = isUnfinished ? text.length - LONGEST_ESCAPE : NOWHERE;
    let result = "";
    let end = 0;
    let escapeAt = firstEscapeAt;
    for (let at = 0; at <= lastStart; at++) {
      if (escapeAt < at) escapeAt = nextEscape(text, at);
      // A gram is of characters as they stand, so it says nothing where one is, or may be, escaped.
      const literal = Math.min(escapeAt, cutEscapeAt) - at;
      // Any secret that begins in the window, up to its last gram, contains that gram.
      if (literal >= window && !this.#hasGram(text, at + window - GRAM)) at += window - GRAM;
      else if (literal < GRAM || this.#hasGram(text, at)) {
        const found = this.#endOfSecretAt(text, at, isUnfinished);
        // Secrets that overlap share one mark.
        if (found > 0 && at >= end) result += `${text.slice(end, at)}***`;
        end = Math.max(end, found);
      }
    }
    return end === 0 ? text : result + text.slice(end);
  }

  #hasGram(text: string, at: number): boolean {
    const gram =
      (text.charCodeAt(at) << 24) ^
      (text.charCodeAt(at + 1) << 16) ^
      (text.charCodeAt(at + 2) << 8) ^
      text.charCodeAt(at + 3);
    const hash = Math.imul(gram, MIXER) >>> (32 - HASH_BITS);
    return ((this.#grams[hash >>> 5] as number) & (1 << hash)) !== 0;
  }

  /** Where the longest secret that begins at `start` ends, or 0. `%41` may be `A` or itself, so both are followed. */
  #endOfSecretAt(text: string, start: number, isUnfinished: boolean): number {
    if (this.#newForms.length > 0) for (const form of this.#newForms.splice(0)) this.#forms.add(form);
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

/** The value and each of its lines, as they are and in the encodings that do not go character by character. */
function formsOf(value: string): Set<string> {
  // Text is shown without its tabs and other controls, so what lies between them must be found by itself.
  const between = DISGUISE.test(value) ? [...value.split(/[\r\n]/), ...value.split(CONTROLS)] : [value];
  const parts = new Set([value, ...between.map((part) => part.trim())]);
  const forms = new Set<string>();
  for (const part of parts) {
    if (part.length >= SHORTEST_SECRET) for (const encoded of encodingsOf(part)) addInPieces(encoded, forms);
  }
  return forms;
}

function encodingsOf(text: string): string[] {
  const padded = Buffer.from(`\0\0${text}`);
  const { length } = padded;
  // The second differs if the text has half a surrogate pair, which UTF-8 cannot hold.
  const encodings = [text, padded.toString("utf8", 2)];
  for (const encoding of ["base64", "base64url"] as const) {
    for (let before = 0; before <= 2; before++) {
      const encoded = padded.toString(encoding, 2 - before);
      if (before === 0) encodings.push(encoded);
      // In longer data, these are the characters that the text alone decides.
      encodings.push(encoded.slice(Math.ceil((before * 8) / 6), Math.floor(((before + length - 2) * 8) / 6)));
    }
  }
  return encodings;
}

/** The pieces overlap, so that they share one mark. None divides a surrogate pair, which is escaped as one character. */
function addInPieces(form: string, forms: Set<string>): void {
  if (form.length <= MAX_PIECE) {
    if (form.length >= SHORTEST_SECRET) forms.add(form);
    return;
  }
  const whole = (at: number): number => ((form.codePointAt(at - 1) ?? 0) > 0xffff ? at - 1 : at);
  const lastStart = form.length - MAX_PIECE;
  for (let at = 0; at < lastStart; at += MAX_PIECE - GRAM)
    forms.add(form.slice(whole(at), whole(at + MAX_PIECE)));
  forms.add(form.slice(whole(lastStart)));
}
