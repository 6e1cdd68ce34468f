import { basename, dirname, join } from "node:path";
import type { Package } from "./package.js";

const MANAGER = /^(npm|pnpm|yarn|bun)\b/;
/** The scripts that are running above this process, one a line. A package manager names only the nearest. */
const RUNNING_VARIABLE = "TASKLIGHT_RUNNING_SCRIPTS";

/** The program and arguments that run a script through the package manager that started this process, or npm. */
export function scriptCommand(name: string, scriptArgs: readonly string[]): { file: string; args: string[] } {
  const manager = packageManager();
  // npm would take the script's flags for its own. The others would pass the `--` on to the script.
  const separator = manager.name === "npm" && scriptArgs.length > 0 ? ["--"] : [];
  const args = ["run", name, ...separator, ...scriptArgs];
  return /\.[cm]?js$/.test(manager.path)
    ? { file: process.execPath, args: [manager.path, ...args] }
    : { file: manager.path, args };
}

function packageManager(): { name: string; path: string } {
  const { npm_execpath: given = "", npm_config_user_agent: agent = "" } = process.env;
  // Some versions of npx give their own path.
  const path = basename(given) === "npx-cli.js" ? join(dirname(given), "npm-cli.js") : given;
  const name = MANAGER.exec(basename(path))?.[1];
  if (name) return { name, path };
  // `pnpm exec` sets only the user agent.
  const onPath = MANAGER.exec(agent)?.[1] ?? "npm";
  return { name: onPath, path: onPath };
}

/** Whether a package manager printed `line` to announce a script: `> app@1.0.0 start`, `> vite` or `$ vite`. */
export function isBanner({ scripts }: Package, line: string): boolean {
  const text = /^[>$] (.*)/.exec(line)?.[1];
  if (text === undefined) return false;
  const heading = text.replace(/^\S+@\S* /, "");
  return [...scripts].some(
    ([name, command]) =>
      `${heading} `.startsWith(`${name} `) ||
      (command.trim() !== "" && `${text} `.startsWith(`${command.trim()} `)),
  );
}

/** The name of the script that started this process, if one did. */
export function currentScript(): string | undefined {
  const { npm_lifecycle_event: name, npm_command: command } = process.env;
  // npx says that it runs a script called "npx".
  return name === "npx" && command === "exec" ? undefined : name || undefined;
}

/** Whether the script has led to this process, so that starting it again would go on without end. */
export function isRunning({ path }: Package, name: string): boolean {
  return runningScripts(path).includes(scriptId(path, name));
}

/** What a script needs in its environment for `isRunning` to work below it. */
export function scriptEnvironment({ path }: Package, name: string): Record<string, string> {
  return { [RUNNING_VARIABLE]: [...new Set([...runningScripts(path), scriptId(path, name)])].join("\n") };
}

function runningScripts(nearestPath: string): string[] {
  // A script may change directory, to run the scripts of another package that have the same names.
  const { npm_package_json: path = nearestPath, [RUNNING_VARIABLE]: above } = process.env;
  const current = currentScript();
  return [...(above?.split("\n") ?? []), ...(current ? [scriptId(path, current)] : [])];
}

function scriptId(path: string, name: string): string {
  return JSON.stringify([path, name]);
}
