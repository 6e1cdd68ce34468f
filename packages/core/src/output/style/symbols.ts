import { supportsUnicode } from "../../base/environment.js";

/** Each in Unicode, and in ASCII. */
const SYMBOLS = {
  success: ["✓", "+"],
  failure: ["✗", "x"],
  warning: ["⚠", "!"],
  info: ["ℹ", "i"],
  activity: ["►", ">"],
  generate: ["✚", "+"],
  pending: ["○", "o"],
  skipped: ["↷", "-"],
  canceled: ["⊘", "/"],
  retry: ["↻", "~"],
  bullet: ["•", "*"],
  dot: ["·", "."],
  pipe: ["│", "|"],
  rule: ["─", "-"],
  branch: ["├─", "|-"],
  lastBranch: ["└─", "`-"],
  path: ["›", ">"],
  ellipsis: ["…", "..."],
  chevronLeft: ["❮", "<"],
  chevronRight: ["❯", ">"],
  triangleLeft: ["◀", "<"],
  triangleRight: ["▶", ">"],
  barFull: ["█", "#"],
  barEmpty: ["░", "-"],
  lineFull: ["━", "#"],
  lineHalf: ["╾", ""],
};

export type Symbols = Readonly<Record<keyof typeof SYMBOLS, string>>;

const sets: Symbols[] = [];

export function currentSymbols(): Symbols {
  const column = supportsUnicode() ? 0 : 1;
  sets[column] ??= Object.fromEntries(
    Object.entries(SYMBOLS).map(([name, row]) => [name, row[column]]),
  ) as Symbols;
  return sets[column];
}

export function isAscii({ success }: Symbols): boolean {
  return success === SYMBOLS.success[1];
}
