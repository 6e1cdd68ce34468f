import { builtin } from "../base/builtin.js";
import { describeError } from "../base/errors/describe.js";
import { cleanLine, cleanLines, showReturns } from "../base/text/clean.js";
import { formatArgs, formatFields } from "../base/text/format.js";
import { displayWidth } from "../base/text/width.js";
import { wrapLine } from "../base/text/wrap.js";
import { mapText } from "../events/text.js";
import type { Fields } from "../events/types.js";
import { colorBrush, unpainted } from "../output/style/paint.js";
import { errorLines } from "../output/views/error.js";
import { rowText } from "../output/views/parts.js";
import type { Color } from "../types/theme.js";
import { KIND, type MessageLook } from "./settings.js";
import type { Kind } from "./types.js";

interface Message {
  level: Kind;
  args: readonly unknown[];
  /** These two follow the text on its first line. */
  bar?: string;
  note?: string;
  fields?: Fields | undefined;
  symbol?: string | undefined;
  color?: Color | undefined;
}

/** `✓ text  key=value`, with later lines aligned under the text. They wrap at spaces to fit `width`. */
export function messageLines(message: Message, look: MessageLook, width: number): string[] {
  const { level, args, bar = "", note = "", fields, symbol, color } = message;
  const { paint, options, theme } = look;
  const isDetail = level === "debug" || level === "trace";
  const ownColor = isDetail ? theme[level] : undefined;
  const markColor = color ?? options.prefixColor ?? (look.prefix ? theme.prefix : undefined) ?? ownColor;
  const textColor = color ?? options.messageColor ?? theme.text?.[level] ?? ownColor;
  const usualInk = isDetail ? paint.muted : unpainted;
  const ink = textColor ? colorBrush(textColor, paint.depth) : usualInk;
  const markInk = markColor ? colorBrush(markColor, paint.depth) : paint[KIND[level].role];
  const mark = cleanLine(symbol ?? look.prefix ?? symbolOf(level, look), paint.color);
  const indent = mark && " ".repeat(displayWidth(mark) + 1);
  const lines: string[] = [];
  for (const line of argumentLines(args, look, width - indent.length)) {
    const text =
      lines.length === 0
        ? rowText(markInk(mark), ink(line) + bar, [note, formatFields(fields, false)], look)
        : line && indent + ink(line);
    for (const part of wrapLine(text, width, indent + /^ */.exec(line)?.[0])) lines.push(part);
  }
  return lines;
}

/** The clean lines of a call's arguments. An error at the end becomes its cause tree. */
function argumentLines(args: readonly unknown[], look: MessageLook, width: number): string[] {
  const kept = (text: string): string => (look.isRecord ? showReturns(text) : text);
  const [first] = args;
  const last = args.at(-1);
  if (!isError(last) || (typeof first === "string" && /%[sdifjoO]/.test(first)))
    return cleanLines(kept(formatArgs(args)), look.paint.color);
  const context = kept(formatArgs(args.slice(0, -1))).replace(/:?\s*$/, "");
  const above = cleanLines(context && `${context}: `, look.paint.color);
  const lead = above.pop();
  return [...above, ...errorLines(mapText(describeError(last), kept), look, width, (line) => lead + line)];
}

function isError(value: unknown): boolean {
  try {
    return (
      typeof value === "object" && (value instanceof Error || builtin("node:util").types.isNativeError(value))
    );
  } catch {
    return false;
  }
}

function symbolOf(kind: Kind, { options: { symbols: chosen }, symbols }: MessageLook): string {
  // Problems keep their icons among bullets, or only colour would tell them apart.
  if (chosen === "bullets" && KIND[kind].rank < KIND.warn.rank) return symbols.bullet;
  return (typeof chosen === "object" ? chosen[kind] : undefined) ?? symbols[KIND[kind].symbol];
}
