import { existsSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import type { Task } from "tasklight";
import { NEST_VARIABLE, pluginEnv } from "tasklight/adapter";
import type { Command } from "../command.js";
import type { ExecOptions } from "../types.js";

/** Holds the pid of the process that will end this command, so that an `exec` further up does not as well. */
export const SUPERVISOR_VARIABLE = "TASKLIGHT_EXEC_PID";
const BIN_FOLDER = join("node_modules", ".bin");

/** A copy of this process's environment, changed by the task's plugins and then by the `env` option. */
export function environmentFor(task: Task, command: Command, mark: string | undefined): NodeJS.ProcessEnv {
  const env = { ...process.env };
  // On a pipe Python holds its lines back until it exits, and loses them if it is killed.
  env[keyIn(env, "PYTHONUNBUFFERED")] ??= "1";
  // The mode was meant for the tree as a whole. In the child it would count as a choice not to nest.
  if (mark) apply(env, { TASKLIGHT_MODE: undefined });
  const { cwd, options } = command;
  const folder = absolute(cwd ?? ".");
  if (cwd !== undefined) apply(env, { PWD: folder });
  const inheritedPath = env[keyIn(env, "PATH")];
  apply(env, pluginEnv(task, options.env));
  apply(env, options.env ?? {});
  // An inherited mark never passes on: nothing here would take its events out of the output.
  apply(env, { [NEST_VARIABLE]: mark, [SUPERVISOR_VARIABLE]: String(process.pid) });
  const key = keyIn(env, "PATH");
  const path = env[key];
  // With no PATH the system has a default one, which ours would replace.
  if (path === undefined || folder === undefined) return env;
  const withBins = cwd !== undefined && path === inheritedPath ? withBinsBeforeNpm : withBinsLast;
  env[key] = withBins(path === "" ? [] : path.split(delimiter), localBinFolders(folder)).join(delimiter);
  return env;
}

/**
 * For a command that writes stdout straight to a file, where nothing takes events out. Behind `2>&1 |` they would
 * reach that file, so they may go only into the pipe with this inode. If there is no such pipe, nothing nests.
 */
export function withNestingOnlyInto(inode: bigint | undefined, env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const mark = env[NEST_VARIABLE];
  if (mark === undefined || inode === undefined) return { ...env, [NEST_VARIABLE]: undefined };
  return { ...env, TASKLIGHT_NEST_PIPE: `${mark}${inode}` };
}

/** For the system's own programs that `exec` runs for itself, which nothing in PATH may replace. */
export function toolEnvironment(): NodeJS.ProcessEnv {
  return { PATH: `/usr/bin:/bin:${process.env.PATH}` };
}

function apply(env: NodeJS.ProcessEnv, changes: NonNullable<ExecOptions["env"]>): void {
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) delete env[keyIn(env, name)];
    else env[keyIn(env, name)] = value;
  }
}

/** On Windows `PATH` and `Path` are one variable. */
function keyIn(env: NodeJS.ProcessEnv, name: string): string {
  if (process.platform !== "win32") return name;
  return Object.keys(env).find((key) => key.toUpperCase() === name.toUpperCase()) ?? name;
}

/** At the end, so that a package never takes the place of a program that PATH has. */
function withBinsLast(path: string[], bins: string[]): string[] {
  return [...path, ...bins.filter((bin) => !path.includes(bin))];
}

/** `npm run` has put its own package's programs in PATH. Those of the command's package go in front of them. */
function withBinsBeforeNpm(path: string[], bins: string[]): string[] {
  const first = path.findIndex((folder) => folder.endsWith(BIN_FOLDER));
  if (first === -1) return withBinsLast(path, bins);
  return [...path.slice(0, first), ...bins, ...path.slice(first).filter((folder) => !bins.includes(folder))];
}

/** Each `node_modules/.bin` from `folder` upwards, nearest first. */
function localBinFolders(folder: string): string[] {
  const bin = join(folder, BIN_FOLDER);
  const above = dirname(folder) === folder ? [] : localBinFolders(dirname(folder));
  return existsSync(bin) && !bin.includes(delimiter) ? [bin, ...above] : above;
}

function absolute(path: string): string | undefined {
  try {
    return resolve(path);
  } catch {
    // This process's working directory has been removed.
    return undefined;
  }
}
