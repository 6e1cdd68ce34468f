import type { EventEmitter } from "node:events";
import { synchronizedOutput } from "ansi-escapes";
import { lifetime } from "../../base/process/lifetime.js";
import { formatCount } from "../../base/text/units.js";
import { cutToWidth } from "../../base/text/width.js";
import { every, steady } from "../../base/time.js";
import type { OutputStream } from "../../types/options.js";
import * as canvas from "./canvas.js";
import { checkShellJob, OVERDUE_MS, shellJob, watchCtrlZ } from "./job-control.js";
import type { Screen } from "./screen.js";
import { isStandard, refreshSize, sizeOf } from "./streams.js";

/** How long a process that we pipe into gets to print what it was sent. */
const HIDE_MS = 400;
/** How often a frame is drawn though nothing changed: another process may have written over it, and Ghostty drops old progress. */
const REPEAT_MS = 1000;

/** Something that has rows at the bottom of the terminal. */
export interface Region {
  readonly stream: OutputStream;
  /** Clean rows that take at most `height` lines. Only one that is meant to wrap is wider than `width`. */
  rows(width: number, height: number): string[];
  /** How far the work is, for the taskbar. */
  fraction?(): number | undefined;
}

/** What a frame does with the rows, once its permanent lines are written. */
export type Ending = "paint" | "erase" | "hide" | "leave" | "lend";

/** The bottom of one terminal. It shares the height among regions, and asks for frames while it lasts. */
export interface LiveArea {
  readonly regions: Set<Region>;
  add(region: Region, interval: number): void;
  /** Writes whole lines, around the program's unfinished line and above the rows. One stream gets one write. */
  frame(target: OutputStream, text: string, ending?: Ending): void;
  /** While rows are live, an unfinished line moves down under new lines, and so stays in one piece. */
  movableLine(): string | undefined;
  close(): void;
}

export function openLiveArea(stream: OutputStream & Partial<EventEmitter>, screen: Screen): LiveArea {
  const { line, outlet } = screen;
  const regions = new Set<Region>();
  const hasTaskbar = canvas.supportsTaskbar();
  const hasJobControl = process.platform !== "win32" && stream.isTTY === true && isStandard(stream);
  const stopWatching = hasJobControl && lifetime().isListening ? watchCtrlZ(screen.stepAside) : undefined;
  let shownRows: string[] = [];
  let interval = Infinity;
  let stopTicking: (() => void) | undefined;
  let size = sizeOf(stream);
  let caughtUpAt = -Infinity;
  let paintedAt = -Infinity;
  let hiddenUntil = -Infinity;
  let taskbar = canvas.TASKBAR_CLEAR;
  let { interrupts } = lifetime();

  const isInBackground = (): boolean => hasJobControl && shellJob.isInBackground;
  const endings: Record<Ending, () => string> = {
    paint: () => (line.canLeave(sizeOf(stream).columns) ? paint() : ""),
    erase: () => catchUp() + eraseRows(),
    // For a while, since lines that a pipe's reader prints over the rows would be untidy.
    hide() {
      hiddenUntil = steady() + HIDE_MS;
      return endings.erase();
    },
    // Gives the terminal back as it was found.
    leave: () => endings.erase() + setTaskbar(false, false),
    // A prompt clears its line, where a writer that we cannot see may have left something.
    lend: () => endings.leave() + (line.isOpen ? "" : freshLine(0)),
  };

  function frame(target: OutputStream, text: string, ending?: Ending): void {
    const moved = text === "" ? undefined : movableLine();
    const { columns } = sizeOf(stream);
    const ours = moved === undefined ? 0 : line.width(columns);
    const before = text && line.detour(columns)[0] + endings.erase() + freshLine(ours);
    if (text !== "" && moved === undefined) line.close();
    const lines = text + (moved ?? "");
    const rows = ending ? endings[ending]() : "";
    const after = rows && line.detour(columns).join(rows);
    if (target === stream || lines === "") {
      outlet.send(stream, before || after ? synchronizedOutput(before + lines + after) : lines, "frame");
      return;
    }
    outlet.send(stream, before, "frame");
    outlet.send(target, lines, "frame");
    outlet.send(stream, after && synchronizedOutput(after), "frame");
  }

  function movableLine(): string | undefined {
    const canMove = line.isOpen && regions.size > 0 && !isInBackground();
    return canMove ? line.rewritable(sizeOf(stream).columns) : undefined;
  }

  /** In the background, the shell has printed its prompt over the rows. So they are only forgotten. */
  function eraseRows(): string {
    const codes = shownRows.length === 0 || isInBackground() ? "" : canvas.ERASE_FROM_CURSOR;
    shownRows = [];
    return codes;
  }

  /** Goes to an empty line for permanent lines. It replaces the `ours` columns there that will be written again. */
  function freshLine(ours: number): string {
    const echo = lifetime().interrupts > interrupts ? "^C".length : 0;
    interrupts = lifetime().interrupts;
    const { columns = 0 } = stream;
    return (columns || ours > 0) && !isInBackground() ? canvas.freshLine(columns, ours + echo) : "";
  }

  /** Codes that bring the rows up to date; nothing if they are. */
  function paint(): string {
    let codes = catchUp();
    if (isInBackground()) return "";
    const rows = caughtUpAt < hiddenUntil ? [] : collectRows();
    const isStale = caughtUpAt - paintedAt >= REPEAT_MS;
    codes += setTaskbar(regions.size > 0, isStale);
    if (isStale) paintedAt = caughtUpAt;
    else if (rows.length === shownRows.length && rows.every((row, at) => row === shownRows[at])) return codes;
    const painted = canvas.paintRows(rows, size.columns, size.rows);
    if (painted) shownRows = rows;
    return codes + (painted || eraseRows());
  }

  /** Learns what may have changed since the last frame: the size, and who has the terminal. */
  function catchUp(): string {
    const now = steady();
    const isOverdue = now - caughtUpAt > interval + OVERDUE_MS;
    caughtUpAt = now;
    if (hasJobControl) checkShellJob(now, isOverdue);
    if (isOverdue && shownRows.length > 0) refreshSize(stream);
    const { columns, rows } = size;
    size = sizeOf(stream);
    if (isInBackground() || (columns === size.columns && rows === size.rows)) return "";
    // The cursor may move up only if the rows are surely still there.
    // After a long block a child may have printed over the rows, and a shorter screen may have dropped them.
    const canUndoRewrap = !isOverdue && size.columns < columns && size.rows >= rows && canvas.isXtermJs();
    return (canUndoRewrap ? canvas.undoRewrap(shownRows, columns, size.columns) : "") + eraseRows();
  }

  function collectRows(): string[] {
    const width = Math.max(1, size.columns - 1);
    const height = size.rows - 1;
    const rows: string[] = [];
    let room = height;
    let later = regions.size;
    for (const region of regions) {
      if (room <= 0) break;
      const isFull = room === 1 && later > 1 && height > 1;
      // The regions that are still to come get a line each, out of half of the room at most.
      const share = room - Math.min(--later, Math.floor(room / 2));
      const more = `+${formatCount(later + 1)} more`;
      for (const row of isFull ? [cutToWidth(more, width, "")] : region.rows(width, share)) {
        rows.push(screen.defused(row));
        room -= canvas.heightOf(row, width);
      }
    }
    screen.position.addLiveRows(height - room);
    return rows;
  }

  function setTaskbar(isLive: boolean, repeats: boolean): string {
    // A signal that nobody watches would leave the progress there for good.
    const shows = hasTaskbar && isLive && lifetime().isListening;
    const source = shows ? [...regions].find((region) => region.fraction) : undefined;
    const code = source ? canvas.taskbarCode(source.fraction?.()) : canvas.TASKBAR_CLEAR;
    const isChanged = code !== taskbar || (repeats && source);
    taskbar = code;
    return isChanged ? code : "";
  }

  function add(region: Region, wanted: number): void {
    regions.add(region);
    if (wanted >= interval) return;
    interval = wanted;
    stopTicking?.();
    stopTicking = every(interval, screen.draw);
  }

  function close(): void {
    stopTicking?.();
    stream.off?.("resize", screen.draw);
    stopWatching?.();
  }

  stream.on?.("resize", screen.draw);
  return { regions, add, frame, movableLine, close };
}
