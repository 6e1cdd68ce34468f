import { StringDecoder } from "node:string_decoder";
import { CODE_PAGES } from "./code-pages.js";

/** Turns chunks of bytes into text, holding back a character that is split between two. */
export interface Decoder {
  write(bytes: Buffer): string;
  end(): string;
}

/** These mean what they do in Node. `TextDecoder` takes `latin1` and `ascii` for windows-1252. */
const NODE_ENCODINGS = ["utf8", "utf-8", "utf16le", "utf-16le", "latin1", "ascii"];
const MULTI_BYTE = ["shift_jis", "euc-jp", "euc-kr", "gbk", "gb18030", "big5"];

/** Whether `createDecoder` knows `label`. */
export function isEncoding(label: string): boolean {
  try {
    createDecoder(label);
    return true;
  } catch {
    return false;
  }
}

/** A decoder that keeps a byte order mark. Throws for a label that it does not know. */
export function createDecoder(label: string): Decoder {
  if (NODE_ENCODINGS.includes(label)) return new StringDecoder(label as BufferEncoding);
  const upperHalf = CODE_PAGES.get(label.toLowerCase());
  if (upperHalf) {
    const translate = (byte: string): string => upperHalf.charAt(byte.charCodeAt(0) - 128);
    return { write: (bytes) => bytes.toString("latin1").replace(/[\x80-\xff]/g, translate), end: () => "" };
  }
  const decoder = new TextDecoder(label, { ignoreBOM: true });
  return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
}

/** Where the first whole character begins in `tail`, which is what is left after `droppedBytes`. */
export function firstCharacter(tail: Buffer, label: string, droppedBytes: number): number {
  if (CODE_PAGES.has(label.toLowerCase())) return 0;
  const { encoding } = new TextDecoder(label === "utf16le" ? "utf-16le" : label);
  let start = 0;
  if (encoding === "utf-8") {
    while (start < 3 && ((tail[start] ?? 0) & 0xc0) === 0x80) start++;
  } else if (encoding === "utf-16le" || encoding === "utf-16be") {
    start = droppedBytes % 2;
    const highByte = tail[encoding === "utf-16le" ? start + 1 : start] ?? 0;
    const isLowSurrogate = (highByte & 0xfc) === 0xdc;
    if (isLowSurrogate) start += 2;
  } else if (MULTI_BYTE.includes(encoding)) {
    // A second byte looks like a first one, but is never as low as a space or a newline.
    start = Math.max(
      0,
      tail.findIndex((byte) => byte < 0x30),
    );
  }
  return start;
}
