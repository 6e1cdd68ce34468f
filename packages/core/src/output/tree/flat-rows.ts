import { cutToWidth } from "../../base/text/width.js";
import type { TreeLook } from "../style/look.js";
import type { Board } from "./board.js";
import { frameOf, hasDetails, runningLine } from "./live-row.js";

/** The most common frame needs no layout: running top-level tasks that all fit, with nothing under them. */
export function flatRows(
  board: Board,
  width: number,
  height: number,
  now: number,
  look: TreeLook,
): string[] | undefined {
  const { running } = board.top;
  const count = board.rows.size;
  if (running?.size !== count || count > height || board.pendingCount > 0) return undefined;
  const frame = frameOf(width, now, count);
  const lines: string[] = [];
  let lastId = 0;
  for (const row of running) {
    // Bars would have to line up, and rows that started out of turn be sorted.
    if (row.results || hasDetails(row) || (count > 1 && row.progress) || row.id < lastId) return undefined;
    lastId = row.id;
    lines.push(cutToWidth(runningLine(row, frame, 0, count === 1), width, look.symbols.ellipsis));
  }
  return lines;
}
