import { cutToWidth } from "../base/text/width.js";
import { steady } from "../base/time.js";
import { currentSymbols } from "../output/style/symbols.js";
import type { Region } from "../output/terminal/live-area.js";
import type { Screen } from "../output/terminal/screen.js";
import { screenFor } from "../output/terminal/terminal.js";
import type { OutputStream } from "../types/options.js";

/** Gives a row's clean text at a time. */
export type RowSource = (now: number) => string;

const byStream = new WeakMap<OutputStream, LiveRows>();

export function liveRowsOn(stream: OutputStream): LiveRows {
  const rows = byStream.get(stream) ?? new LiveRows(stream);
  byStream.set(stream, rows);
  return rows;
}

/** The live lines and open steps of one stream, as a region of its screen. */
export class LiveRows implements Region {
  readonly stream: OutputStream;
  readonly interval = 80;
  readonly #screen: Screen;
  readonly #sources = new Set<RowSource>();

  constructor(stream: OutputStream) {
    this.stream = stream;
    this.#screen = screenFor(stream);
  }

  /** Adds a row, or redraws it if it is there already. */
  show(source: RowSource, isMilestone: boolean): void {
    if (this.#sources.size === 0) this.#screen.show(this);
    this.#sources.add(source);
    this.#screen.refresh(Date.now(), isMilestone);
  }

  /** Takes a row away, with `replace` printing whatever stays in its place. */
  remove(source: RowSource, replace?: () => void): void {
    const wasLast = this.#sources.delete(source) && this.#sources.size === 0;
    if (wasLast) this.#screen.hide(this);
    replace?.();
    if (wasLast) this.#screen.flush();
  }

  rows(width: number, height: number): string[] {
    const now = steady();
    const { size } = this.#sources;
    const room = size > height ? Math.max(1, height - 1) : height;
    const rows: string[] = [];
    for (const source of this.#sources) if (rows.push(source(now)) === room) break;
    if (size > rows.length && height > 1) rows.push(`+${size - rows.length} more`);
    const { ellipsis } = currentSymbols();
    return rows.map((row) => cutToWidth(row, width, ellipsis));
  }
}
