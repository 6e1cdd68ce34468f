import { cutToWidth } from "../../base/text/width.js";
import { heightOf } from "../terminal/canvas.js";
import { retryCause, warningLines } from "../views/parts.js";
import type { Row } from "./row.js";

const LIVE_WARNINGS = 3;

/** Rows that are ready to draw, and the lines that they take on screen. */
export interface Details {
  rows: string[];
  height: number;
}

export function hasDetails({ isBatch, logs, look, warnings, retry }: Row): boolean {
  return isBatch || (logs !== undefined && look.tail > 0) || warnings !== undefined || retry !== undefined;
}

/**
 * What shows under a running task in at most `room` lines: its newest warnings, then its log tail and why it is about
 * to retry. A warning wraps where all else is cut, since the task may be waiting for the user to act on it.
 */
export function detailsOf(row: Row, room: number, width: number, now: number): Details {
  const { look, retry, retryAt = now } = row;
  const margin = row.margin + row.childIndent;
  const warnings: string[] = [];
  let height = 0;
  const newest = row.warnings?.slice(-LIVE_WARNINGS) ?? [];
  for (const line of newest
    .flatMap((warning) => warningLines(warning, look, width - margin.length))
    .reverse()) {
    if (height === room) break;
    const text = margin + line;
    const lines = Math.min(heightOf(text, width), room - height);
    warnings.unshift(cutToWidth(text, lines * width, look.symbols.ellipsis));
    height += lines;
  }
  const logs =
    row.logs
      ?.last(look.tail, look)
      .map((line) => look.paint.muted(look.symbols.pipe + (line && ` ${line}`))) ?? [];
  if (retry && now < retryAt) logs.push(look.paint.muted(retryCause(retry, look)));
  const tail = logs.slice(Math.max(0, logs.length - (room - height)));
  const rows = [...warnings, ...tail.map((line) => cutToWidth(margin + line, width, look.symbols.ellipsis))];
  return { rows, height: height + tail.length };
}
