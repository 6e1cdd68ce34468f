import { cleanLine, cleanLines } from "../../base/text/clean.js";
import { clipLines } from "../../base/text/clip.js";
import { Tail } from "../../base/text/tail.js";
import type { FinishEvent, QueueEvent, StartEvent, TableEvent, TaskEvent } from "../../events/types.js";
import type { TreeLook } from "../style/look.js";
import { FAILURE_TAIL } from "../views/parts.js";
import { RateMeter } from "../views/rate-meter.js";
import type { Waiting } from "../waiting.js";
import { earlyLines, keptLogLines, resultOf } from "./result.js";
import { type Branch, countWaiting, holdsLines, Row, type WaitingJobs } from "./row.js";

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
  #pendingRows = 0;
  /** That of every branch. */
  readonly #waiting: WaitingJobs = new Map();
  #heldLines = 0;
  readonly #print: (lines: string[], time: number) => void;
  readonly #width: () => number;

  constructor(print: (lines: string[], time: number) => void, width: () => number) {
    this.#print = print;
    this.#width = width;
  }

  get isEmpty(): boolean {
    return this.rows.size === 0 && this.pendingCount === 0;
  }

  get runningCount(): number {
    return this.rows.size - this.#pendingRows;
  }

  get pendingCount(): number {
    return this.#pendingRows + countWaiting(this.#waiting);
  }

  noteWaiting(waiting: Waiting, look: TreeLook): void {
    const branch = this.#parentOf(waiting) ?? this.top;
    branch.waiting ??= new Map();
    for (const map of [branch.waiting, this.#waiting]) {
      if (waiting.count > 0) map.set(waiting, look);
      else map.delete(waiting);
    }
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
          row.meter ??= new RateMeter();
          row.meter.record(event.done, event.time);
        }
        return;
      case "log":
        if (row.look.keepsLogs) this.#print(keptLogLines(row, event.message), event.time);
        else {
          row.logs ??= new Tail(Math.max(FAILURE_TAIL, row.look.tail));
          row.logs.push(clipLines(event.message));
        }
        return;
      case "warn":
        this.#warn(row, event.message);
        return;
      case "stage":
        row.stage = event;
        row.progress = row.meter = undefined;
        return;
      case "update":
        if (event.title !== undefined) row.title = cleanLine(event.title, row.look.paint.color);
        row.status = event.status ?? row.status;
        row.fields = event.fields ?? row.fields;
        return;
      case "retry":
        row.retry = event;
        row.stage = row.progress = row.meter = row.status = undefined;
        return;
      case "table":
        row.tables ??= [];
        row.tables.push(event);
        this.#heldLines += weighTable(event);
    }
  }

  #introduce(event: QueueEvent | StartEvent, look: TreeLook): void {
    let row = this.rows.get(event.id);
    if (!row) {
      row = new Row(event.id, this.#parentOf(event), look);
      this.rows.set(event.id, row);
      if (row.parent) row.parent.childrenSeen++;
    }
    row.title = cleanLine(event.title, look.paint.color);
    row.label = event.label;
    row.isGroup = event.kind === "group";
    const branch = this.#unlist(row);
    if (event.type === "queue") {
      branch.pending ??= new Set();
      branch.pending.add(row);
      this.#pendingRows++;
    } else {
      // A replayed event's time is long past.
      row.startedAt = event.remote ? Date.now() : event.time;
      branch.running ??= new Set();
      branch.running.add(row);
    }
  }

  #parentOf({ parentId }: { parentId?: number | undefined }): Row | undefined {
    return parentId === undefined ? undefined : this.rows.get(parentId);
  }

  #unlist(row: Row): Branch {
    const branch = row.parent ?? this.top;
    if (branch.pending?.delete(row)) this.#pendingRows--;
    else branch.running?.delete(row);
    return branch;
  }

  #warn(row: Row, message: string): void {
    const { paint, symbols } = row.look;
    const lines = cleanLines(message, paint.color).map(
      (line, index) => `${index === 0 ? paint.warning(symbols.warning) : " "} ${line}`,
    );
    row.warnings ??= [];
    for (const line of lines) row.warnings.push(line);
    this.#heldLines += weigh(lines);
  }

  #finish(row: Row, event: FinishEvent): void {
    this.rows.delete(row.id);
    this.#unlist(row);
    const result = resultOf(row, event, this.#width);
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
      this.#print(earlyLines(row, this.#width()), time);
      this.#release(row);
    }
  }

  #release(row: Row): void {
    if (row.results) {
      this.resultCount -= row.results.length;
      for (const result of row.results) this.#heldLines -= weigh(result.lines);
    }
    if (row.warnings) this.#heldLines -= weigh(row.warnings);
    if (row.tables) for (const table of row.tables) this.#heldLines -= weighTable(table);
    row.results = row.warnings = row.tables = undefined;
  }
}

function weighTable({ rows }: TableEvent): number {
  return rows.length + 3;
}

function weigh(lines: string[]): number {
  let weight = lines.length;
  for (const line of lines) weight += Math.floor(line.length / CHARACTERS_PER_LINE);
  return weight;
}
