import { cleanLine, cleanLines } from "../../base/text/clean.js";
import { hasSecrets } from "../../base/text/mask.js";
import { steady } from "../../base/time.js";
import type { FinishEvent, QueueEvent, StartEvent, TableEvent, TaskEvent } from "../../events/types.js";
import type { OutputStream } from "../../types/options.js";
import { passFailuresUp } from "../recap.js";
import type { TreeLook } from "../style/look.js";
import { printWidth } from "../terminal/size.js";
import { Excerpt } from "../views/excerpt.js";
import { holdTable } from "../views/parts.js";
import { RateMeter } from "../views/rate-meter.js";
import { earlyLines, keptLogLines, resultOf } from "./result.js";
import { type Branch, holdsLines, Row } from "./row.js";

/** Finished lines that may wait for their root. Past this they are printed early, so memory stays flat. */
const MAX_HELD_LINES = 5000;
/** A line counts once more for each so many characters. */
const CHARACTERS_PER_LINE = 512;

/** Folds events into the tree of unfinished tasks, and gives out lines as they become permanent. */
export class Board {
  readonly top: Branch = {};
  readonly rows = new Map<number, Row>();
  /** Results that wait directly under an unfinished task. */
  resultCount = 0;
  pendingCount = 0;
  #heldLines = 0;
  readonly #print: (lines: string[], time: number) => void;
  readonly #stream: OutputStream;
  readonly #width = (): number => printWidth(this.#stream);

  constructor(stream: OutputStream, print: (lines: string[], time: number) => void) {
    this.#stream = stream;
    this.#print = print;
  }

  get isEmpty(): boolean {
    return this.rows.size === 0;
  }

  get runningCount(): number {
    return this.rows.size - this.pendingCount;
  }

  apply(event: TaskEvent, look: TreeLook): void {
    if (event.type === "queue" || event.type === "start") {
      this.#introduce(event, look);
      return;
    }
    const row = this.rows.get(event.id);
    if (!row) return;
    if (event.type === "finish") this.#finish(row, event);
    else this.#update(row, event);
    if (this.#heldLines > MAX_HELD_LINES) this.#printEarly(event.time);
  }

  #update(row: Row, event: TaskEvent): void {
    switch (event.type) {
      case "progress":
        row.progress = event;
        if (event.done !== undefined) {
          row.meter ??= new RateMeter(row.stageAt ?? 0);
          row.meter.record(event.done, steady());
        }
        return;
      case "log":
        if (row.look.isVerbose) this.#print(keptLogLines(row, event.message), event.time);
        else {
          row.logs ??= new Excerpt(row.look.failureLines, row.look.tail);
          row.logs.add(event.message);
        }
        return;
      case "warn":
        this.#warn(row, event.message);
        return;
      case "stage":
        row.stage = event;
        row.stageAt = steady();
        row.progress = row.meter = undefined;
        return;
      case "update":
        if (event.title !== undefined) row.title = cleanLine(event.title, row.look.paint.color);
        row.status = event.status ?? row.status;
        row.fields = event.fields ?? row.fields;
        row.expectsMore = event.expectsMore ?? row.expectsMore;
        return;
      case "retry":
        row.retry = event;
        row.retryAt = row.stageAt = steady(event.time) + event.delayMs;
        row.stage = row.progress = row.meter = row.status = row.failures = undefined;
        return;
      case "table":
        row.tables ??= [];
        this.#heldLines -= weighTables(row.tables);
        holdTable(row.tables, event);
        this.#heldLines += weighTables(row.tables);
    }
  }

  #introduce(event: QueueEvent | StartEvent, look: TreeLook): void {
    let row = this.rows.get(event.id);
    if (!row) {
      row = new Row(event.id, event.parentId === undefined ? undefined : this.rows.get(event.parentId), look);
      this.rows.set(event.id, row);
      if (row.parent) row.parent.childrenSeen++;
    }
    row.title = cleanLine(event.title, look.paint.color);
    row.label = event.label;
    row.isGroup = event.kind === "group";
    row.collapses = event.collapse === true;
    const branch = this.#unlist(row);
    if (event.type === "queue") {
      branch.pending ??= new Set();
      branch.pending.add(row);
      this.pendingCount++;
    } else {
      // A replayed event's time is long past.
      row.startedAt = row.stageAt = steady(event.remote ? Date.now() : event.time);
      branch.running ??= new Set();
      branch.running.add(row);
    }
  }

  #unlist(row: Row): Branch {
    const branch = row.parent ?? this.top;
    if (branch.pending?.delete(row)) this.pendingCount--;
    else branch.running?.delete(row);
    return branch;
  }

  #warn(row: Row, message: string): void {
    const { paint, symbols } = row.look;
    const lines = cleanLines(message, paint.color).map(
      (line, index) => `${index === 0 ? paint.warning(symbols.warning) : " "} ${line}`,
    );
    row.warnings ??= [];
    row.warnings.push(lines);
    this.#heldLines += weigh(lines);
  }

  #finish(row: Row, event: FinishEvent): void {
    this.rows.delete(row.id);
    this.#unlist(row);
    // A secret in it may have been registered since.
    if (hasSecrets()) row.title = cleanLine(event.title, row.look.paint.color);
    const result = resultOf(row, event, this.#width);
    passFailuresUp(row, event, result?.lines[0] ?? "", this.#stream, row.look);
    if (holdsLines(row)) this.#release(row);
    const { parent } = row;
    if (parent && event.state !== "canceled") parent.childrenDone++;
    if (parent && event.state === "failed") parent.childrenFailed++;
    if (!result) return;
    if (!parent || !this.rows.has(parent.id)) this.#print(result.lines, event.time);
    else {
      parent.results ??= [];
      parent.results.push(result);
      this.resultCount++;
      this.#heldLines += weigh(result.lines);
    }
  }

  #printEarly(time: number): void {
    for (const row of this.rows.values()) {
      if (!holdsLines(row)) continue;
      if (!row.isCollapsing || row.isNoteworthy) this.#print(earlyLines(row, this.#width()), time);
      this.#release(row);
    }
  }

  #release(row: Row): void {
    if (row.results) {
      this.resultCount -= row.results.length;
      for (const result of row.results) this.#heldLines -= weigh(result.lines);
    }
    if (row.warnings) this.#heldLines -= weigh(row.warnings.flat());
    if (row.tables) this.#heldLines -= weighTables(row.tables);
    row.results = row.warnings = row.tables = undefined;
  }
}

function weighTables(tables: TableEvent[]): number {
  return tables.reduce((sum, { rows }) => sum + rows.length + 3, 0);
}

function weigh(lines: string[]): number {
  let weight = lines.length;
  for (const line of lines) weight += Math.floor(line.length / CHARACTERS_PER_LINE);
  return weight;
}
