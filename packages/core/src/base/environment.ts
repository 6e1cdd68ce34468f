/** Whether a variable is set to something other than an empty string, `0` or `false`. */
export function isOn(value: string | undefined): boolean {
  return value !== undefined && value !== "" && value !== "0" && value.toLowerCase() !== "false";
}

/** Azure Pipelines and TeamCity do not set `CI`. */
export function isCi(): boolean {
  const { env } = process;
  return isOn(env.CI ?? env.TF_BUILD ?? env.TEAMCITY_VERSION);
}

/** Whether a CI system that takes commands from its log is reading. */
export function isReadForCommands(): boolean {
  const { env } = process;
  return isOn(env.GITHUB_ACTIONS) || isOn(env.TF_BUILD) || isOn(env.TEAMCITY_VERSION);
}

/** Whether rows may be redrawn in place on this stream. */
export function canAnimate(stream: { isTTY?: boolean | undefined }): boolean {
  return Boolean(stream.isTTY) && process.env.TERM !== "dumb" && !isCi() && !isOn(process.env.ACCESSIBLE);
}

export function supportsUnicode(): boolean {
  const { env } = process;
  const locale = (env.LC_ALL || env.LC_CTYPE || env.LANG)?.toLowerCase();
  if (locale && !locale.includes("utf-8") && !locale.includes("utf8")) return false;
  if (process.platform !== "win32") return env.TERM !== "linux";
  return Boolean(env.WT_SESSION || env.TERM_PROGRAM || env.ConEmuTask || env.TERM) || isCi();
}
