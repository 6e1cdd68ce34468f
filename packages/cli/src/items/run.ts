import { type ExecOptions, exec } from "@tasklight/adapter-exec";
import { type ServiceOptions, service, type Task } from "tasklight";
import type { InternalOptions } from "../../../adapter-exec/src/types.js";
import type { Flags } from "../flags.js";
import { readNearestPackage } from "./package.js";
import { type Item, resolve } from "./resolve.js";
import { type ShellCommand, scriptCommands } from "./scripts.js";

type Service = Item & ServiceOptions;

/** Runs an item in `task`. Only a script gets `scriptArgs`. `onExit` hears of the exit that decides the item's outcome. */
export async function runItem(
  task: Task,
  item: Item,
  options: InternalOptions,
  scriptArgs: readonly string[] = [],
): Promise<void> {
  const commands: ShellCommand[] = item.script
    ? scriptCommands(item.script, scriptArgs)
    : [{ line: item.commandLine }];
  for (const command of commands) {
    const { line, args, shell = true, cwd, env, name = item.title } = command;
    const onExit = (exitCode: number): void => {
      if (exitCode !== 0 || command === commands.at(-1)) options.onExit?.(exitCode);
    };
    const merged: InternalOptions = { ...options, name, shell, cwd, env: { ...options.env, ...env }, onExit };
    await exec(task, line, args, merged);
  }
}

/** Pairs each `--service` with its `--ready`. */
export function resolveServices({ service: texts = [], ready: conditions = [], timeout }: Flags): Service[] {
  if (conditions.length > texts.length) throw new Error("--ready needs a --service to wait for");
  return texts.map((text, index) => {
    const ready = conditions[index];
    if (ready === undefined) throw new Error("Each --service needs a --ready: a port, a URL or /a pattern/");
    const { items } = resolve(text, readNearestPackage());
    const [item] = items;
    if (!item || items.length > 1)
      throw new Error(`--service takes one script, not ${items.map(({ title }) => title).join(" and ")}`);
    return { ...item, ready, timeout };
  });
}

/** Starts them one after another, since one may need the one before it. The current task stops them when it ends. */
export async function startServices(services: Service[], options: ExecOptions): Promise<void> {
  for (const { ready, timeout, ...item } of services)
    await service(item.title, (task) => runItem(task, item, options), { ready, timeout });
}
