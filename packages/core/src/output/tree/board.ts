import { steady } from "../../base/time.js";
import type { FinishEvent, QueueEvent, StartEvent, TaskEvent } from "../../events/types.js";
import type { OutputStream } from "../../types/options.js";
import { passFailuresUp } from "../model/failure-list.js";
import { ResultQueue } from "../model/result-queue.js";
import { type Recap, recapFor } from "../recap.js";
import type { TreeLook } from "../style/look.js";
import { printWidth } from "../terminal/size.js";
import { earlyLines, headlines, keptLogLines, resultLines } from "./result.js";
import { type Branch, Row } from "./row.js";

/** Finished lines that may wait for their root. Past this they are printed early, so memory stays flat. */
const MAX_HELD_LINES = 5000;
/** Text counts as a line more for each so many characters. */
const CHARACTERS_PER_LINE = 512;

/** Folds events into the tree of unfinished tasks, and gives out lines as they become permanent. */
export class Board {
  readonly top: Branch = {};
  readonly rows = new Map<number, Row>();
  /** Results that wait directly under an unfinished task. */
  resultCount = 0;
  pendingCount = 0;
  #heldLines = 0;
  #time = 0;
  readonly #print: (lines: string[], time: number) => void;
  readonly #stream: OutputStream;
  readonly #recap: Recap;
  readonly #topQueue = new ResultQueue<Row>((row) => this.#place(row));

  constructor(stream: OutputStream, print: (lines: string[], time: number) => void) {
    this.#stream = stream;
    this.#print = print;
    this.#recap = recapFor(stream);
  }

  get isEmpty(): boolean {
    return this.rows.size === 0;
  }

  get runningCount(): number {
    return this.rows.size - this.pendingCount;
  }

  apply(event: TaskEvent, look: TreeLook): void {
    this.#time = event.time;
    if (event.type === "queue" || event.type === "start") {
      this.#introduce(event, look);
      return;
    }
    const row = this.rows.get(event.id);
    if (!row) return;
    if (event.type === "finish") this.#finish(row, event);
    else this.#update(row, event);
    if (this.#heldLines > MAX_HELD_LINES) this.#printEarly(this.top);
  }

  flush(): void {
    this.#topQueue.flush();
  }

  #introduce(event: QueueEvent | StartEvent, look: TreeLook): void {
    let row = this.rows.get(event.id);
    if (!row) {
      row = new Row(event.id, event.parentId === undefined ? undefined : this.rows.get(event.parentId), look);
      this.rows.set(event.id, row);
      if (row.parent) row.parent.countJobs().total++;
    }
    // A replayed event's time is long past.
    row.introduce(event, steady(event.remote ? Date.now() : event.time));
    row.label = event.label;
    row.collapses = event.collapse === true;
    const branch = this.#unlist(row);
    if (event.type === "queue") {
      branch.pending ??= new Set();
      branch.pending.add(row);
      this.pendingCount++;
    } else {
      branch.running ??= new Set();
      branch.running.add(row);
      this.#queueOf(row.parent).noteStart(row);
      if (!row.parent) this.#recap.noteStart(row);
    }
  }

  #update(row: Row, event: TaskEvent): void {
    row.update(event, steady(event.type === "log" || event.type === "retry" ? event.time : Date.now()));
    switch (event.type) {
      case "log":
        if (row.look.isVerbose && !event.printed) this.#print(keptLogLines(row, event.message), event.time);
        return;
      case "retry":
        row.retry = event;
        row.retryAt = row.stageAt;
        return;
      case "warn":
        row.warnings ??= [];
        row.warnings.push(event.message);
        row.isNoteworthy = true;
        this.#hold(row, event.message.split("\n").length + linesFor(event.message.length));
        return;
      case "table":
        row.isNoteworthy = true;
        this.#hold(row, event.rows.length + 1);
    }
  }

  #finish(row: Row, event: FinishEvent): void {
    row.queue?.release();
    this.rows.delete(row.id);
    this.#unlist(row);
    row.end(event, steady(row.parent?.isGroup ? Date.now() : event.time));
    const failures = passFailuresUp(row, this.#headline);
    if (!row.parent) this.#recap.noteFinish(row, failures);

    this.resultCount -= row.results?.length ?? 0;
    this.#heldLines -= row.heldLines;
    // A stopped service may have left no row, or have been printed early, before its lines were wanted.
    if (row.stoppedServices) row.results = [...new Set([...(row.results ?? []), ...row.stoppedServices])];
    row.isNoteworthy ||= row.showsLog || event.state === "warned";
    if (row.isCollapsed) {
      row.results = undefined;
      row.heldLines = 0;
    } else row.heldLines -= dropRoutineJobs(row);
    this.#queueOf(row.parent).add(row);
  }

  readonly #headline = (row: Row): string =>
    headlines(row, printWidth(this.#stream) - row.margin.length)[0] ?? "";

  #queueOf(parent: Row | undefined): ResultQueue<Row> {
    if (!parent) return this.#topQueue;
    parent.queue ??= new ResultQueue((row) => this.#place(row), false);
    return parent.queue;
  }

  /** Prints a finished row, or leaves it under its parent. */
  #place(row: Row): void {
    const { parent } = row;
    if (row.finish?.display === "hidden" && !row.isNoteworthy) return;
    if (!parent || parent.finish) {
      this.#print(resultLines(row, printWidth(this.#stream)), this.#time);
      return;
    }
    parent.results ??= [];
    parent.results.push(row);
    parent.isNoteworthy ||= row.isNoteworthy;
    this.resultCount++;
    this.#hold(parent, row.heldLines + ownLines(row));
  }

  #unlist(row: Row): Branch {
    const branch = row.parent ?? this.top;
    if (branch.pending?.delete(row)) this.pendingCount--;
    else branch.running?.delete(row);
    return branch;
  }

  #hold(row: Row, lines: number): void {
    row.heldLines += lines;
    this.#heldLines += lines;
  }

  #printEarly(branch: Branch): void {
    for (const row of branch.running ?? []) {
      if (row.heldLines > 0) {
        this.resultCount -= row.results?.length ?? 0;
        dropRoutineJobs(row);
        if (!row.isCollapsing || row.isNoteworthy)
          this.#print(earlyLines(row, printWidth(this.#stream)), this.#time);
        this.#hold(row, -row.heldLines);
        row.results = row.warnings = row.tables = undefined;
      }
      this.#printEarly(row);
    }
  }
}

/** Takes out the results that a collapsing group's counts stand for, and returns how many lines they were. */
function dropRoutineJobs(row: Row): number {
  const { results } = row;
  if (!results || !row.listsOnlyNoteworthy) return 0;
  row.results = results.filter((job) => job.isNoteworthy);
  return results.reduce((sum, job) => (job.isNoteworthy ? sum : sum + job.heldLines + ownLines(job)), 0);
}

/** What a finished row adds to the lines that are held, apart from what waits under it. */
function ownLines({ title, finish, fields, logs, look }: Row): number {
  const details = finish?.error || fields ? JSON.stringify([finish?.error, fields]) : "";
  const characters = title.length + (finish?.message?.length ?? 0) + details.length + (logs?.characters ?? 0);
  return 1 + linesFor(characters) + (logs?.lastAsLogged(look.failureLines).length ?? 0);
}

function linesFor(characters: number): number {
  return Math.floor(characters / CHARACTERS_PER_LINE);
}
