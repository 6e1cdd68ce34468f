import { sharedPer } from "../../base/shared.js";
import { steady } from "../../base/time.js";
import type { FinishEvent, QueueEvent, Renderer, StartEvent, TaskEvent } from "../../events/types.js";
import type { OutputStream } from "../../types/options.js";
import { OpenTasks } from "../model/open-tasks.js";
import type { Look } from "../style/look.js";
import type { Region } from "../terminal/live-area.js";
import { printWidth } from "../terminal/streams.js";
import { screenFor } from "../terminal/terminal.js";
import { liveRows, overallFraction } from "./layout.js";
import { addEarlyLines, addResult, keptLogLines, type Page } from "./result.js";
import { type Branch, Row } from "./row.js";

/** Finished lines that may wait for their root. Past this they are printed early, so memory stays flat. */
const MAX_HELD_LINES = 5000;
/** Text counts as a line more for each so many characters. */
const CHARACTERS_PER_LINE = 512;

/** Renderers on one stream share a tree, so that a child with a look of its own still sits under its parent. */
export const treeOn: typeof createTree = sharedPer("trees", createTree);

/** Folds events into the tree of unfinished tasks, and prints lines as they become permanent. */
function createTree(stream: OutputStream): (look: Look) => Renderer {
  const screen = screenFor(stream);
  const top: Branch = { counts: { running: 0, pending: 0, results: 0 } };
  const tasks = new OpenTasks<Row>(place, stream, false);
  let topLook: Look;
  let heldLines = 0;
  let time = 0;
  const region: Region = {
    stream,
    rows: (width, height) => liveRows(top, height, { width, now: steady(), spinners: 0 }, topLook),
    fraction: () => overallFraction(top),
  };

  function handle(event: TaskEvent, look: Look): void {
    const { type } = event;
    const row = tasks.byId.get(event.id);
    time = event.time;
    if (type === "queue" || type === "start") introduce(row ?? add(event, look), event);
    else if (row && type === "finish") finish(row, event);
    else if (row) update(row, event);
    if (heldLines > MAX_HELD_LINES) printEarly(top);
    if (type === "finish" && tasks.byId.size === 0) screen.hide(region);
    const isMilestone = type === "start" || type === "stage" || type === "update" || type === "warn";
    if (type !== "queue" && type !== "finish") screen.refresh(event.time, isMilestone);
  }

  function add(event: QueueEvent | StartEvent, look: Look): Row {
    if (tasks.byId.size === 0) topLook = look;
    screen.show(region, look.interval);
    const row = new Row(event, tasks.parentOf(event), top, look);
    tasks.byId.set(event.id, row);
    row.parent?.addJob();
    return row;
  }

  function introduce(row: Row, event: QueueEvent | StartEvent): void {
    const branch = unlist(row);
    const list = event.type === "queue" ? "pending" : "running";
    branch[list] ??= new Set();
    branch[list].add(row);
    branch.counts[list]++;
    row.label = event.label;
    if (event.type === "queue") row.introduce(event, 0);
    // A replayed event's time is long past.
    else tasks.start(row, event, steady(event.remote ? Date.now() : event.time));
  }

  function update(row: Row, event: TaskEvent): void {
    row.update(event, steady(event.type === "log" || event.type === "retry" ? event.time : Date.now()));
    if (event.type === "log" && row.look.isVerbose && !event.printed) {
      print(keptLogLines(row, event.message));
      row.lastLogLine = screen.position.line - 1;
    } else if (event.type === "retry") row.retry = event;
    else if (event.type === "warn") {
      row.warnings ??= [];
      row.warnings.push(event.message);
      row.isNoteworthy = true;
      hold(row, event.message.split("\n").length + linesFor(event.message.length));
    } else if (event.type === "table") {
      row.isNoteworthy = true;
      hold(row, event.rows.length + 1);
    }
  }

  function finish(row: Row, event: FinishEvent): void {
    tasks.end(row, event, steady(row.parent?.isGroup ? Date.now() : event.time));
    unlist(row);
    row.counts.results -= row.results?.length ?? 0;
    heldLines -= row.heldLines;
    // A stopped service may have left no row, or have been printed early, before its lines were wanted.
    if (row.stoppedServices) row.results = [...new Set([...(row.results ?? []), ...row.stoppedServices])];
    row.isNoteworthy ||= row.showsLog || event.state === "warned";
    if (row.isCollapsed) {
      row.results = undefined;
      row.heldLines = 0;
    }
    tasks.report(row);
  }

  /** Prints a finished row, or leaves it under its parent. */
  function place(row: Row): void {
    const { parent } = row;
    if (!row.isNoteworthy && (row.finish?.display === "hidden" || parent?.isBatch)) return;
    if (!parent || parent.finish) {
      printPage(addResult, row);
      return;
    }
    parent.results ??= [];
    parent.results.push(row);
    parent.isNoteworthy ||= row.isNoteworthy;
    parent.counts.results++;
    hold(parent, row.heldLines + ownLines(row));
  }

  function unlist(row: Row): Branch {
    const branch = row.parent ?? top;
    if (branch.pending?.delete(row)) branch.counts.pending--;
    else if (branch.running?.delete(row)) branch.counts.running--;
    return branch;
  }

  function hold(row: Row, lines: number): void {
    row.heldLines += lines;
    heldLines += lines;
  }

  function printEarly(branch: Branch): void {
    for (const row of branch.running ?? []) {
      if (row.heldLines > 0) {
        row.counts.results -= row.results?.length ?? 0;
        if (!row.isCollapsing || row.isNoteworthy) printPage(addEarlyLines, row);
        hold(row, -row.heldLines);
        row.results = row.warnings = row.tables = undefined;
      }
      printEarly(row);
    }
  }

  /** Notes on the way where each failure lands, for the recap. */
  function printPage(addTo: (page: Page, row: Row) => void, row: Row): void {
    const lines: string[] = [];
    const beforeFailure = (failed: Row): void => {
      print(lines.splice(0));
      failed.noteResultAt(screen.position.line);
    };
    addTo({ lines, width: printWidth(stream), beforeFailure }, row);
    print(lines);
  }

  function print(lines: string[]): void {
    if (lines.length > 0) screen.print(stream, `${lines.join("\n")}\n`, time, true);
  }

  function flush(): void {
    tasks.topResults.flush();
    screen.flush();
  }

  return (look) => ({ handle: (event) => handle(event, look), flush });
}

/** What a finished row adds to the lines that are held, apart from what waits under it. */
function ownLines({ title, finish, fields, logs, look }: Row): number {
  const details = finish?.error || fields ? JSON.stringify([finish?.error, fields]) : "";
  const characters = title.length + (finish?.message?.length ?? 0) + details.length + (logs?.characters ?? 0);
  return 1 + linesFor(characters) + Math.min(logs?.size ?? 0, look.failureLines);
}

function linesFor(characters: number): number {
  return Math.floor(characters / CHARACTERS_PER_LINE);
}
