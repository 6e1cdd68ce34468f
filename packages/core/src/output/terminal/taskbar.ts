export const TASKBAR_CLEAR = "\x1b]9;4;0\x07";

/** Other terminals show this code as a notification, so it goes only to those known to draw progress. */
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
