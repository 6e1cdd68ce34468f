import {
  beginSynchronizedOutput,
  cursorHide,
  cursorShow,
  endSynchronizedOutput,
  eraseDown,
  eraseLine,
} from "ansi-escapes";
import { lifetime } from "../../base/process/lifetime.js";
import type { OutputStream } from "../../types/options.js";
import { Canvas } from "./canvas.js";
import type { OpenLine } from "./open-line.js";
import { refreshSize, type Size, sizeOf } from "./size.js";
import { supportsTaskbar, TASKBAR_CLEAR, taskbarCode } from "./taskbar.js";
import { isStandard } from "./write.js";

/** A frame this much overdue means that the event loop was blocked. */
const OVERDUE_MS = 170;
/** A window that is being dragged changes size before we are told. */
const RESIZING_MS = 1000;
/** How long a process that we pipe into gets to print what it was sent. */
const GIVE_WAY_MS = 400;

/** Something that has rows at the bottom of the terminal. */
export interface Region {
  readonly stream: OutputStream;
  /** Milliseconds between frames. */
  readonly interval: number;
  /** At most `height` clean lines, none wider than `width`. */
  rows(width: number, height: number): string[];
  /** How far the work is, for the taskbar. */
  fraction?(): number | undefined;
}

/** The bottom of one terminal: shares its height among regions and keeps the cursor and taskbar in step. */
export class LiveArea {
  readonly regions = new Set<Region>();
  readonly stream: OutputStream;
  interval = 0;
  readonly #line: OpenLine;
  readonly #canvas: Canvas;
  readonly #hasTaskbar: boolean;
  #size: Size;
  #visitedAt = 0;
  #resizedAt = -Infinity;
  #cursorHidden = false;
  #taskbar = TASKBAR_CLEAR;
  #knowsColumn = false;
  /** Set once a process that we pipe into may print to this terminal too, as `tee` and `grep` do. */
  #hiddenUntil: number | undefined;

  constructor(stream: OutputStream, line: OpenLine, isShared: boolean) {
    this.stream = stream;
    this.#line = line;
    this.#size = sizeOf(stream);
    this.#canvas = new Canvas(isStandard(stream) && keepsCursorOnItsLine());
    this.#hasTaskbar = supportsTaskbar();
    if (isShared) this.giveWay();
  }

  add(region: Region): void {
    this.regions.add(region);
    this.interval = Math.min(...Array.from(this.regions, ({ interval }) => interval));
  }

  /** Clears the way for ordinary output. */
  erase(): string {
    return this.#canvas.isEmpty ? "" : this.#locate() + this.#canvas.erase(this.#size);
  }

  /** Clears the rows for a while. From then on they are drawn so that a late line cannot be erased. */
  giveWay(): string {
    const codes = this.erase();
    this.#hiddenUntil = Date.now() + GIVE_WAY_MS;
    this.#canvas.restsOnTop = true;
    return codes;
  }

  /** Codes that bring the rows up to date; nothing if they are. */
  paint(): string {
    const located = this.#locate();
    const { columns, rows: height } = this.#size;
    const open = this.#line.isOpen;
    const hidden =
      this.#visitedAt < (this.#hiddenUntil ?? 0) || (open && (height < 3 || !this.#line.canLeave(columns)));
    const rows = hidden ? [] : this.#collect(Math.max(1, columns - 1), Math.max(1, height - (open ? 2 : 1)));
    const modes = this.#setModes(this.regions.size > 0);
    if (this.#canvas.shows(rows)) return modes + (this.#canvas.isEmpty ? located : "");
    if (open) return modes + located + this.#canvas.paintBelowOpenLine(rows, this.#size);
    return modes + located + this.#freshLine() + this.#canvas.paint(rows, this.#size);
  }

  /** Gives the terminal back as it was found. */
  leave(): string {
    this.#knowsColumn = false;
    return this.erase() + this.#setModes(false);
  }

  /** As `leave`, when a shell has already printed at the cursor and must not be erased. */
  abandon(): string {
    this.#canvas.forget();
    return eraseDown + this.leave();
  }

  /**
   * Typing is undone by going back to the saved cursor. That place cannot be trusted after a resize, nor
   * when another process may have printed lines that must not be erased: a child during a long block, or a pipe's reader.
   */
  #locate(): string {
    const now = Date.now();
    const overdue = now - this.#visitedAt > this.interval + OVERDUE_MS;
    if (overdue && !this.#canvas.isEmpty) refreshSize(this.stream);
    const { columns, rows } = this.#size;
    this.#size = sizeOf(this.stream);
    this.#visitedAt = now;
    if (columns !== this.#size.columns || rows !== this.#size.rows) {
      this.#resizedAt = now;
      return this.#canvas.erase(this.#size);
    }
    const isUnsure = overdue || now - this.#resizedAt < RESIZING_MS || this.#hiddenUntil !== undefined;
    return isUnsure ? "" : this.#canvas.recall();
  }

  /** A row's worth of spaces wraps only if the cursor was mid-line, which spares what was printed there. */
  #freshLine(): string {
    if (this.#knowsColumn) return "";
    this.#knowsColumn = true;
    return this.stream.columns ? `${" ".repeat(this.stream.columns)}\r${eraseLine}` : "";
  }

  #collect(width: number, height: number): string[] {
    const rows: string[] = [];
    let later = this.regions.size;
    for (const region of this.regions) {
      later--;
      const room = height - rows.length;
      if (room > 0) rows.push(...region.rows(width, Math.max(1, room - later)));
    }
    return rows;
  }

  #setModes(live: boolean): string {
    let codes = "";
    // A signal that nobody watches would leave the cursor hidden for good.
    const hide = live && lifetime().watching;
    if (hide !== this.#cursorHidden) codes += hide ? cursorHide : cursorShow;
    this.#cursorHidden = hide;
    const source = this.#hasTaskbar && hide ? [...this.regions].find((region) => region.fraction) : undefined;
    const taskbar = source ? taskbarCode(source.fraction?.()) : TASKBAR_CLEAR;
    if (taskbar !== this.#taskbar) codes += taskbar;
    this.#taskbar = taskbar;
    return codes;
  }
}

/** Asks the terminal to show a frame all at once. */
export function synchronized(codes: string): string {
  return codes && beginSynchronizedOutput + codes + endSynchronizedOutput;
}

function keepsCursorOnItsLine(): boolean {
  const { TERM = "", TERM_PROGRAM, XTERM_VERSION } = process.env;
  if (TERM.startsWith("tmux") || TERM.startsWith("screen") || TERM.startsWith("linux")) return true;
  return TERM_PROGRAM ? TERM_PROGRAM === "tmux" : Boolean(XTERM_VERSION);
}
