import type { OutputStream } from "../../types/options.js";

export interface Size {
  columns: number;
  rows: number;
}

/** A terminal that reports no size is taken as 80 by 24. */
export function sizeOf(stream: OutputStream): Size {
  return { columns: stream.columns || 80, rows: stream.rows || 24 };
}

/** The width that printed text should fit: unlimited in a file or a pipe. */
export function printWidth(stream: OutputStream): number {
  return stream.isTTY ? sizeOf(stream).columns : Infinity;
}

/** Asks the terminal for its size. Node does so on SIGWINCH, which a blocked event loop does not see. */
export function refreshSize(stream: OutputStream): void {
  try {
    (stream as { _refreshSize?(): void })._refreshSize?.();
  } catch {
    // The terminal has gone; the last known size will do.
  }
}
