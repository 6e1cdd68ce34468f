/** The longest prefix that is recognised, in bytes. */
export const MAX_PREFIX = 256;

const REMEMBERED = 1000;
const COLOR = /\x1b\[[\d;:]*m/g;
/** `[web] `, `web | `, `app:build: `, `12:00:01 `, or nothing but indentation. */
const LABEL = /(?:[\]|:>│]|:\d\d(?:[.,]\d+)?Z?\s|^)\s*$/;

/**
 * Judges the text in front of an event. A wrapper's prefix belongs to the event's line and goes with it.
 * Anything else is output that had no newline yet, and has to stay.
 */
export class Prefixes {
  /** For each process, the text before its last event; empty for good once it is seen to have no wrapper. */
  readonly #last = new Map<string, string>();

  isPrefix(lead: string, json: string): boolean {
    const pid = /"pid":(\d+)/.exec(json)?.[1] ?? "";
    const last = this.#last.get(pid);
    if (last === "") return false;
    if (last === undefined && this.#last.size === REMEMBERED) this.#last.clear();
    this.#last.set(pid, lead);
    return lead === last || LABEL.test(lead.replace(COLOR, ""));
  }
}
