import { delimiter, resolve } from "node:path";
import { NEST_VARIABLE, pluginEnv } from "tasklight/adapter";
import type { Call } from "../call.js";
import { attempt, BIN_FOLDER, binFolders, statsOf, succeeds } from "../system.js";

/** Holds the pid of the process that will end this command, so that an `exec` further up does not as well. */
export const SUPERVISOR_VARIABLE = "TASKLIGHT_EXEC_PID";

/** The last PATH that was worked out, since most commands run where the one before did. */
let last: { from: string; path: string } | undefined;

/** A copy of this process's environment, changed by the task's plugins and then by the `env` option. */
export function environmentFor({ task, command, mark }: Call): NodeJS.ProcessEnv {
  // `spawn` leaves out a variable that is set to `undefined`.
  const env = { ...process.env };
  // On a pipe Python holds its lines back until it exits, and loses them if it is killed.
  env[keyIn(env, "PYTHONUNBUFFERED")] ??= "1";
  // The mode was meant for the tree as a whole. In the child it would count as a choice not to nest.
  if (mark) env[keyIn(env, "TASKLIGHT_MODE")] = undefined;
  const { cwd } = command;
  // This process's working directory may have been removed.
  const folder = attempt(() => resolve(cwd ?? "."));
  if (cwd !== undefined) env[keyIn(env, "PWD")] = folder;
  const inheritedPath = env[keyIn(env, "PATH")];
  for (const [name, value] of Object.entries({ ...pluginEnv(task, command.env), ...command.env }))
    env[keyIn(env, name)] = value;
  // An inherited mark never passes on: nothing here would take its events out of the output.
  env[keyIn(env, NEST_VARIABLE)] = mark;
  env[keyIn(env, SUPERVISOR_VARIABLE)] = String(process.pid);
  const key = keyIn(env, "PATH");
  const path = env[key];
  // With no PATH the system has a default one, which ours would replace.
  if (path === undefined || folder === undefined) return env;
  const mayOvertakeNpm = cwd !== undefined && path === inheritedPath;
  const from = `${mayOvertakeNpm}\0${folder}\0${path}`;
  if (last?.from !== from) last = { from, path: withBins(path, folder, mayOvertakeNpm) };
  env[key] = last.path;
  return env;
}

/**
 * They go last, so that a package never takes the place of a program that PATH has. But `npm run` has put its own
 * package's programs there, and those of the command's package go in front of them.
 */
function withBins(path: string, folder: string, mayOvertakeNpm: boolean): string {
  const folders = path === "" ? [] : path.split(delimiter);
  const npmBinsAt = mayOvertakeNpm ? folders.findIndex((entry) => entry.endsWith(BIN_FOLDER)) : -1;
  // One that is missing may be installed later. One that cannot be searched would turn "not found" into its own error.
  const bins = binFolders(folder).filter((bin) => !bin.includes(delimiter) && succeeds(() => statsOf(bin)));
  folders.splice(npmBinsAt === -1 ? folders.length : npmBinsAt, 0, ...bins);
  return [...new Set(folders)].join(delimiter);
}

/**
 * For a command that writes stdout straight to a file, where nothing takes events out. Behind `2>&1 |` they would
 * reach that file, so they may go only into `pipe`. If there is no such pipe, nothing nests.
 */
export function withNestingOnlyInto(pipe: number | undefined, env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const inode = pipe === undefined ? undefined : statsOf(pipe)?.ino;
  const mark = env[NEST_VARIABLE];
  if (mark === undefined || inode === undefined) return { ...env, [NEST_VARIABLE]: undefined };
  return { ...env, TASKLIGHT_NEST_PIPE: `${mark}${inode}` };
}

/** For the system's own programs that `exec` runs for itself, which nothing in PATH may replace. */
export function toolEnvironment(): NodeJS.ProcessEnv {
  return { PATH: `/usr/bin:/bin:${process.env.PATH}` };
}

/** On Windows `PATH` and `Path` are one variable. */
function keyIn(env: NodeJS.ProcessEnv, name: string): string {
  if (process.platform !== "win32") return name;
  return Object.keys(env).find((key) => key.toUpperCase() === name.toUpperCase()) ?? name;
}
