import { decodeEvent, decodeExit, isUnknownEvent, type RecordedEvent } from "../../events/decode.js";
import { MAX_EVENT_LINE } from "../../events/encode.js";
import type { ProcessExit } from "../../events/types.js";
import { ObjectFinder, type ObjectListener } from "./objects.js";
import { runKey } from "./runs.js";

const EVENT_SIGN = /\{"tasklight":|"tasklight"\s*:\s*\d/;
/** Leaves room for a CI log's timestamp and the like. */
const MAX_LINE = MAX_EVENT_LINE + 1024;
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

/** The first of some lines, and how many there are. */
class FaultyLines {
  #first = 0;
  #last = 0;
  #count = 0;

  add(lineNumber: number): void {
    if (lineNumber === this.#last) return;
    this.#last = lineNumber;
    if (this.#count++ === 0) this.#first = lineNumber;
  }

  describe(problem: (place: string) => string): string[] {
    const more = this.#count > 1 ? ` and ${this.#count - 1} more` : "";
    return this.#count > 0 ? [problem(`line ${this.#first}${more}`)] : [];
  }
}

/** Picks the events out of a recording's text, and reports afterwards any that it could not read. */
export class EventScanner {
  /** How each process ended, by its `runKey`. */
  readonly exits: Map<string, ProcessExit> = new Map();
  readonly #onEvent: (recorded: RecordedEvent, prefix: string) => void;
  readonly #file = this.#finder((text) => this.#countLines(text));
  /** Docker's log wraps each line of stdout and stderr in an object, and a long line in several. */
  readonly #dockerStreams = new Map<string, ObjectFinder>();
  readonly #damaged = new FaultyLines();
  readonly #misencoded = new FaultyLines();
  #lineNumber = 1;
  /** Characters since the last newline or object that was taken. */
  #unbroken = 0;
  /** The text before the next object on its line. */
  #prefix = "";
  /** A broken line counts as damage only once something follows it; a last line may simply be cut off. */
  #brokenLine: number | undefined;
  #sawText = false;
  #sawEvent = false;
  #advice: string | undefined;

  /** `onEvent` also gets what stood before the event on its line, such as a container's name. */
  constructor(onEvent: (recorded: RecordedEvent, prefix: string) => void) {
    this.#onEvent = onEvent;
  }

  write(text: string): void {
    if (!this.#sawEvent) this.#advice ??= OTHER_FORMATS.find(([sign]) => sign.test(text))?.[1];
    this.#file.write(text);
  }

  /** Gives the problems that were passed over. */
  end(): string[] {
    for (const finder of [this.#file, ...this.#dockerStreams.values()]) finder.end();
    if (this.#sawText && !this.#sawEvent)
      throw new Error(`There are no Tasklight events here. ${this.#advice ?? USUAL_ADVICE}`);
    return [
      ...this.#damaged.describe(
        (place) => `the recording has a damaged event on ${place}, which was passed over`,
      ),
      ...this.#misencoded.describe(
        (place) => `the recording has bytes that are not UTF-8 or UTF-16 on ${place}`,
      ),
    ];
  }

  /** `onPassed` is called with all the text that has been dealt with. */
  #finder(onPassed?: (text: string) => void): ObjectFinder {
    const listener: ObjectListener = {
      object: (json) => {
        if (!this.#takeEvent(json) && !this.#takeDockerEntry(json)) return false;
        onPassed?.(json);
        this.#unbroken = 0;
        return true;
      },
      text: (text) => {
        for (const part of text.length === 1 ? [text] : text.split(/(?<=\n)/)) {
          this.#passOver(part);
          onPassed?.(part);
        }
      },
    };
    return new ObjectFinder(listener, MAX_LINE);
  }

  #takeEvent(json: string): boolean {
    const recorded = decodeEvent(json);
    if (!recorded) {
      if (!EVENT_SIGN.test(json)) return false;
      const record = parse(json);
      // It has its last brace, so it was not just cut off. Whole events may be inside, as in any other object.
      if (!record) this.#damaged.add(this.#lineNumber);
      if (record?.tasklight === undefined) return false;
      const exit = decodeExit(record);
      if (exit) this.exits.set(runKey(record as object), exit);
    }
    this.#sawEvent = true;
    this.#countBrokenLine();
    if (recorded) {
      if (json.includes("\ufffd")) this.#misencoded.add(this.#lineNumber);
      this.#onEvent(recorded, this.#prefix);
    } else if (!isUnknownEvent(json)) this.#damaged.add(this.#lineNumber);
    this.#prefix = "";
    return true;
  }

  #takeDockerEntry(json: string): boolean {
    const { log, stream } = parse(json) ?? {};
    if (typeof log !== "string" || (stream !== "stdout" && stream !== "stderr")) return false;
    const finder = this.#dockerStreams.get(stream) ?? this.#finder();
    this.#dockerStreams.set(stream, finder);
    finder.write(log);
    return true;
  }

  /** Takes note of a line, or a part of one, that is no event. */
  #passOver(text: string): void {
    this.#prefix = text.endsWith("\n") ? "" : (this.#prefix + text).slice(-MAX_PREFIX);
    if (text.trim() === "") return;
    this.#sawText = true;
    if (this.#brokenLine !== this.#lineNumber) this.#countBrokenLine();
    if (!EVENT_SIGN.test(text)) return;
    this.#sawEvent = true;
    this.#brokenLine = this.#lineNumber;
  }

  #countBrokenLine(): void {
    if (this.#brokenLine !== undefined) this.#damaged.add(this.#brokenLine);
    this.#brokenLine = undefined;
  }

  #countLines(text: string): void {
    this.#unbroken += text.length;
    if (this.#unbroken > MAX_LINE) {
      throw new RangeError(
        `Line ${this.#lineNumber} of the recording is longer than ${MAX_EVENT_LINE} characters, which no event is`,
      );
    }
    for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) {
      this.#lineNumber++;
      this.#unbroken = 0;
    }
  }
}

function parse(json: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
