import isInteractive from "is-interactive";

/**
 * From std-env's list, the variables that only an agent's own shell has. The rest of that list, such as `REPL_ID` and
 * `GOOSE_PROVIDER`, is also set where a person types.
 */
const AGENT_VARIABLES = [
  "AUGMENT_AGENT",
  "CLAUDECODE",
  "CLAUDE_CODE",
  "CODEX_SANDBOX",
  "CODEX_THREAD_ID",
  "COPILOT_AGENT",
  "COPILOT_CLI",
  "CURSOR_AGENT",
  "GEMINI_CLI",
  "JUNIE_SHIM_PATH",
  "OPENCODE",
];

/** Whether a variable is set to something other than an empty string, `0` or `false`. */
export function isOn(value: string | undefined): boolean {
  return value !== undefined && value !== "" && value !== "0" && value.toLowerCase() !== "false";
}

/** Azure Pipelines and TeamCity do not set `CI`. */
export function isCi(): boolean {
  const { env } = process;
  return isOn(env.CI ?? env.TF_BUILD ?? env.TEAMCITY_VERSION);
}

/** Whether a coding agent runs the program. */
export function isAgent(): boolean {
  const { env } = process;
  return env.AI_AGENT === undefined ? AGENT_VARIABLES.some((name) => isOn(env[name])) : isOn(env.AI_AGENT);
}

/** Whether a CI system that takes commands from its log is reading. */
export function isReadForCommands(): boolean {
  const { env } = process;
  return isOn(env.GITHUB_ACTIONS) || isOn(env.TF_BUILD) || isOn(env.TEAMCITY_VERSION);
}

/** Whether rows may be redrawn in place on this stream. */
export function canAnimate(stream: { isTTY?: boolean | undefined }): boolean {
  const { env } = process;
  const isTerminal =
    isInteractive({ stream: stream as NodeJS.WriteStream }) ||
    // is-interactive takes any value of `CI` for CI, even "false". Here `isCi` decides that.
    ("CI" in env && Boolean(stream.isTTY) && env.TERM !== "dumb");
  // Outside its TUI, turbo gives a task a terminal but shows only finished lines, so a live row would never be seen.
  const isLineByLine = Boolean(env.TURBO_HASH) && !isOn(env.TURBO_IS_TUI);
  return isTerminal && !isLineByLine && !isCi() && !isAgent() && !isOn(env.ACCESSIBLE);
}

/** Whether the terminal can show symbols such as ✓. Where it cannot, Tasklight draws ASCII ones. */
export function supportsUnicode(): boolean {
  const { env } = process;
  const locale = (env.LC_ALL || env.LC_CTYPE || env.LANG)?.toLowerCase();
  if (locale && !locale.includes("utf-8") && !locale.includes("utf8")) return false;
  if (process.platform !== "win32") return env.TERM !== "linux";
  return Boolean(env.WT_SESSION || env.TERM_PROGRAM || env.ConEmuTask || env.TERM) || isCi();
}
