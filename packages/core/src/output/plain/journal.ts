import { formatElapsed } from "../../base/text/units.js";
import { steady } from "../../base/time.js";
import type { FinishEvent, StartEvent, TaskEvent } from "../../events/types.js";
import { passFailuresUp } from "../recap.js";
import { failureLines } from "../views/parts.js";
import { noteChange, takeTables } from "./changes.js";
import { Entry, type LineStyle } from "./entry.js";
import { outcomeSymbol, outcomeText } from "./wording.js";

const SILENCE_MS = 30_000;
const MAX_HEARTBEATS = 10;

/** Folds events into one line a change, each naming its task. */
export class Journal {
  readonly #entries = new Map<number, Entry>();
  readonly #onPresence: (isLive: boolean) => void;
  #ticker: NodeJS.Timeout | undefined;

  /** `onPresence` hears when the first task comes, and at the first `rest` after the last has gone. */
  constructor(onPresence: (isLive: boolean) => void) {
    this.#onPresence = onPresence;
  }

  get isLive(): boolean {
    return this.#ticker !== undefined;
  }

  entry(id: number): Entry | undefined {
    return this.#entries.get(id);
  }

  /** A task that waits costs nothing here: it has no line until it starts. */
  handle(event: TaskEvent, style: LineStyle): void {
    if (event.type === "queue") return;
    const entry = this.#entries.get(event.id);
    if (event.type === "start") this.#start(this.#enter(event, style), event);
    // If the task never ran, its finish says all there is to know.
    else if (event.type === "finish") this.#finish(entry ?? this.#enter(event, style), event);
    else if (entry) noteChange(entry, event);
  }

  /** Lets go of its timer and its destination if no task is running. */
  rest(): void {
    if (this.#entries.size > 0 || !this.#ticker) return;
    clearInterval(this.#ticker);
    this.#ticker = undefined;
    this.#onPresence(false);
  }

  #enter(event: StartEvent | FinishEvent, style: LineStyle): Entry {
    if (!this.#ticker) {
      this.#onPresence(true);
      this.#ticker = setInterval(() => this.#tick(), 1000).unref();
    }
    const parent = event.parentId === undefined ? undefined : this.#entries.get(event.parentId);
    const entry = new Entry(event, parent, style);
    this.#entries.set(event.id, entry);
    if (parent) {
      parent.liveChildren++;
      parent.childrenSeen++;
    }
    return entry;
  }

  #start(entry: Entry, { label, time }: StartEvent): void {
    const { dialect, paint, symbols, isBrief } = entry.style;
    if (entry.isSilent || (isBrief && entry.parent)) return;
    const text = label ? entry.inline(label) : "started";
    dialect.headline(entry, entry.line(paint.accent(symbols.activity), text, time), time);
  }

  #finish(entry: Entry, event: FinishEvent): void {
    const { style, parent } = entry;
    const { dialect } = style;
    const { time } = event;
    const hasFailed = event.state === "failed";
    this.#entries.delete(event.id);
    if (parent) {
      parent.liveChildren--;
      if (hasFailed) parent.childrenFailed++;
      if (!style.isBrief) parent.lastLineAt = steady(time);
    }
    dialect.ending?.(entry, time);
    const isUnwanted = (entry.isSilent && event.display === "hidden") || (style.isBrief && parent);
    const message = event.message ? style.clean(event.message) : undefined;
    let text = entry.line(outcomeSymbol(entry, event), outcomeText(entry, event, message?.[0]), time);
    if (style.stream) passFailuresUp(entry, event, text, style.stream, style);
    if (isUnwanted && !hasFailed && !entry.tables?.length) return;
    if (message) text += entry.details(message.slice(1), time);
    if (hasFailed) text = unseenLogs(entry, time) + text + entry.details(failureLines(event, style), time);
    if (entry.tables) text += takeTables(entry, time);
    dialect.headline(entry, text, time);
    if (hasFailed) dialect.annotate?.(entry, event, time);
  }

  #tick(): void {
    let beats = 0;
    for (const entry of this.#entries.values()) {
      const { dialect, paint, symbols, isBrief } = entry.style;
      const time = Date.now() - entry.lag;
      const now = steady(time);
      dialect.tick?.(time);
      // A parent's children speak for it, but in brief mode they may all be too quick to.
      const isSpokenFor = entry.liveChildren > 0 && !(isBrief && !entry.parent);
      if (!entry.start || isSpokenFor || now - entry.lastLineAt < SILENCE_MS) continue;
      const text = `still running after ${formatElapsed(now - entry.startedAt)}`;
      if (beats++ < MAX_HEARTBEATS)
        dialect.note(entry, entry.line(paint.muted(symbols.dot), text, time), time);
      entry.lastLineAt = now;
    }
  }
}

/** A failed task's log lines, where they were left out or folded away. */
function unseenLogs(entry: Entry, time: number): string {
  const { style, logs } = entry;
  const lines = logs && (style.isBrief || style.dialect.folds) ? logs.lines(style) : [];
  if (lines.length === 0) return "";
  if (style.isBrief) return entry.logLines(lines, time);
  // Indented, a repeat does not match a problem matcher a second time.
  const margin = style.dialect.matchesProblems ? " " : "";
  return lines.map((line) => margin + entry.details([line], time)).join("");
}
