// Which scripts have led to this process. Starting one of them again would go on without end.
import type { Package } from "./package.js";

/** The scripts that are running above this process, one a line. A package manager names only the nearest. */
const RUNNING_VARIABLE = "TASKLIGHT_RUNNING_SCRIPTS";

/** The name of the script that started this process, if one did. */
export function currentScript(): string | undefined {
  return managersScript() ?? process.env.NODE_RUN_SCRIPT_NAME;
}

export function isRunning(nearest: Package, name: string): boolean {
  return runningScripts(nearest).includes(scriptId(nearest.path, name));
}

/** What a script needs in its environment for `isRunning` to work below it. */
export function runningVariable(nearest: Package, name: string): Record<string, string> {
  const ids = new Set([...runningScripts(nearest), scriptId(nearest.path, name)]);
  return { [RUNNING_VARIABLE]: [...ids].join("\n") };
}

function runningScripts(nearest: Package): string[] {
  const { [RUNNING_VARIABLE]: above, NODE_RUN_PACKAGE_JSON_PATH, NODE_RUN_SCRIPT_NAME } = process.env;
  const ids = above?.split("\n") ?? [];
  if (NODE_RUN_SCRIPT_NAME) ids.push(scriptId(NODE_RUN_PACKAGE_JSON_PATH, NODE_RUN_SCRIPT_NAME));
  const name = managersScript();
  if (name) ids.push(scriptId(packageOf(name, nearest), name));
  return ids;
}

function managersScript(): string | undefined {
  const { npm_lifecycle_event: name, npm_command: command } = process.env;
  // npx says that it runs a script called "npx".
  return name === "npx" && command === "exec" ? undefined : name || undefined;
}

/** A script may change directory, to run the scripts of another package that have the same names. */
function packageOf(name: string, nearest: Package): string | undefined {
  const { npm_package_json: path, npm_lifecycle_script: line } = process.env;
  // Yarn 1 sets no path, so any that there is was set for a script further up. It does give the script's text.
  const isYarn1 = process.env.npm_config_user_agent?.startsWith("yarn/1.");
  if (path && !isYarn1) return path;
  return line === undefined || line === nearest.scripts.get(name) ? nearest.path : undefined;
}

function scriptId(path: string | undefined, name: string): string {
  return JSON.stringify([path, name]);
}
