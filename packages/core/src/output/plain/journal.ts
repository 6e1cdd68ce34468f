import { IdTable } from "../../base/id-table.js";
import { formatElapsed } from "../../base/text/units.js";
import type { FinishEvent, StartEvent, TaskEvent } from "../../events/types.js";
import { failureLines, resultSymbol } from "../views/parts.js";
import { note, noteChange, takeTables } from "./changes.js";
import { Entry, type LineStyle } from "./entry.js";
import { outcomeText } from "./wording.js";

const SILENCE_MS = 30_000;
const MAX_HEARTBEATS = 10;

/** Folds events into one line a change, each naming its task. */
export class Journal {
  readonly #entries = new IdTable<Entry>();
  readonly #onPresence: (live: boolean) => void;
  #ticker: NodeJS.Timeout | undefined;

  /** `onPresence` hears when the first task comes, and at the first `rest` after the last has gone. */
  constructor(onPresence: (live: boolean) => void) {
    this.#onPresence = onPresence;
  }

  /** Lets go of its timer and its destination if no task is running. */
  rest(): void {
    if (this.#entries.size > 0 || !this.#ticker) return;
    clearInterval(this.#ticker);
    this.#ticker = undefined;
    this.#onPresence(false);
  }

  start(event: StartEvent, style: LineStyle): void {
    const entry = this.#enter(event, style);
    if (entry.silent) return;
    const { label, time } = event;
    const text = label ? entry.inline(label) : "started";
    style.dialect.headline(entry, entry.line(style.paint.accent(style.symbols.activity), text, time), time);
  }

  /** Takes an event between a start and a finish. A task that waits costs nothing here. */
  change(event: TaskEvent): void {
    const entry = this.#entries.get(event.id);
    if (!entry) return;
    if (event.type === "log")
      entry.style.dialect.log(entry, entry.logLines(event.message, event.time), event.time);
    else noteChange(entry, event);
  }

  finish(event: FinishEvent, rendererStyle: LineStyle): void {
    // If the task never ran, its finish says all there is to know.
    const entry = this.#entries.get(event.id) ?? this.#enter(event, rendererStyle);
    const { style, parent } = entry;
    const { dialect } = style;
    const { time } = event;
    const hasFailed = event.state === "failed";
    this.#entries.delete(entry);
    if (parent) {
      parent.liveChildren--;
      parent.lastLineAt = time;
    }
    dialect.ending?.(entry, event);
    const below = hasFailed || entry.details ? linesBelow(entry, event) : "";
    if (entry.silent && event.display === "hidden" && below === "") return;
    dialect.headline(
      entry,
      entry.line(resultSymbol(event, style), outcomeText(entry, event), time) + below,
      time,
    );
    if (hasFailed) dialect.annotate?.(entry, event, time);
  }

  #enter(event: StartEvent | FinishEvent, style: LineStyle): Entry {
    if (!this.#ticker) {
      this.#onPresence(true);
      this.#ticker = setInterval(() => this.#tick(), 1000).unref();
    }
    const { parentId } = event;
    const parent = parentId === undefined ? undefined : this.#entries.get(parentId);
    const entry = new Entry(event, parent, style);
    this.#entries.add(entry);
    if (parent) {
      parent.liveChildren++;
      parent.childrenSeen++;
    }
    return entry;
  }

  #tick(): void {
    let beats = 0;
    for (const entry of this.#entries.values()) {
      const now = Date.now() - entry.lag;
      entry.style.dialect.tick?.(now);
      if (!entry.start || entry.liveChildren > 0 || now - entry.lastLineAt < SILENCE_MS) continue;
      if (beats++ < MAX_HEARTBEATS)
        note(entry, `still running after ${formatElapsed(now - entry.start.time)}`, now);
      entry.lastLineAt = now;
    }
  }
}

/** What goes under a result: its error and hint, then its tables. */
function linesBelow(entry: Entry, event: FinishEvent): string {
  const failure = event.state === "failed" ? failureLines(event, entry.style) : [];
  return failure.map((line) => entry.logLines(line, event.time)).join("") + takeTables(entry, event.time);
}
