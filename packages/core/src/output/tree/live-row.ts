import { cleanLine } from "../../base/text/clean.js";
import { formatFields } from "../../base/text/format.js";
import { formatElapsed, formatSeconds } from "../../base/text/units.js";
import { displayWidth, padToWidth } from "../../base/text/width.js";
import { attemptText } from "../views/error.js";
import { cutRow, joinNotes, rowText, spinnerMark, stageText, waitingText } from "../views/parts.js";
import { formatCounts, formatPace, groupCounts, groupProgress, progressBar } from "../views/progress.js";
import type { Row } from "./row.js";

const PERCENT_WIDTH = "  100%".length;
/** A title gives way to its progress, but not below this. */
const NARROWEST_TITLE = 10;
/** With more spinners than this on screen, they turn at half speed: calmer, and half the output. */
const CROWD = 8;

export interface Frame {
  width: number;
  now: number;
  /** How many are on the screen. */
  spinners: number;
}

export function pendingLine(row: Row): string {
  const { look } = row;
  const note = row.waitingFor ? waitingText(row.waitingFor) : cleanLine(row.label ?? "pending", false);
  return rowText(look.paint.muted(look.symbols.pending), row.shownTitle, [note], look);
}

/** `barColumn` lines a bar up with its siblings'. */
export function runningLine(row: Row, { width, now, spinners }: Frame, barColumn: number): string {
  const { look, progress } = row;
  const { paint, symbols } = look;
  const retryIn = row.retry ? row.stageAt - now : 0;
  const frameMs = look.spinner.interval * (spinners > CROWD ? 2 : 1);
  let mark = spinnerMark(look, now, frameMs);
  if (retryIn > 0) mark = paint.warning(symbols.retry);
  else if (row.waitingFor) mark = paint.muted(symbols.pending);

  const fraction = fractionOf(row, now);
  let text = fraction === undefined ? subject(row) : withBar(fraction, row, width, barColumn);
  if (row.retry) {
    const delay = retryIn > 0 ? ` in ${formatSeconds(Math.ceil(retryIn / 1000))}` : "";
    text += `  ${paint.warning(attemptText(row.retry) + delay)}`;
  }
  if (row.status) text += `  ${cleanLine(row.status, paint.color)}`;

  const pace = progress ? formatPace(progress, row.meter?.paceAt(now)) : groupProgress(row, now)?.pace;
  const [rate = "", timeLeft = ""] = pace ?? [];
  // In a crowd the time moves with the spinner, so that a frame in between has nothing to draw.
  const elapsed = (spinners > CROWD ? now - (now % frameMs) : now) - (row.startedAt ?? now);
  const time = elapsed >= 1000 && !timeLeft && retryIn <= 0 && !row.waitingFor ? formatElapsed(elapsed) : "";
  const counts = progress ? formatCounts(progress) : "";
  const [done = "", ...outcomes] = row.isGroup ? groupCounts(row) : [];
  const waiting = row.waitingFor ? waitingText(row.waitingFor) : "";
  const numbers = [waiting, counts, done, ...outcomes, rate, timeLeft];
  const room = width - row.margin.length - displayWidth(rowText(mark, text, [], look));
  // A number that is cut short misleads, so these go whole. The percent says what the counts do.
  const spare = [timeLeft && rate, fraction === undefined ? "" : counts || done, timeLeft];
  // Words may be cut, and their length may change with each frame, so no number gives way to them.
  const words = [progress?.message, row.label].map((note) => cleanLine(note ?? "", false));
  const notes = [...fitNotes(numbers, spare, room), ...words, formatFields(row.fields, false)];
  return rowText(mark, text, fitNotes([...notes, time], [time], room), look);
}

/** Leaves out as many of `spare`, in their order, as it takes for the notes to fit. */
function fitNotes(notes: string[], spare: string[], room: number): string[] {
  let kept = notes;
  for (const note of spare)
    if (displayWidth(joinNotes(kept)) > room) kept = kept.filter((each) => each !== note);
  return kept;
}

/** How full the row's bar is, if it has one. */
export function fractionOf(row: Row, now: number): number | undefined {
  return row.progress?.fraction ?? groupProgress(row, now)?.fraction;
}

function withBar(fraction: number, row: Row, width: number, barColumn: number): string {
  const title = subject(row);
  const room = width - row.margin.length - 2 - PERCENT_WIDTH;
  const column = Math.min(Math.max(barColumn, displayWidth(title)), Math.max(NARROWEST_TITLE, room));
  const text = padToWidth(cutRow(title, column, row.look), column);
  return text + progressBar(fraction, width, room - column, row.look);
}

/** The title and stage: what stands before the bar. */
export function subject(row: Row): string {
  return row.shownTitle + (row.stage ? `  ${stageText(row.stage, row.look)}` : "");
}
