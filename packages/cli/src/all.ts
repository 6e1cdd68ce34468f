import type { ExecOptions } from "@tasklight/adapter-exec";
import { Command, type ParseOptionsResult } from "commander";
import { group, type Summary, type Task, wrap } from "tasklight";
import { itemOptions } from "./exec-options.js";
import { type SharedFlags, wantsReport } from "./flags.js";
import { readNearestPackage } from "./items/package.js";
import { type Item, numberRepeats, resolveStage } from "./items/resolve.js";
import { runItem } from "./items/run-item.js";
import { currentScript } from "./items/scripts.js";
import { launch } from "./launch.js";
import { displayOf } from "./output/display.js";
import { streamRenderer } from "./output/stream-renderer.js";
import { resolveServices, startServices } from "./services.js";

interface AllFlags extends SharedFlags {
  concurrency?: number;
  failFast?: boolean;
  race?: boolean;
  names?: string;
  stream?: boolean;
}

/** Commander gives one list of operands, which would not show where `--then` and `--` stood among them. */
export class AllCommand extends Command {
  stages: string[][] = [];
  scriptArgs: string[] = [];

  override parseOptions(args: string[]): ParseOptionsResult {
    const end = args.includes("--") ? args.indexOf("--") : args.length;
    const parts: string[][] = [[]];
    for (const arg of args.slice(0, end)) {
      if (arg === "--then") parts.push([]);
      else if (arg.startsWith("--then=")) parts.push([arg.slice("--then=".length)]);
      else parts.at(-1)?.push(arg);
    }
    const parsed = parts.map((part) => super.parseOptions(part));
    this.stages = parsed.map(({ operands }) => operands);
    this.scriptArgs = args.slice(end + 1);
    return { operands: this.stages.flat(), unknown: parsed.flatMap(({ unknown }) => unknown) };
  }
}

/** `tasklight all`. */
export async function all(command: AllCommand): Promise<void> {
  const flags = command.opts<AllFlags>();
  const display = displayOf(command);
  const services = resolveServices(flags);
  const stages = resolveStages(command, flags.names);
  const items = [...services.map(({ item }) => item), ...stages.flat()];
  numberRepeats(items);

  const options: ExecOptions = {
    ...itemOptions(display),
    // esbuild's and Tailwind's watchers stop when their stdin ends.
    ...(flags.stream && { stdin: "open", nest: false }),
  };
  const run = (task: Task, item: Item): Promise<void> => runItem(task, item, options, command.scriptArgs);

  async function runStages(root?: Task): Promise<void> {
    await startServices(services, flags.timeout, options);
    for (const [index, stage] of stages.entries()) {
      try {
        await runStage(root, stage, flags, run);
      } catch (error) {
        if (!root?.signal.aborted) await showSkipped(stages.slice(index + 1).flat());
        throw error;
      }
    }
  }

  const isStreamed = flags.stream && display.mode === "auto";
  const renderer = isStreamed ? streamRenderer(items.map(({ title }) => title)) : undefined;
  // Services need a parent to stop them, and a report needs one run. Otherwise a root would only repeat the script's name.
  const needsRoot = services.length > 0 || wantsReport(flags);
  const title = flags.title ?? (needsRoot ? (currentScript() ?? "all") : undefined);
  await launch(flags, { ...display, renderer }, () =>
    title === undefined ? runStages() : wrap(title, runStages),
  );
}

function resolveStages({ stages: texts, scriptArgs }: AllCommand, nameList: string | undefined): Item[][] {
  if (texts.some((stage) => stage.length === 0))
    throw new Error("--then needs an item before it and after it");
  const names = nameList?.split(",").map((name) => name.trim()) ?? [];
  if (names.length > texts.flat().length) throw new Error("--names has more names than there are items");
  const nearest = readNearestPackage();
  const stages = texts.map((stage) => resolveStage(stage, names.splice(0, stage.length), nearest));
  if (scriptArgs.length > 0 && !stages.flat().some((item) => "script" in item))
    throw new Error("The arguments after -- are for scripts, and no item is a script");
  return stages;
}

async function runStage(
  root: Task | undefined,
  items: readonly Item[],
  { concurrency, failFast, race, timeout, retry }: AllFlags,
  run: (task: Task, item: Item) => Promise<void>,
): Promise<void> {
  const raceOver = new AbortController();
  // A hook, and not the job's promise, so that no waiting item starts in the slot that has come free.
  const endRace = ({ title, parentId }: Summary): void => {
    if (parentId === root?.id) raceOver.abort(new DOMException(`${title} ended first`, "AbortError"));
  };
  const onFinish = race ? endRace : undefined;
  const jobs = group({ concurrency, failFast, timeout, retry, onFinish, signal: raceOver.signal });
  for (const item of items) jobs.go(item.title, (task) => run(task, item));
  try {
    await jobs.wait();
  } catch (error) {
    if (error !== raceOver.signal.reason) throw error;
  }
}

function showSkipped(items: readonly Item[]): Promise<void> {
  const jobs = group();
  for (const { title } of items) jobs.go(title, () => {}, { skip: "an earlier stage failed" });
  return jobs.wait();
}
