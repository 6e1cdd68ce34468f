import type { EventEmitter } from "node:events";
import { lifetime } from "../../base/process/lifetime.js";
import { formatCount } from "../../base/text/units.js";
import { cutToWidth } from "../../base/text/width.js";
import { every } from "../../base/ticker.js";
import { steady } from "../../base/time.js";
import type { OutputStream } from "../../types/options.js";
import {
  Canvas,
  freshLine,
  heightOf,
  isXtermJs,
  supportsTaskbar,
  TASKBAR_CLEAR,
  taskbarCode,
} from "./canvas.js";
import { isInBackground, watchCtrlZ } from "./job-control.js";
import type { Screen } from "./screen.js";
import { refreshSize, type Size, sizeOf } from "./size.js";
import { isStandard } from "./write.js";

/** A frame this much overdue means that the event loop was blocked, or the process stopped. */
const OVERDUE_MS = 170;
/** How long a process that we pipe into gets to print what it was sent. */
const HIDE_MS = 400;
/** How often a frame is drawn though nothing changed: another process may have written over it, and Ghostty drops old progress. */
const REPEAT_MS = 1000;
/** A process that runs in the background gets no signal on `fg`, so it has to poll. */
const FOREGROUND_POLL_MS = 500;

/** Something that has rows at the bottom of the terminal. */
export interface Region {
  readonly stream: OutputStream;
  /** Clean rows that take at most `height` lines. Only one that is meant to wrap is wider than `width`. */
  rows(width: number, height: number): string[];
  /** How far the work is, for the taskbar. */
  fraction?(): number | undefined;
}

/** Shared by every area, since it is a fact about the process and costs a `ps` where there is no /proc. */
const shellJob = { isInBackground: false, checkedAt: -Infinity };

/** The bottom of one terminal. It shares the height among regions, and asks for frames while it lasts. */
export class LiveArea {
  readonly regions = new Set<Region>();
  readonly stream: OutputStream & Partial<EventEmitter>;
  readonly #canvas = new Canvas();
  readonly #screen: Screen;
  readonly #draw = (): void => this.#screen.draw();
  readonly #hasTaskbar = supportsTaskbar();
  readonly #hasJobControl: boolean;
  readonly #stopWatchingCtrlZ: (() => void) | undefined;
  #interval = Infinity;
  #stopTicking: (() => void) | undefined;
  #size: Size;
  #caughtUpAt = -Infinity;
  #paintedAt = -Infinity;
  #hiddenUntil = -Infinity;
  #taskbar = TASKBAR_CLEAR;
  #interrupts = lifetime().interrupts;

  constructor(stream: OutputStream, screen: Screen) {
    this.stream = stream;
    this.#size = sizeOf(stream);
    this.#screen = screen;
    this.stream.on?.("resize", this.#draw);
    this.#hasJobControl = Boolean(stream.isTTY) && isStandard(stream);
    if (this.#hasJobControl && lifetime().isListening)
      this.#stopWatchingCtrlZ = watchCtrlZ(() => screen.stepAside());
  }

  add(region: Region, interval: number): void {
    this.regions.add(region);
    if (interval >= this.#interval) return;
    this.#interval = interval;
    this.#stopTicking?.();
    this.#stopTicking = every(interval, this.#draw);
  }

  close(): void {
    this.#stopTicking?.();
    this.stream.off?.("resize", this.#draw);
    this.#stopWatchingCtrlZ?.();
  }

  /** Clears the way for ordinary output. */
  erase(): string {
    const codes = this.#catchUp();
    // In the background, the shell has printed its prompt over the rows. So forget them, and send no code to erase them.
    if (this.isInBackground) this.#canvas.erase();
    return codes + this.#canvas.erase();
  }

  /** Goes to an empty line for permanent lines. It replaces the `ours` columns there that will be written again. */
  freshLine(ours: number): string {
    const { interrupts } = lifetime();
    const echo = interrupts > this.#interrupts ? "^C".length : 0;
    this.#interrupts = interrupts;
    const { columns } = this.stream;
    if (this.isInBackground) return "";
    return columns || ours > 0 ? freshLine(columns ?? 0, ours + echo) : "";
  }

  /** Clears the rows for a while, since lines that a pipe's reader prints over them would be untidy. */
  hideBriefly(): string {
    this.#hiddenUntil = steady() + HIDE_MS;
    return this.erase();
  }

  /** Codes that bring the rows up to date; nothing if they are. */
  paint(): string {
    const codes = this.#catchUp();
    const now = this.#caughtUpAt;
    if (this.isInBackground) return "";
    const rows = now < this.#hiddenUntil ? [] : this.#collect();
    const isStale = now - this.#paintedAt >= REPEAT_MS;
    const taskbar = this.#setTaskbar(this.regions.size > 0, isStale);
    if (!isStale && this.#canvas.shows(rows)) return codes + taskbar;
    if (isStale) this.#paintedAt = now;
    return codes + taskbar + this.#canvas.paint(rows, this.#size);
  }

  /** Gives the terminal back as it was found. */
  leave(): string {
    return this.erase() + this.#setTaskbar(false, false);
  }

  /** As `leave`, for Ctrl-Z. The process may go on in the background. */
  stepAside(): string {
    // Ask who has the terminal both now and at the next frame, since `bg` or `fg` comes in between.
    shellJob.checkedAt = -Infinity;
    const codes = this.leave();
    shellJob.checkedAt = -Infinity;
    return codes;
  }

  get isInBackground(): boolean {
    return this.#hasJobControl && shellJob.isInBackground;
  }

  /** Learns what may have changed since the last frame: the size, and who has the terminal. */
  #catchUp(): string {
    const now = steady();
    const isOverdue = now - this.#caughtUpAt > this.#interval + OVERDUE_MS;
    const sinceCheck = now - shellJob.checkedAt;
    this.#caughtUpAt = now;
    const isDue = shellJob.isInBackground
      ? sinceCheck > FOREGROUND_POLL_MS
      : isOverdue && sinceCheck > OVERDUE_MS;
    if (this.#hasJobControl && (isDue || sinceCheck === Infinity)) {
      shellJob.isInBackground = isInBackground();
      shellJob.checkedAt = now;
    }
    if (isOverdue && !this.#canvas.isEmpty) refreshSize(this.stream);
    const { columns, rows } = this.#size;
    this.#size = sizeOf(this.stream);
    if (this.isInBackground || (columns === this.#size.columns && rows === this.#size.rows)) return "";
    // The cursor may move up only if the rows are surely still there.
    // After a long block a child may have printed over the rows, and a shorter screen may have dropped them.
    const canUndoRewrap =
      !isOverdue && this.#size.columns < columns && this.#size.rows >= rows && isXtermJs();
    return (canUndoRewrap ? this.#canvas.undoRewrap(columns, this.#size.columns) : "") + this.#canvas.erase();
  }

  #collect(): string[] {
    const width = Math.max(1, this.#size.columns - 1);
    const height = this.#size.rows - 1;
    const rows: string[] = [];
    let room = height;
    let later = this.regions.size;
    for (const region of this.regions) {
      if (room <= 0) break;
      const isFull = room === 1 && later > 1 && height > 1;
      // The regions that are still to come get a line each, out of half of the room at most.
      const share = room - Math.min(--later, Math.floor(room / 2));
      const more = `+${formatCount(later + 1)} more`;
      for (const row of isFull ? [cutToWidth(more, width, "")] : region.rows(width, share)) {
        rows.push(this.#screen.defused(row));
        room -= heightOf(row, width);
      }
    }
    this.#screen.position.addLiveRows(height - room);
    return rows;
  }

  #setTaskbar(isLive: boolean, repeats: boolean): string {
    // A signal that nobody watches would leave the progress there for good.
    const shows = this.#hasTaskbar && isLive && lifetime().isListening;
    const source = shows ? [...this.regions].find((region) => region.fraction) : undefined;
    const code = source ? taskbarCode(source.fraction?.()) : TASKBAR_CLEAR;
    const isChanged = code !== this.#taskbar || (repeats && source);
    this.#taskbar = code;
    return isChanged ? code : "";
  }
}
