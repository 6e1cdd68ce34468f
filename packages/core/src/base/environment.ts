import isInteractive from "is-interactive";

/** Whether a variable is set to something other than an empty string, `0` or `false`. */
export function isOn(value: string | undefined): boolean {
  return value !== undefined && value !== "" && value !== "0" && value.toLowerCase() !== "false";
}

export function isOnGitHub(): boolean {
  return isOn(process.env.GITHUB_ACTIONS);
}

/** Whether rows may be redrawn in place on this stream. */
export function canAnimate(stream: { isTTY?: boolean }): boolean {
  if (!stream.isTTY || isOn(process.env.ACCESSIBLE)) return false;
  if (isInteractive({ stream: stream as NodeJS.WriteStream })) return true;
  // is-interactive takes any CI variable for CI, even CI=false.
  return !isOn(process.env.CI) && process.env.TERM !== "dumb";
}

export function supportsUnicode(): boolean {
  const { env } = process;
  if (process.platform === "win32") {
    return Boolean(env.WT_SESSION || env.TERM_PROGRAM || env.ConEmuTask || env.TERM || env.CI);
  }
  const locale = (env.LC_ALL || env.LC_CTYPE || env.LANG)?.toLowerCase();
  return env.TERM !== "linux" && (!locale || locale.includes("utf-8") || locale.includes("utf8"));
}
