// The ways in which tools write a character other than as itself. Each tool escapes its own subset of characters, so
// the search for secrets tries every reading of each character, and needs no list of whole spellings.

/** One way to read the text at some place: `length` code units of it stand for `character`. */
interface Reading {
  character: string;
  length: number;
}

const AFTER_BACKSLASH: Record<string, string> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
/** In UTF-8, only a byte from here on has others after it. */
const FIRST_LEADING_BYTE = 0xc0;
const ENTITIES: Record<string, string> = { amp: "&", apos: "'", gt: ">", lt: "<", quot: '"' };

const fromCode = (digits: string, radix: number): string =>
  String.fromCodePoint(Math.min(Number.parseInt(digits, radix), 0x10ffff));

type Reader = (text: string, at: number) => Reading[];

/** By the character that an escape begins with. Backslashes multiply when escaped text is escaped again. */
const createReaders = (): Record<string, Reader[]> => ({
  // URLs, and URLs inside URLs.
  "%": [bytes(/%([\da-f]{2})/iy), bytes(/%25([\da-f]{2})/iy)],
  "+": [character(/(\+)/y, () => " ")],
  // JSON, string literals and the shell.
  "\\": [
    character(/\\{1,7}([ -/:-@[\]-`{-~])/y),
    character(/\\(\\)/y),
    character(/\\{3}(\\)/y),
    character(/\\{1,4}([abeEfnrtv])/y, (letter) => AFTER_BACKSLASH[letter.toLowerCase()]),
    character(/\\{1,4}u([\da-f]{4})/iy, (digits) => fromCode(digits, 16)),
    bytes(/\\{1,4}(?:x([\da-f]{2})|([0-3][0-7]{2}))/iy),
  ],
  // Between single quotes, bash writes '\'' and Python's shlex '"'"'. SQL, CSV, YAML and PowerShell double a quote.
  "'": [character(/(')(?:\\{1,4}'|\\?"'\\?")'/y), character(/'(')/y)],
  '"': [character(/"(")/y)],
  // HTML and XML.
  "&": [
    character(/&(amp|apos|gt|lt|quot);/y, (name) => ENTITIES[name]),
    character(/&#(\d{1,7});/y, (digits) => fromCode(digits, 10)),
    character(/&#x([\da-f]{1,6});/iy, (digits) => fromCode(digits, 16)),
  ],
});
/** Made at the first use, since most programs never show a text that is like a secret. */
let readers: Record<string, Reader[]> | undefined;

/** Matches wherever one of the readers does, and in few other places. */
const ESCAPE_START = /[\\+]|%[\da-f]|'['"\\]|""|&[#aglq]/gi;
/** Past the end of any text. `Infinity` would make the search count in floating point. */
export const NOWHERE: number = 2 ** 29;
/** Four bytes, each with four backslashes. */
export const LONGEST_ESCAPE = 28;
const CUT_ESCAPE = /(?:(?:%[\da-f]{0,4}){1,4}|(?:\\[ux]?[\da-f]{0,4}){1,16}|'[\\"']{0,5}|&#?\w{0,7})$/iy;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The first place at or after `from` where an escape may begin, or `NOWHERE`. */
export function nextEscape(text: string, from: number): number {
  return matchAt(ESCAPE_START, text, from)?.index ?? NOWHERE;
}

/** Whether all that is left of `text` at `at` may be the start of an escape. */
export function isCutEscape(text: string, at: number): boolean {
  return matchAt(CUT_ESCAPE, text, at) !== null;
}

/** What the text at `at` may stand for, other than itself. */
export function readEscapes(text: string, at: number): Reading[] {
  const readings: Reading[] = [];
  readers ??= createReaders();
  for (const read of readers[text.charAt(at)] ?? [])
    for (const reading of read(text, at)) readings.push(reading);
  return readings;
}

/** Reads one character. `decode` is given the pattern's group. */
function character(pattern: RegExp, decode: (group: string) => string | undefined = String): Reader {
  return (text, at) => {
    const match = matchAt(pattern, text, at);
    return match ? [{ character: decode(match[1] as string) as string, length: match[0].length }] : [];
  };
}

/**
 * Reads a byte, which is a character of Latin-1 or the first of up to four that make one in UTF-8. The pattern's first
 * group is hexadecimal, and its second octal.
 */
function bytes(pattern: RegExp): Reader {
  return (text, at) => {
    const readings: Reading[] = [];
    const read: number[] = [];
    let length = 0;
    do {
      const match = matchAt(pattern, text, at + length);
      if (!match) break;
      const [written, hexadecimal, octal = ""] = match;
      const byte = hexadecimal ? Number.parseInt(hexadecimal, 16) : Number.parseInt(octal, 8);
      read.push(byte);
      length += written.length;
      readings.push({
        character: read.length > 1 ? Buffer.from(read).toString() : String.fromCharCode(byte),
        length,
      });
    } while (read.length < 4 && (read[0] as number) >= FIRST_LEADING_BYTE);
    return readings;
  };
}
