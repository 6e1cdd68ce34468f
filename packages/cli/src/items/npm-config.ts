import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, posix, relative, sep } from "node:path";
import { parse } from "ini";
import { attempt, foldersUpwards, isFile } from "../../../adapter-exec/src/system.js";
import { isObject, matchesPattern, readPackage } from "./package.js";

/**
 * Gives the function that looks up a setting of npm by its name, such as `script-shell`.
 * A package manager puts its settings into the environment. Where none has started this process, they are in the
 * project's .npmrc and the user's. An empty variable is how npm writes `false`.
 */
export function readNpmConfig(packageFolder: string): (name: string) => string | undefined {
  const userFile = fromEnvironment("userconfig") ?? join(homedir(), ".npmrc");
  const root = foldersUpwards(dirname(packageFolder)).find((folder) => isWorkspaceOf(packageFolder, folder));
  const files = [join(root ?? packageFolder, ".npmrc"), userFile].filter(isFile);
  const settings = files.map((file) => parse(new TextDecoder().decode(readFileSync(file))));
  return (name) => {
    const value = fromEnvironment(name) ?? settings.find((file) => name in file)?.[name];
    if (!value || value === "false") return undefined;
    return String(value).replace(/\$\{(\w+)\}/g, (text, variable) => process.env[variable] ?? text);
  };
}

function fromEnvironment(name: string): string | undefined {
  const variable = `npm_config_${name.replaceAll("-", "_")}`;
  return process.env[variable] ?? process.env[variable.toUpperCase()];
}

/** Whether `folder` is the root of a workspace that the package is in. */
function isWorkspaceOf(packageFolder: string, folder: string): boolean {
  if (existsSync(join(folder, "pnpm-workspace.yaml"))) return true;
  // npm too passes over a package.json further up that is missing or broken.
  const workspaces = attempt(() => readPackage(join(folder, "package.json")).manifest.workspaces);
  const patterns = isObject(workspaces) ? workspaces.packages : workspaces;
  if (!Array.isArray(patterns)) return false;
  const member = relative(folder, packageFolder).replaceAll(sep, "/");
  return patterns.some((pattern) => matchesPattern(member, posix.join(String(pattern), "."), "/"));
}
