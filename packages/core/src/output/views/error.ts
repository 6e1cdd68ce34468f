import { messageWithoutCause } from "../../base/errors/describe.js";
import { cleanLine, cleanLines } from "../../base/text/clean.js";
import { wrapLine } from "../../base/text/wrap.js";
import type { ErrorInfo, RetryEvent } from "../../events/types.js";
import type { Look } from "../style/look.js";
import { type Brush, unpainted } from "../style/paint.js";
import { formatCounts } from "./progress.js";

/** These names point at a bug, so they are worth showing; other messages speak for themselves. */
const LANGUAGE_ERROR = /^(Type|Range|Reference|Syntax|URI|Eval)Error$/;

const BRANCH_WIDTH = "├─ ".length;

/**
 * An error and its causes as a tree, without the ones that were printed before. Messages wrap at `width`, and
 * `decorate` is given the first line of its own message.
 */
export function errorLines(
  error: ErrorInfo,
  style: Pick<Look, "paint" | "symbols" | "stacks">,
  width: number = Infinity,
  decorate: Brush = unpainted,
): string[] {
  if (error.repeated) return [];
  const { paint, symbols } = style;
  const headline = errorHeadline({ name: error.name, message: messageWithoutCause(error) });
  const lines = cleanLines(headline, paint.color).flatMap((line, index) =>
    wrapLine(index === 0 ? decorate(line) : line, width, /^ */.exec(line)?.[0]),
  );
  if (style.stacks) for (const frame of stackFrames(error)) lines.push(paint.muted(`  ${frame}`));

  const causes = [...(error.errors ?? []), ...(error.cause ? [error.cause] : [])];
  const branches = causes.filter((cause) => !cause.repeated);
  for (const [index, branch] of branches.entries()) {
    const last = index === branches.length - 1;
    const first = paint.muted(last ? symbols.lastBranch : symbols.branch);
    const rest = last ? "  " : `${paint.muted(symbols.pipe)} `;
    const label: Brush =
      branch === error.cause ? (line) => `${paint.muted("caused by:")} ${line}` : unpainted;
    for (const [row, line] of errorLines(branch, style, width - BRANCH_WIDTH, label).entries())
      lines.push(`${row === 0 ? first : rest} ${line}`);
  }
  return lines;
}

export function errorHeadline({ name, message }: ErrorInfo): string {
  if (message === "") return name;
  return LANGUAGE_ERROR.test(name) ? `${name}: ${message}` : message;
}

/** A hint or a warning after its label, wrapped, with later lines aligned under the text. */
export function labelledLines(kind: "hint" | "warning", text: string, look: Look, width: number): string[] {
  const { paint } = look;
  const label = kind === "hint" ? paint.info("hint:") : paint.warning("warning:");
  const indent = " ".repeat(`${kind}: `.length);
  const lines = cleanLines(text, paint.color);
  return lines.flatMap((line, index) => wrapLine((index === 0 ? `${label} ` : indent) + line, width, indent));
}

/** `attempt 2/3`. */
export function attemptText({ attempt, attempts }: RetryEvent): string {
  return `attempt ${formatCounts({ done: attempt, total: attempts })}`;
}

export function retryCause({ error }: RetryEvent, { paint }: Look): string {
  return cleanLine(errorHeadline(error), paint.color);
}

function stackFrames({ stack = "", message }: ErrorInfo): string[] {
  const at = message ? stack.indexOf(message) : -1;
  return cleanLines(at === -1 ? stack : stack.slice(at + message.length), false)
    .filter((line) => /^\s+at /.test(line))
    .map((line) => line.trim());
}
