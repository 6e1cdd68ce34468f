import { cutToWidth } from "../../text/width.js";
import type { TreeLook } from "../look.js";
import type { Board } from "./board.js";
import { hasDetails, runningLine } from "./live-row.js";

/** The most common frame, one running task with nothing under it, needs no layout. Nothing for any other frame. */
export function loneRow(board: Board, width: number, now: number, look: TreeLook): string[] | undefined {
  const row =
    board.rows.size === 1 && board.pendingCount === 0 ? board.top.running?.values().next().value : undefined;
  if (!row || row.results || hasDetails(row)) return undefined;
  const line = runningLine(row, { width, now, spinnerTime: now }, 0, true);
  return [cutToWidth(line, width, look.symbols.ellipsis)];
}
