import { cleanLine } from "../../base/text/clean.js";
import { formatFields } from "../../base/text/format.js";
import { formatElapsed, formatSeconds } from "../../base/text/units.js";
import { cutToWidth, displayWidth, padToWidth } from "../../base/text/width.js";
import { attemptText, stageText } from "../views/parts.js";
import { formatCounts, formatPace, percentOf, progressBar } from "../views/progress.js";
import { jobCounts } from "./result.js";
import type { Row } from "./row.js";

const WIDEST_BAR = 16;
const NARROWEST_BAR = 6;
const PERCENT_WIDTH = "  100%".length;
/** A title gives way to its progress, but not below this. */
const NARROWEST_TITLE = 10;
/** With more spinners than this on screen, they turn at half speed: calmer, and half the output. */
const CROWD = 8;

export interface Frame {
  width: number;
  now: number;
  /** The time that spinners go by. */
  spinnerTime: number;
}

export function frameOf(width: number, now: number, spinners: number): Frame {
  return { width, now, spinnerTime: spinners > CROWD ? now / 2 : now };
}

export function pendingLine(row: Row): string {
  const { paint, symbols } = row.look;
  return `${paint.muted(symbols.pending)} ${row.title}${paint.muted(`  ${cleanLine(row.label ?? "pending", false)}`)}`;
}

/** `barColumn` lines a bar up with its siblings'. `precise` shows the elapsed time in tenths of a second. */
export function runningLine(row: Row, frame: Frame, barColumn: number, precise: boolean): string {
  const { paint, frames, frameMs, symbols } = row.look;
  const wait = (row.retryAt ?? frame.now) - frame.now;
  const spinner = frames[Math.floor(frame.spinnerTime / frameMs) % frames.length] ?? "";
  const mark = wait > 0 ? paint.warning(symbols.retry) : paint.accent(spinner);
  const notes: string[] = [];
  let text = subject(row);

  const { progress } = row;
  if (progress?.fraction !== undefined) text = withBar(text, progress.fraction, row, frame.width, barColumn);
  const pace = progress ? formatPace(progress, row.meter?.paceAt(frame.now)) : [];
  if (progress) notes.push(formatCounts(progress), ...pace, cleanLine(progress.message ?? "", false));
  if (row.isGroup) notes.push(jobCounts(row));
  if (row.retry)
    text += `  ${paint.warning(attemptText(row.retry) + (wait > 0 ? ` in ${formatSeconds(Math.ceil(wait / 1000))}` : ""))}`;
  if (row.status) text += `  ${cleanLine(row.status, paint.color)}`;
  if (row.label) notes.push(cleanLine(row.label, false));
  if (row.fields) notes.push(formatFields(row.fields, false));

  const elapsed = frame.now - (row.startedAt ?? frame.now);
  if (elapsed >= 1000 && pace.length < 2 && wait <= 0) {
    notes.push(precise ? formatElapsed(elapsed) : formatSeconds(Math.floor(elapsed / 1000)));
  }
  return `${mark} ${text}${paint.muted(notes.map((note) => note && `  ${note}`).join(""))}`;
}

function withBar(title: string, fraction: number, row: Row, width: number, barColumn: number): string {
  const { paint, symbols } = row.look;
  const room = width - row.margin.length - 2 - PERCENT_WIDTH;
  const column = Math.min(Math.max(barColumn, displayWidth(title)), Math.max(NARROWEST_TITLE, room));
  const bar = Math.min(WIDEST_BAR, room - column - 2, Math.floor(width / 4));
  let text = padToWidth(cutToWidth(title, column, symbols.ellipsis), column);
  if (bar >= NARROWEST_BAR) text += `  ${progressBar(fraction, bar, paint, symbols)}`;
  return text + `${percentOf(fraction)}%`.padStart(PERCENT_WIDTH - 1);
}

/** The title and stage: what stands before the bar. */
export function subject(row: Row): string {
  return row.stage ? `${row.title}  ${stageText(row.stage, row.look)}` : row.title;
}
