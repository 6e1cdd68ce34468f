import type { FinishEvent, ProgressEvent, StartEvent, TaskEvent } from "../../model/events.js";
import { IdTable } from "../../platform/id-table.js";
import { formatElapsed } from "../../text/units.js";
import { RateMeter } from "../../view/rate-meter.js";
import { attemptText, failureLines, resultSymbol, retryCause, stageText, titledTable } from "../parts.js";
import { Entry, type LineStyle } from "./entry.js";
import { outcomeText, progressText } from "./wording.js";

const PROGRESS_STEPS = 4;
const PROGRESS_GAP_MS = 5000;
const SILENCE_MS = 30_000;
const MAX_HELD_TABLES = 100;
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

  apply(event: TaskEvent, style: LineStyle): void {
    if (event.type === "queue") return;
    if (event.type === "start") {
      this.#start(event, style);
      return;
    }
    // A task that waits costs nothing here; if it never runs, its finish says all there is to know.
    const entry =
      this.#entries.get(event.id) ?? (event.type === "finish" ? this.#enter(event, style) : undefined);
    if (!entry) return;
    const { dialect, paint, symbols } = entry.style;
    const { time } = event;
    switch (event.type) {
      case "log":
        dialect.log(entry, entry.logLines(event.message, time), time);
        break;
      case "warn": {
        entry.warnings++;
        const lines = entry.style.clean(event.message);
        dialect.headline(entry, entry.lines(paint.warning(symbols.warning), lines, time), time);
        dialect.annotate?.(entry, event, time);
        break;
      }
      case "progress":
        this.#progress(entry, event);
        break;
      case "stage":
        entry.stage = event;
        entry.meter = undefined;
        entry.progressStep = -1;
        note(entry, entry.inline(stageText(event, entry.style)), time);
        break;
      case "update":
        if (event.title !== undefined) entry.rename(event.title);
        entry.fields = event.fields ?? entry.fields;
        if (event.status && event.status !== entry.status) note(entry, entry.inline(event.status), time);
        entry.status = event.status ?? entry.status;
        break;
      case "retry": {
        entry.stage = entry.meter = undefined;
        entry.progressStep = -1;
        const wait = event.delayMs > 0 ? ` in ${formatElapsed(event.delayMs)}` : "";
        const text = entry.inline(`${retryCause(event, entry.style)}; ${attemptText(event)}${wait}`);
        dialect.headline(entry, entry.line(paint.warning(symbols.retry), text, time), time);
        break;
      }
      case "table":
        entry.tables ??= [];
        if (entry.tables.push(event) > MAX_HELD_TABLES)
          dialect.headline(entry, detailLines(entry, takeTables(entry), time), time);
        break;
      case "finish":
        this.#finish(entry, event);
        break;
    }
  }

  #enter({ id, parentId, title }: StartEvent | FinishEvent, style: LineStyle): Entry {
    if (!this.#ticker) {
      this.#onPresence(true);
      this.#ticker = setInterval(() => this.#tick(), 1000).unref();
    }
    const parent = parentId === undefined ? undefined : this.#entries.get(parentId);
    const entry = new Entry(id, parent, style);
    entry.rename(title);
    this.#entries.add(entry);
    if (parent) {
      parent.liveChildren++;
      parent.childrenSeen++;
    }
    return entry;
  }

  #start(event: StartEvent, style: LineStyle): void {
    const entry = this.#enter(event, style);
    entry.isGroup = event.kind === "group";
    entry.isTransient = event.transient === true;
    entry.silent = entry.isTransient && !style.complete;
    entry.startedAt = entry.lastLineAt = entry.progressAt = event.time;
    if (event.remote) entry.lag = Date.now() - event.time;
    if (entry.silent) return;
    const text = event.label ? entry.inline(event.label) : "started";
    style.dialect.headline(
      entry,
      entry.line(style.paint.accent(style.symbols.activity), text, event.time),
      event.time,
    );
  }

  /** A line for each quarter, and for any other change once a few seconds have passed. */
  #progress(entry: Entry, event: ProgressEvent): void {
    if (event.done !== undefined) {
      entry.meter ??= new RateMeter();
      entry.meter.record(event.done, event.time);
    }
    const step = Math.floor((event.fraction ?? 0) * PROGRESS_STEPS);
    const isNewStep = step > entry.progressStep && !entry.silent && (event.fraction !== 0 || event.message);
    if (!isNewStep && event.time - entry.progressAt < PROGRESS_GAP_MS) return;
    const text = progressText(entry, event);
    if (text === "") return;
    entry.progressStep = Math.max(step, entry.progressStep);
    entry.progressAt = event.time;
    note(entry, text, event.time);
  }

  #finish(entry: Entry, event: FinishEvent): void {
    const { style, parent } = entry;
    const { dialect } = style;
    const { time } = event;
    this.#entries.delete(entry);
    if (parent) {
      parent.liveChildren--;
      parent.lastLineAt = time;
    }
    dialect.ending?.(entry, event);
    const details = event.state === "failed" ? failureLines(event, style) : [];
    if (entry.tables) details.push(...takeTables(entry));
    if (!(entry.silent && event.display === "hidden" && details.length === 0)) {
      const result = entry.line(resultSymbol(event, style), outcomeText(entry, event), time);
      dialect.headline(
        entry,
        details.length === 0 ? result : result + detailLines(entry, details, time),
        time,
      );
      if (event.state === "failed") dialect.annotate?.(entry, event, time);
    }
  }

  #tick(): void {
    let beats = 0;
    for (const entry of this.#entries.values()) {
      const now = Date.now() - entry.lag;
      entry.style.dialect.tick?.(now);
      if (entry.startedAt === undefined || entry.liveChildren > 0 || now - entry.lastLineAt < SILENCE_MS)
        continue;
      if (beats++ < MAX_HEARTBEATS)
        note(entry, `still running after ${formatElapsed(now - entry.startedAt)}`, now);
      entry.lastLineAt = now;
    }
  }
}

function takeTables(entry: Entry): string[] {
  return entry.tables?.splice(0).map((table) => titledTable(table, Infinity, entry.style).join("\n")) ?? [];
}

function detailLines(entry: Entry, details: string[], time: number): string {
  return details.map((detail) => entry.logLines(detail, time)).join("");
}

function note(entry: Entry, text: string, time: number): void {
  const { dialect, paint, symbols } = entry.style;
  dialect.note(entry, entry.line(paint.muted(symbols.dot), text, time), time);
}
