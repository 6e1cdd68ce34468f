import { decodeEvent, isUnknownEvent, type RecordedEvent } from "../events/decode.js";
import { notice } from "../output/terminal/notice.js";

const EVENT_START = /\{\s*"tasklight"\s*:/;

/** The first of some lines, and how many there are. */
class Findings {
  first = 0;
  count = 0;

  add(lineNumber: number): void {
    if (this.count++ === 0) this.first = lineNumber;
  }

  get place(): string {
    return `line ${this.first}${this.count > 1 ? ` and ${this.count - 1} more` : ""}`;
  }
}

/** Picks the events out of a recording's lines, and tells afterwards of any that it could not read. */
export class EventScanner {
  readonly #damaged = new Findings();
  readonly #misencoded = new Findings();
  #lineNumber = 0;
  /** A broken line counts as damage only once something follows it; a last line may simply be cut off. */
  #suspect: number | undefined;
  #sawText = false;
  #sawEvent = false;

  scan(line: string): RecordedEvent | undefined {
    this.#lineNumber++;
    if (line.trim() === "") return undefined;
    if (this.#suspect !== undefined) this.#damaged.add(this.#suspect);
    // Something may stand before the event: a CI log's timestamp, or other output with no newline.
    const at = line.search(EVENT_START);
    const json = line.slice(Math.max(0, at));
    const recorded = decodeEvent(json);
    this.#suspect = at !== -1 && !recorded && !isUnknownEvent(json) ? this.#lineNumber : undefined;
    if (recorded && json.includes("\ufffd")) this.#misencoded.add(this.#lineNumber);
    this.#sawText = true;
    this.#sawEvent ||= at !== -1 || recorded !== undefined;
    return recorded;
  }

  end(): void {
    if (this.#sawText && !this.#sawEvent) {
      throw new Error(
        "There are no Tasklight events here. Pass the lines that json mode wrote, one event a line, not a file's name.",
      );
    }
    if (this.#damaged.count > 0)
      notice(`the recording has a damaged event on ${this.#damaged.place}, which was passed over`);
    if (this.#misencoded.count > 0)
      notice(`the recording has bytes that are not UTF-8 or UTF-16 on ${this.#misencoded.place}`);
  }
}
