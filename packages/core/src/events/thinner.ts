import { hasSecrets } from "../base/text/mask.js";
import { decodeEvent } from "./decode.js";
import { maskLine } from "./held-text.js";
import { withoutSecrets } from "./text.js";
import type { FinishEvent, LogEvent, TableEvent, TaskEvent, UpdateEvent, WarnEvent } from "./types.js";

/** As many lines as a failed task keeps on screen. */
const MAX_LINES = 20;
/** Once a task has this many rows of tables held, later ones are only counted. */
const MAX_ROWS = 1000;

/** What a task has reported and has not been sent. */
interface HeldEvents {
  lastLines: (LogEvent | WarnEvent)[];
  tables: TableEvent[];
  /** The newest event of each other type, oldest first. */
  latest: Map<TaskEvent["type"], TaskEvent>;
  /** These three include what is no longer held. `lines` includes the warnings. */
  lines: number;
  warnings: number;
  rows: number;
}

/**
 * Holds events for a reader that cannot take them all, in bounded memory. It keeps each task's newest state, its last
 * lines and its tables. What it drops is counted, in a line such as `[984 lines left out: the connection is too slow]`.
 *
 * @example
 * const thinner = new EventThinner(send, "the connection is too slow");
 * if (isBehind) thinner.hold(event);
 * socket.on("drain", () => thinner.heldIds().forEach((id) => thinner.release(id)));
 */
export class EventThinner {
  readonly #held = new Map<number, HeldEvents>();
  readonly #send: (event: TaskEvent) => void;
  readonly #reason: string;

  /** `reason` ends the line that says how much was left out. */
  constructor(send: (event: TaskEvent) => void, reason: string) {
    this.#send = send;
    this.#reason = reason;
  }

  /** The tasks that have events held, starting with the one that has waited longest. */
  heldIds(): number[] {
    return [...this.#held.keys()];
  }

  /** Keeps or counts an event. A `finish` is never held: release or discard its task, and send it yourself. */
  hold(event: Exclude<TaskEvent, FinishEvent>): void {
    let held = this.#held.get(event.id);
    if (!held) {
      held = { lastLines: [], tables: [], latest: new Map(), lines: 0, warnings: 0, rows: 0 };
      this.#held.set(event.id, held);
    }
    if (event.type === "log" || event.type === "warn") {
      held.lines++;
      if (event.type === "warn") held.warnings++;
      if (held.lastLines.push(event) > MAX_LINES) held.lastLines.shift();
    } else if (event.type === "table") {
      if (held.rows < MAX_ROWS && held.tables.length < MAX_ROWS) held.tables.push(event);
      held.rows += event.rows.length;
    } else {
      const update = held.latest.get("update") as UpdateEvent | undefined;
      // A start ends the wait for a limit. Merged into a later update, the wait would seem to begin again.
      if (event.type === "start") delete update?.waitingFor;
      held.latest.delete(event.type);
      held.latest.set(event.type, event.type === "update" ? mergeUpdates(update, event) : event);
    }
  }

  /**
   * Sends what is held for a task, masked for the secrets that were registered meanwhile. With `keep` as `"results"`,
   * its log lines are only counted. With `"state"`, so are its warnings and tables.
   */
  release(id: number, keep: "all" | "results" | "state" = "all"): void {
    const held = this.#held.get(id);
    if (!held) return;
    this.#held.delete(id);
    const warnings = keep === "state" ? [] : held.lastLines.filter(({ type }) => type === "warn");
    const lines = keep === "all" ? held.lastLines : warnings;
    const tables = keep === "state" ? [] : held.tables;
    const sentRows = tables.reduce((sum, { rows }) => sum + rows.length, 0);
    const time = lines[0]?.time ?? Date.now();
    const count = (amount: number, noun: string, type: "log" | "warn"): TaskEvent[] => {
      const message = `[${amount} ${noun}${amount === 1 ? "" : "s"} left out: ${this.#reason}]`;
      return amount > 0 ? [{ type, id, time, message }] : [];
    };
    const state = [...held.latest.values()];
    const events = [
      ...state.filter(isIntroduction),
      ...count(held.lines - lines.length, "line", held.warnings > warnings.length ? "warn" : "log"),
      ...lines,
      ...tables,
      ...count(held.rows - sentRows, "table row", "log"),
      ...state.filter((event) => !isIntroduction(event)),
    ];
    for (const event of events) this.#send(withoutSecrets(event));
  }

  /** Forgets what is held for a task, without counting it. */
  discard(id: number): void {
    this.#held.delete(id);
  }
}

function isIntroduction({ type }: TaskEvent): boolean {
  return type === "queue" || type === "start";
}

/** Always a copy, since other outputs have the same event. */
function mergeUpdates(earlier: UpdateEvent | undefined, later: UpdateEvent): UpdateEvent {
  const meta = earlier?.meta && { ...earlier.meta, ...later.meta };
  return { ...earlier, ...later, ...(meta && { meta }) };
}

/**
 * Masks a line from `encodeEvent` again, for the secrets that were registered while it waited to be sent.
 * A line that is no event comes back as it is.
 */
export function maskEventLine(line: string): string {
  return hasSecrets() && decodeEvent(line) ? maskLine(line) : line;
}
