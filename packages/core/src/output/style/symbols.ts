import { supportsUnicode } from "../../base/environment.js";

const unicode = {
  success: "✓",
  failure: "✗",
  warning: "⚠",
  info: "ℹ",
  activity: "►",
  generate: "✚",
  pending: "○",
  skipped: "↷",
  canceled: "⊘",
  retry: "↻",
  bullet: "•",
  dot: "·",
  pipe: "│",
  rule: "─",
  branch: "├─",
  lastBranch: "└─",
  path: "›",
  ellipsis: "…",
  chevronLeft: "❮",
  chevronRight: "❯",
  triangleLeft: "◀",
  triangleRight: "▶",
  barFull: "█",
  barEmpty: "░",
  lineFull: "━",
  lineHalf: "╾",
};

export type Symbols = Readonly<typeof unicode>;

const ascii: Symbols = {
  success: "+",
  failure: "x",
  warning: "!",
  info: "i",
  activity: ">",
  generate: "+",
  pending: "o",
  skipped: "-",
  canceled: "/",
  retry: "~",
  bullet: "*",
  dot: ".",
  pipe: "|",
  rule: "-",
  branch: "|-",
  lastBranch: "`-",
  path: ">",
  ellipsis: "...",
  chevronLeft: "<",
  chevronRight: ">",
  triangleLeft: "<",
  triangleRight: ">",
  barFull: "#",
  barEmpty: "-",
  lineFull: "#",
  lineHalf: "",
};

export function currentSymbols(): Symbols {
  return supportsUnicode() ? unicode : ascii;
}

export function isAscii(symbols: Symbols): boolean {
  return symbols === ascii;
}
