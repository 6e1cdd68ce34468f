import { steady } from "../../base/time.js";
import type { FinishEvent, QueueEvent, StartEvent, TaskEvent } from "../../events/types.js";
import type { OutputStream } from "../../types/options.js";
import { OpenTasks } from "../model/open-tasks.js";
import type { TreeLook } from "../style/look.js";
import type { Screen } from "../terminal/screen.js";
import { printWidth } from "../terminal/size.js";
import { screenFor } from "../terminal/terminal.js";
import { addEarlyLines, addResult, keptLogLines, type Page } from "./result.js";
import { type Branch, Row } from "./row.js";

/** Finished lines that may wait for their root. Past this they are printed early, so memory stays flat. */
const MAX_HELD_LINES = 5000;
/** Text counts as a line more for each so many characters. */
const CHARACTERS_PER_LINE = 512;

/** Folds events into the tree of unfinished tasks, and gives out lines as they become permanent. */
export class Board {
  readonly top: Branch = { counts: { running: 0, pending: 0, results: 0 } };
  readonly tasks: OpenTasks<Row>;
  #heldLines = 0;
  #time = 0;
  readonly #screen: Screen;
  readonly #stream: OutputStream;

  constructor(stream: OutputStream) {
    this.#stream = stream;
    this.#screen = screenFor(stream);
    this.tasks = new OpenTasks((row) => this.#place(row), stream, false);
  }

  get isEmpty(): boolean {
    return this.tasks.byId.size === 0;
  }

  apply(event: TaskEvent, look: TreeLook): void {
    this.#time = event.time;
    const row = this.tasks.byId.get(event.id);
    if (event.type === "queue" || event.type === "start")
      this.#introduce(row ?? this.#add(event, look), event);
    else if (row && event.type === "finish") this.#finish(row, event);
    else if (row) this.#update(row, event);
    if (this.#heldLines > MAX_HELD_LINES) this.#printEarly(this.top);
  }

  #add(event: QueueEvent | StartEvent, look: TreeLook): Row {
    const row = new Row(event, this.tasks.parentOf(event), this.top, look);
    this.tasks.byId.set(event.id, row);
    row.parent?.addJob();
    return row;
  }

  #introduce(row: Row, event: QueueEvent | StartEvent): void {
    const branch = this.#unlist(row);
    const list = event.type === "queue" ? "pending" : "running";
    branch[list] ??= new Set();
    branch[list].add(row);
    branch.counts[list]++;
    row.label = event.label;
    if (event.type === "queue") row.introduce(event, 0);
    // A replayed event's time is long past.
    else this.tasks.start(row, event, steady(event.remote ? Date.now() : event.time));
  }

  #update(row: Row, event: TaskEvent): void {
    row.update(event, steady(event.type === "log" || event.type === "retry" ? event.time : Date.now()));
    switch (event.type) {
      case "log":
        if (!row.look.isVerbose || event.printed) return;
        this.#print(keptLogLines(row, event.message));
        row.lastLogLine = this.#screen.position.line - 1;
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
    this.tasks.end(row, event, steady(row.parent?.isGroup ? Date.now() : event.time));
    this.#unlist(row);
    row.counts.results -= row.results?.length ?? 0;
    this.#heldLines -= row.heldLines;
    // A stopped service may have left no row, or have been printed early, before its lines were wanted.
    if (row.stoppedServices) row.results = [...new Set([...(row.results ?? []), ...row.stoppedServices])];
    row.isNoteworthy ||= row.showsLog || event.state === "warned";
    if (row.isCollapsed) {
      row.results = undefined;
      row.heldLines = 0;
    }
    this.tasks.report(row);
  }

  /** Prints a finished row, or leaves it under its parent. */
  #place(row: Row): void {
    const { parent } = row;
    if (!row.isNoteworthy && (row.finish?.display === "hidden" || parent?.isBatch)) return;
    if (!parent || parent.finish) {
      this.#printPage(addResult, row);
      return;
    }
    parent.results ??= [];
    parent.results.push(row);
    parent.isNoteworthy ||= row.isNoteworthy;
    parent.counts.results++;
    this.#hold(parent, row.heldLines + ownLines(row));
  }

  #unlist(row: Row): Branch {
    const branch = row.parent ?? this.top;
    if (branch.pending?.delete(row)) branch.counts.pending--;
    else if (branch.running?.delete(row)) branch.counts.running--;
    return branch;
  }

  #hold(row: Row, lines: number): void {
    row.heldLines += lines;
    this.#heldLines += lines;
  }

  #printEarly(branch: Branch): void {
    for (const row of branch.running ?? []) {
      if (row.heldLines > 0) {
        row.counts.results -= row.results?.length ?? 0;
        if (!row.isCollapsing || row.isNoteworthy) this.#printPage(addEarlyLines, row);
        this.#hold(row, -row.heldLines);
        row.results = row.warnings = row.tables = undefined;
      }
      this.#printEarly(row);
    }
  }

  /** Notes on the way where each failure lands, for the recap. */
  #printPage(add: (page: Page, row: Row) => void, row: Row): void {
    const lines: string[] = [];
    const beforeFailure = (failed: Row): void => {
      this.#print(lines.splice(0));
      failed.noteResultAt(this.#screen.position.line);
    };
    add({ lines, width: printWidth(this.#stream), beforeFailure }, row);
    this.#print(lines);
  }

  #print(lines: string[]): void {
    if (lines.length > 0) this.#screen.print(this.#stream, `${lines.join("\n")}\n`, this.#time, true);
  }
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
