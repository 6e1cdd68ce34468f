import type { ExecOptions } from "@tasklight/adapter-exec";
import { configure, group, type Summary, type Task, wrap } from "tasklight";
import { adopt, beforeFatalSignal, colorDepth } from "tasklight/adapter";
import { type Flags, wantsReport } from "./flags.js";
import { readNearestPackage } from "./items/package.js";
import { type Item, numberRepeats, resolveStage } from "./items/resolve.js";
import { resolveServices, runItem, startServices } from "./items/run.js";
import { currentScript } from "./items/running.js";
import { commandOptions, failWithStatus, modeOf, setUp } from "./launch.js";
import { STREAMED_VARIABLE, streamRenderer } from "./output/stream.js";

interface AllFlags extends Flags {
  concurrency?: number;
  failFast?: boolean;
  race?: boolean;
  names?: string;
  stream?: boolean;
  /** The items' texts, and what follows `--`. `AllCommand` adds both. */
  stages: string[][];
  scriptArgs: string[];
}

/** `tasklight all`. */
export async function all(flags: AllFlags): Promise<void> {
  await setUp(flags);
  const services = resolveServices(flags);
  const waiting = resolveStages(flags, services);
  const items = [...services, ...waiting.flat()];
  numberRepeats(items);
  if (flags.stream && modeOf(flags) === "auto")
    configure({ renderer: streamRenderer(items.map(({ title }) => title)) });

  async function runStages(root?: Task): Promise<void> {
    const skipWaiting = (why: string): void => showSkipped(root, waiting.splice(0).flat(), why);
    const onStop = (): void => skipWaiting("the run was stopped");
    // After a signal, code at the top level does not go on, and a root does not wait for its function.
    const stopWatching = root ? void root.defer(onStop) : beforeFatalSignal(onStop);
    try {
      await startServices(services, itemOptions(flags));
      for (let stage = waiting.shift(); stage; stage = waiting.shift()) await runStage(root, stage, flags);
    } catch (error) {
      if (!root?.signal.aborted) skipWaiting("an earlier stage failed");
      throw error;
    } finally {
      stopWatching?.();
    }
  }

  // Services need a parent to stop them, and a report needs one run. Otherwise a root would only repeat the script's name.
  const needsRoot = services.length > 0 || wantsReport(flags);
  const title = flags.title ?? (needsRoot ? (currentScript() ?? "all") : undefined);
  await (title === undefined ? runStages() : wrap(title, runStages)).catch(failWithStatus);
}

function resolveStages(flags: AllFlags, services: readonly Item[]): Item[][] {
  const { stages: texts, scriptArgs } = flags;
  if (texts.some((stage) => stage.length === 0))
    throw new Error("--then needs an item before it and after it");
  const names = flags.names?.split(",").map((name) => name.trim()) ?? [];
  if (names.length > texts.flat().length) throw new Error("--names has more names than there are items");
  const nearest = readNearestPackage();
  const stages = texts.map((stage) => resolveStage(stage, names.splice(0, stage.length), nearest, services));
  if (scriptArgs.length > 0 && !stages.flat().some((item) => item.script))
    throw new Error("The arguments after -- are for scripts, and no item is a script");
  return stages;
}

function itemOptions(flags: AllFlags): ExecOptions {
  const options: ExecOptions = { ...commandOptions(flags), forwardSignals: "withDeadline" };
  if (!flags.stream) return options;
  const depth = colorDepth(process.stderr, flags.color === false ? false : undefined);
  // On a pipe to us, items would turn their colours off. This also colours what they write to a file, so only watchers get it.
  const env = { [STREAMED_VARIABLE]: "1", ...(depth > 0 && { FORCE_COLOR: String(depth) }) };
  // esbuild's and Tailwind's watchers stop when their stdin ends.
  return { ...options, env, stdin: "open", nest: false };
}

function runStage(root: Task | undefined, items: readonly Item[], flags: AllFlags): Promise<void> {
  const { concurrency, failFast, race, timeout, retry = 0 } = flags;
  const jobs = group({ concurrency, failFast, timeout, retry });
  const stops = new Map(items.map((item) => [item, new AbortController()]));

  function onEnd(item: Item): void {
    if (!race || stops.get(item)?.signal.aborted) return;
    const reason = new DOMException(`${item.title} ended first`, "AbortError");
    for (const [other, stop] of stops) if (other !== item) stop.abort(reason);
  }

  for (const [item, stop] of stops) {
    let attempts = 0;
    // An item wins when it exits. Its task ends later, if something that it started still holds its output.
    const onExit = (exitCode: number): void => {
      if (exitCode === 0 || attempts > retry) onEnd(item);
    };
    // For a time-out, or a shell that cannot start. The hook also hears of the tasks inside an item.
    const onFinish = ({ parentId, state }: Summary): void => {
      if (parentId === root?.id && state !== "canceled") onEnd(item);
    };
    const run = (task: Task): Promise<void> => {
      attempts++;
      return runItem(task, item, { ...itemOptions(flags), onExit }, flags.scriptArgs);
    };
    jobs.go(item.title, run, { signal: stop.signal, onFinish });
  }
  return jobs.wait();
}

/** As events, since a task that is added to a run that is stopping counts as canceled. */
function showSkipped(root: Task | undefined, items: readonly Item[], message: string): void {
  if (items.length === 0) return;
  const rows = adopt(root);
  for (const [id, { title }] of items.entries()) {
    const common = { id, title, time: Date.now() };
    rows.accept({ pid: 0, event: { ...common, type: "queue" } });
    rows.accept({
      pid: 0,
      event: { ...common, type: "finish", state: "skipped", message, elapsedMs: 0, attempts: 0 },
    });
  }
  void rows.close({ state: "canceled", error: undefined });
}
