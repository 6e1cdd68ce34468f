import {
  cursorDown,
  cursorForward,
  cursorHide,
  cursorLeft,
  cursorShow,
  cursorUp,
  eraseDown,
  eraseEndLine,
  eraseLine,
} from "ansi-escapes";
import { displayWidth, fitsWidth } from "../../base/text/width.js";

// ansi-escapes has none of these five. It saves the cursor with `ESC [ s`, which fewer terminals know.
const SAVE = "\x1b7";
const RESTORE = "\x1b8";
/** Keeps the column, where a newline would not. */
const DOWN_OR_SCROLL = "\x1bD";
const WRAP_OFF = "\x1b[?7l";
const WRAP_ON = "\x1b[?7h";
/**
 * A frame has no newline in it. Some task runners give us a terminal but pass on whole lines, among those of other
 * programs. They would cut a frame in two, and its late half would move up and erase what the others had printed.
 */
const NEXT_ROW = cursorDown() + cursorLeft;
/** In two steps, since tmux copies the screen to its history when it is erased from the top left corner. */
export const ERASE_FROM_CURSOR = eraseEndLine + SAVE + cursorForward() + eraseDown + RESTORE;
export const TASKBAR_CLEAR = "\x1b]9;4;0\x07";

/**
 * The codes that put live rows on the screen in place of the last ones, or nothing if no row fits. A row that is wider
 * than the screen wraps, so that a link in it stays whole.
 *
 * Between frames the cursor rests, visible, on the line above the rows. Whatever a writer that we cannot see prints
 * is therefore above the cursor by the next frame, which erases only from there on. No position is remembered, and
 * however the process dies, it leaves no mode to restore.
 */
export function paintRows(rows: string[], columns: number, screenRows: number): string {
  let body = "";
  let height = 0;
  for (const row of rows) {
    const lines = heightOf(row, columns - 1);
    if (height + lines >= screenRows) break;
    height += lines;
    body += NEXT_ROW + (lines === 1 ? row : WRAP_ON + row + WRAP_OFF);
  }
  if (height === 0) return "";
  // The screen scrolls before the cursor is saved. With wrapping off, a terminal that measures an emoji as
  // wider than we do still keeps a row to a line.
  const room = DOWN_OR_SCROLL.repeat(height) + cursorUp(height);
  return `${ERASE_FROM_CURSOR}${cursorHide}${room}${SAVE}${WRAP_OFF}${body}${RESTORE}${WRAP_ON}${cursorShow}`;
}

/**
 * When xterm.js narrows, it rewraps lines from the bottom up and moves the cursor down for each line gained,
 * passing over the one that the cursor has reached. This goes back to the first row, and no higher.
 */
export function undoRewrap(rows: string[], from: number, to: number): string {
  if (rows.some((row) => heightOf(row, from) > 1)) return "";
  const moved = rows.reduceRight((sum, row, at) => (sum === at + 1 ? sum : sum + heightOf(row, to) - 1), 0);
  return moved > 1 ? cursorUp(moved - 1) : "";
}

/** How many lines a clean row takes at a width. */
export function heightOf(row: string, width: number): number {
  return fitsWidth(row, width) ? 1 : Math.ceil(displayWidth(row) / Math.max(1, width)) || 1;
}

export function heightOfAll(rows: string[], width: number): number {
  return rows.reduce((sum, row) => sum + heightOf(row, width), 0);
}

/**
 * Goes to the start of an empty line. The spaces wrap only if the cursor is more than `ours` columns in, so text
 * up to there is erased, and anything longer, which someone else has left unfinished, is spared.
 */
export function freshLine(columns: number, ours: number): string {
  return `${" ".repeat(Math.max(0, columns - ours))}\r${eraseLine}`;
}

/** xterm.js is the terminal of VS Code, Hyper and Tabby, and of web consoles, which set only `TERM`. */
export function isXtermJs(): boolean {
  const { env } = process;
  if (env.TERM_PROGRAM) return ["vscode", "Hyper", "Tabby"].includes(env.TERM_PROGRAM);
  const others =
    "COLORTERM SSH_TTY SUDO_USER TERMINAL_EMULATOR TMUX STY WT_SESSION XTERM_VERSION VTE_VERSION";
  return env.TERM === "xterm-256color" && !others.split(" ").some((name) => env[name]);
}

/** Other terminals show the code for progress as a notification, so it goes only to those known to draw progress. */
export function supportsTaskbar(): boolean {
  const { env } = process;
  if (env.TMUX || env.STY) return false;
  if (env.TERM_PROGRAM === "ghostty") return isAtLeast(env.TERM_PROGRAM_VERSION, [1, 2, 0]);
  if (env.TERM_PROGRAM === "iTerm.app") return isAtLeast(env.TERM_PROGRAM_VERSION, [3, 6, 6]);
  return !env.TERM_PROGRAM && (Boolean(env.WT_SESSION) || env.ConEmuANSI === "ON");
}

/** Shows a fraction on the taskbar or tab, or a busy state for `undefined`. */
export function taskbarCode(fraction: number | undefined): string {
  return fraction === undefined ? "\x1b]9;4;3\x07" : `\x1b]9;4;1;${Math.floor(fraction * 100)}\x07`;
}

function isAtLeast(version: string | undefined, wanted: number[]): boolean {
  const parts = (version ?? "").split(".").map((part) => Number.parseInt(part, 10) || 0);
  const index = wanted.findIndex((part, at) => part !== (parts[at] ?? 0));
  return index === -1 || (parts[index] ?? 0) > (wanted[index] as number);
}
