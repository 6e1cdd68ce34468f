// The record's file format, which docs/reference/resume-format.md describes. Users keep these files:
// a change that an older release would misread needs a new VERSION.
import { builtin } from "../base/builtin.js";
import type { Encoded } from "./values.js";

const VERSION = 1;
const [TAB, NEWLINE, SPACE] = [9, 10, 32];
const CHECKSUM_LENGTH = 8;

export const HEADER: string = `{"format":"tasklight-resume","version":${VERSION}}\n`;
/** A later format may have more members in its header, in any order. */
const ANY_HEADER = /^(?=.*"format": ?"tasklight-resume").*"version": ?(\d+)/;

/** The `parent` of the tasks that the resumable function starts itself. */
export const ROOT = "";

/** What the record says of a finished step, of a task that went wrong or was skipped, or of a task above these. */
export interface TaskEntry {
  /** From `nameForKey` or `nameForTitle`. */
  name: string;
  parent: string;
  /** Only for a task with no key: how many of its siblings with no key were made before it. */
  position?: number | undefined;
  /** Only for a finished step. */
  value?: Encoded | undefined;
  /** `failed` is only for a task with no key. One with a key and no value has been begun. */
  state?: "failed" | "skipped" | undefined;
}

export const hasKey = (entry: TaskEntry): boolean => entry.position === undefined;

/** An entry, and where it is in the file: in bytes, without its line break. */
export interface Line {
  entry: TaskEntry;
  offset: number;
  length: number;
}

/** Ids, keys and titles are stored as digests, since any of them may hold a secret, even one that is registered later. */
function digest(parts: string[], encoding: "hex" | "base64url"): string {
  // JSON keeps the parts apart, and escapes the lone surrogates that UTF-8 would make all alike.
  return builtin("node:crypto").hash("sha256", JSON.stringify(parts), encoding);
}

/** In hex, since a file system may ignore case. */
export const nameForId = (id: string): string => digest([id], "hex").slice(0, 32);
export const nameForKey = (key: string): string => digest([key], "base64url").slice(0, 20);
export const nameForTitle = (parent: string, title: string): string =>
  digest([parent, title], "base64url").slice(0, 20);

function checksum(json: string | Buffer): string {
  const crc = builtin("node:zlib").crc32(json);
  // In halves, since V8 is slow to write a number over 2^31 in hex.
  return (crc >>> 16).toString(16).padStart(4, "0") + (crc & 0xffff).toString(16).padStart(4, "0");
}

export function formatEntry(entry: TaskEntry): string {
  const json = JSON.stringify(entry);
  return `${json}\t${checksum(json)}\n`;
}

/**
 * `end` is the length of the part that is whole: a crash cut short whatever follows.
 * Throws if the file is of a newer format, or is damaged before its last entry.
 */
export function parseRecord(bytes: Buffer, path: string): { entries: Line[]; end: number } {
  const refusal = (why: string): Error =>
    new Error(`The resume record ${path} ${why} or pass fresh: true to start over.`);
  const entries: Line[] = [];
  const start = bytes.toString("utf8", 0, HEADER.length);
  if (start !== HEADER) {
    if (HEADER.startsWith(start)) return { entries, end: 0 };
    const version = Number(ANY_HEADER.exec(bytes.toString())?.[1]);
    const newer = `has format ${version}, which is newer than this Tasklight reads. Upgrade Tasklight,`;
    throw refusal(version > VERSION ? newer : "is damaged at line 1. Delete it");
  }
  let offset = HEADER.length;
  for (let lineNumber = 2; offset < bytes.length; lineNumber++) {
    const end = bytes.indexOf(NEWLINE, offset);
    const isErased = bytes[offset] === SPACE && end !== -1;
    if (!isErased) {
      const entry = parseEntry(bytes, offset, end);
      if (entry) entries.push({ entry, offset, length: end - offset });
      else if (isLastEntry(bytes.subarray(offset))) break;
      else throw refusal(`is damaged at line ${lineNumber}. Delete it`);
    }
    offset = end + 1;
  }
  return { entries, end: offset };
}

function parseEntry(bytes: Buffer, start: number, end: number): TaskEntry | undefined {
  const tab = end - CHECKSUM_LENGTH - 1;
  if (tab <= start || bytes[tab] !== TAB) return undefined;
  const json = bytes.subarray(start, tab);
  return checksum(json) === bytes.toString("latin1", tab + 1, end) ? JSON.parse(json.toString()) : undefined;
}

/** A damaged line break joins two entries in one line, but then more than a checksum follows the first tab. */
function isLastEntry(rest: Buffer): boolean {
  const [newline, tab] = [rest.indexOf(NEWLINE), rest.indexOf(TAB)];
  if (newline !== -1 && newline < rest.length - 1) return false;
  return tab === -1 || rest.length - tab <= CHECKSUM_LENGTH + 2;
}
