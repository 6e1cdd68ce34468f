import { builtin } from "../base/builtin.js";
import { describeError } from "../base/errors/describe.js";
import { cleanLine, cleanLines, showReturns } from "../base/text/clean.js";
import { formatArgs, formatFields } from "../base/text/format.js";
import { displayWidth } from "../base/text/width.js";
import { wrapLine } from "../base/text/wrap.js";
import { mapText } from "../events/text.js";
import type { Fields } from "../events/types.js";
import { type Brush, colorBrush, unpainted } from "../output/style/paint.js";
import type { Symbols } from "../output/style/symbols.js";
import { errorLines } from "../output/views/error.js";
import type { Color } from "../types/theme.js";
import { RANK } from "./levels.js";
import type { MessageLook } from "./settings.js";
import type { Kind } from "./types.js";

type Role = "muted" | "info" | "warning" | "failure" | "success" | "accent";

const MARKS: Record<Kind, [symbol: keyof Symbols, role: Role]> = {
  trace: ["dot", "muted"],
  debug: ["bullet", "muted"],
  info: ["info", "info"],
  success: ["success", "success"],
  activity: ["activity", "accent"],
  generate: ["generate", "success"],
  warn: ["warning", "warning"],
  error: ["failure", "failure"],
  fatal: ["failure", "failure"],
};

export interface Message {
  kind: Kind;
  /** Gives clean lines. `room` is the width beside the symbol. */
  text(room: number): string[];
  /** Styled text for the end of the first line. */
  suffix?: string;
  fields?: Fields | undefined;
  symbol?: string | undefined;
  color?: Color | undefined;
}

export function iconOf(kind: Kind, symbols: Symbols): string {
  return symbols[MARKS[kind][0]];
}

/** `✓ text  key=value`, with later lines aligned under the text. They wrap at spaces to fit `width`. */
export function messageLines(
  { kind, text, suffix = "", fields, symbol, color }: Message,
  look: MessageLook,
  width: number = Infinity,
): string[] {
  const { paint, options, theme } = look;
  const ownColor = kind === "debug" || kind === "trace" ? theme[kind] : undefined;
  const markColor = color ?? options.prefixColor ?? (look.prefix ? theme.prefix : undefined) ?? ownColor;
  const brushFor = (chosen: Color | undefined, fallback: Brush): Brush =>
    chosen ? colorBrush(chosen, paint.depth) : fallback;
  const mark = cleanLine(symbol ?? look.prefix ?? symbolOf(kind, look), paint.color);
  const lead = mark && `${brushFor(markColor, paint[MARKS[kind][1]])(mark)} `;
  const ink = brushFor(
    color ?? options.messageColor ?? theme.text?.[kind] ?? ownColor,
    RANK[kind] < RANK.info ? paint.muted : unpainted,
  );
  const pairs = formatFields(fields, false);
  const indent = " ".repeat(displayWidth(lead));
  return text(width - indent.length).flatMap((line, index) =>
    wrapLine(
      index === 0
        ? lead + ink(line) + suffix + paint.muted(pairs && `  ${pairs}`)
        : line && indent + ink(line),
      width,
      indent + /^ */.exec(line)?.[0],
    ),
  );
}

/** The clean lines of a call's arguments. An error at the end becomes its cause tree. */
export function argumentLines(args: readonly unknown[], look: MessageLook, width: number): string[] {
  const kept = (text: string): string => (look.isRecord ? showReturns(text) : text);
  const [first] = args;
  const last = args.at(-1);
  if (!isError(last) || (typeof first === "string" && /%[sdifjoO]/.test(first))) {
    return cleanLines(kept(formatArgs(args)), look.paint.color);
  }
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
  if (chosen === "bullets" && RANK[kind] < RANK.warn) return symbols.bullet;
  return (typeof chosen === "object" ? chosen[kind] : undefined) ?? iconOf(kind, symbols);
}
