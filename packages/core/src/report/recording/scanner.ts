import { decodeEvent, decodeExit, isUnknownEvent, parseRecord } from "../../events/decode.js";
import { MAX_EVENT_LINE } from "../../events/encode.js";
import type { ProcessExit } from "../../events/types.js";
import { MAX_LINE, objectFinder } from "./objects.js";
import { runKey, type ScannedEvent, type Stage } from "./runs.js";
import { decode, piecesOf, type Recording } from "./text.js";

const EVENT_SIGN = /\{"tasklight":|"tasklight"\s*:\s*\d/;
const MAX_PREFIX = 200;

/** What text with no events may be instead. */
const OTHER_FORMATS: [sign: RegExp, advice: string][] = [
  [/^\x1f\ufffd/, "This is gzip that was read as text. Pass its bytes."],
  [/t\0a\0s\0k\0l\0/, "This is UTF-16 that was read as UTF-8. Pass its bytes, from the byte-order mark on."],
  [
    /(?:\\"|""|&quot;)tasklight(?:\\"|""|&quot;)/,
    "They are quoted inside another format. Extract them first.",
  ],
  [/^\{"displayTimeUnit"/, "This is a trace, which Perfetto opens."],
];
const USUAL_ADVICE = "A recording is the text that json mode or eventFile writes.";

export type Exits = Map<string, ProcessExit>;
/** The lines that have one kind of fault. */
type Tally = { first: number; last: number; count: number };

/**
 * Picks the events out of a recording's text, and puts how each process ended into `exits`, by its `runKey`.
 * Resolves with the faults that it passed over.
 */
export async function scan(recording: Recording, next: Stage, exits: Exits): Promise<string[]> {
  const damaged: Tally = { first: 0, last: 0, count: 0 };
  const misencoded: Tally = { ...damaged };
  let lineNumber = 1;
  /** Characters since the last newline or object that was taken. */
  let unbroken = 0;
  let prefix = "";
  /** A broken line counts as damage only once something follows it; a last line may simply be cut off. */
  let brokenLine: number | undefined;
  let sawText = false;
  let sawEvent = false;
  let advice: string | undefined;

  const file = objectFinder(takeObject, takeText);
  /** Docker's log wraps each line of stdout and stderr in an object, and a long line in several. */
  const docker = { stdout: objectFinder(takeEvent, passOver), stderr: objectFinder(takeEvent, passOver) };

  function takeObject(json: string): boolean {
    if (!takeEvent(json)) {
      const { log, stream } = parseRecord(json) ?? {};
      if (typeof log !== "string" || (stream !== "stdout" && stream !== "stderr")) return false;
      docker[stream](log);
    }
    for (let at = json.indexOf("\n"); at !== -1; at = json.indexOf("\n", at + 1)) lineNumber++;
    unbroken = 0;
    return true;
  }

  function takeText(text: string): void {
    for (const line of text.length === 1 ? [text] : text.split(/(?<=\n)/)) {
      passOver(line);
      unbroken += line.length;
      if (unbroken > MAX_LINE)
        throw new RangeError(
          `Line ${lineNumber} of the recording is longer than ${MAX_EVENT_LINE} characters, which no event is`,
        );
      if (!line.endsWith("\n")) continue;
      lineNumber++;
      unbroken = 0;
    }
  }

  function takeEvent(json: string): boolean {
    const scanned: ScannedEvent | undefined = decodeEvent(json);
    if (!scanned) {
      if (!EVENT_SIGN.test(json)) return false;
      const record = parseRecord(json);
      // It has its last brace, so it was not just cut off. Whole events may be inside, as in any other object.
      if (!record) addTo(damaged, lineNumber);
      if (record?.tasklight === undefined) return false;
      const exit = decodeExit(record);
      if (exit) exits.set(runKey(record), exit);
    }
    sawEvent = true;
    countBrokenLine();
    if (scanned) {
      if (json.includes("\ufffd")) addTo(misencoded, lineNumber);
      if (scanned.run === undefined) scanned.prefix = prefix;
      next.add(scanned);
    } else if (!isUnknownEvent(json)) addTo(damaged, lineNumber);
    prefix = "";
    return true;
  }

  /** Takes note of a line, or a part of one, that is no event. */
  function passOver(text: string): void {
    prefix = text.endsWith("\n") ? "" : (prefix + text).slice(-MAX_PREFIX);
    if (text.trim() === "") return;
    sawText = true;
    if (brokenLine !== lineNumber) countBrokenLine();
    if (!EVENT_SIGN.test(text)) return;
    sawEvent = true;
    brokenLine = lineNumber;
  }

  function countBrokenLine(): void {
    if (brokenLine !== undefined) addTo(damaged, brokenLine);
    brokenLine = undefined;
  }

  for await (const text of decode(piecesOf(recording))) {
    if (!sawEvent) advice ??= OTHER_FORMATS.find(([sign]) => sign.test(text))?.[1];
    file(text);
  }
  for (const finder of [file, docker.stdout, docker.stderr]) finder("", true);
  if (sawText && !sawEvent) throw new Error(`There are no Tasklight events here. ${advice ?? USUAL_ADVICE}`);
  const problems: string[] = [];
  if (damaged.count) problems.push(`has a damaged event on ${placeOf(damaged)}, which was passed over`);
  if (misencoded.count) problems.push(`has bytes that are not UTF-8 or UTF-16 on ${placeOf(misencoded)}`);
  return problems;
}

function addTo(tally: Tally, lineNumber: number): void {
  if (lineNumber !== tally.last) tally.count++;
  tally.first ||= lineNumber;
  tally.last = lineNumber;
}

function placeOf({ first, count }: Tally): string {
  return count > 1 ? `line ${first} and ${count - 1} more` : `line ${first}`;
}
