import { nextTurn } from "../base/time.js";
import type { Renderer, TaskEvent } from "../events/types.js";
import { chooseRenderer } from "../output/choose.js";
import { logFileRenderer } from "../output/log-file.js";
import { notice } from "../output/terminal/notice.js";
import { isStandard } from "../output/terminal/write.js";
import { type ShowsWaiting, showWaiting, type Waiting } from "../output/waiting.js";
import type { Defaults, RunnerOptions } from "../types/options.js";
import type { Plugin } from "../types/task.js";
import { runnerChecks } from "./checks.js";
import { guarded, reportFault, watchResult } from "./guarded.js";
import { outputOverride, withOverride } from "./override.js";

const FLUSH_LIMIT_MS = 10_000;

/** Options that add to what is inherited. Every other runner option replaces it, and shapes the renderer. */
const ADDITIVE = new Set(["plugins", "logFile", "onLog", "onWarn", "onFinish"]);
const NONE: readonly never[] = [];

type Hooks<Name extends keyof RunnerOptions> = readonly NonNullable<RunnerOptions[Name]>[];

/** Who is asking: the top-level functions, or a runner. */
export interface Caller {
  defaults: Defaults;
  /** A runner's output options hold even inside another's task. Those of `configure` yield to the parent's. */
  isRunner: boolean;
}

/** A runner's defaults apply once along a line of descent, so they do not undo what a parent's call chose. */
export function deriveScope(
  parent: Scope,
  caller: Caller | undefined,
  call: RunnerOptions | undefined,
): Scope {
  const fresh = caller?.isRunner && !parent.runners.includes(caller.defaults) ? caller : undefined;
  return hasRunnerOptions(fresh?.defaults) || hasRunnerOptions(call)
    ? new Scope(parent, fresh, call)
    : parent;
}

/** The runner options in force for a task and its children, and everything that listens to them. */
export class Scope {
  readonly options: RunnerOptions;
  readonly renderer: Renderer | undefined;
  readonly plugins: readonly Plugin[];
  readonly onLog: Hooks<"onLog">;
  readonly onWarn: Hooks<"onWarn">;
  readonly onFinish: Hooks<"onFinish">;
  /** The runners whose defaults have been applied. */
  readonly runners: readonly RunnerOptions[];
  /** Whether code that is not ours gets the events, and so is owed every one. */
  readonly hasOutsideListeners: boolean;
  /** Whether only our trees and journals listen. They take `showWaiting` for `queue` events, and show no `meta`. */
  readonly isOnlyDrawn: boolean;
  /** Whether our own renderer is flushed once a turn of the event loop, not once a task. */
  flushesByTurn = false;
  private isFlushPending = false;
  /** A runner or a call chose where output goes, so command-line flags do not apply. */
  private readonly ownsOutput: boolean;
  private readonly logFiles: readonly Renderer[];
  private readonly sinks: readonly (Renderer | Plugin)[];

  constructor(parent: Scope | undefined, caller: Caller | undefined, call: RunnerOptions | undefined) {
    const runner = caller?.defaults;
    const options: Record<string, unknown> = { ...parent?.options };
    let restyled = !parent;
    for (const layer of [runner, call]) {
      if (layer?.stream) options.renderer = undefined;
      for (const key in layer) {
        const value = layer[key as keyof RunnerOptions];
        if (value === undefined || !(key in runnerChecks) || ADDITIVE.has(key)) continue;
        options[key] = value;
        restyled ||= key !== "signals";
      }
    }
    const logFiles = [runner?.logFile, call?.logFile, outputOverride().logFile].map((target) =>
      target ? logFileRenderer(target) : undefined,
    );
    this.options = options;
    this.ownsOutput = Boolean(
      parent?.ownsOutput || namesOutput(call) || (caller?.isRunner && namesOutput(runner)),
    );
    this.renderer = restyled
      ? chooseRenderer(this.ownsOutput ? options : withOverride(options))
      : parent?.renderer;
    this.plugins = union(parent?.plugins, [...(runner?.plugins ?? NONE), ...(call?.plugins ?? NONE)]);
    this.hasOutsideListeners = options.renderer !== undefined || this.plugins.length > 0;
    this.onLog = union(parent?.onLog, [runner?.onLog, call?.onLog]);
    this.onWarn = union(parent?.onWarn, [runner?.onWarn, call?.onWarn]);
    this.onFinish = union(parent?.onFinish, [runner?.onFinish, call?.onFinish]);
    this.logFiles = union(parent?.logFiles, logFiles);
    this.runners = union(parent?.runners, [runner]);
    this.sinks = union<Renderer | Plugin>(NONE, [this.renderer, ...this.logFiles, ...this.plugins]);
    this.isOnlyDrawn = this.sinks.every((sink) => showWaiting in sink);
  }

  showWaiting(waiting: Waiting): void {
    for (const sink of this.sinks) (sink as ShowsWaiting)[showWaiting](waiting);
  }

  emit(event: TaskEvent): void {
    const { sinks } = this;
    // By index, here and elsewhere on a job's path: an iterator is slow until V8 has optimised the code.
    for (let index = 0; index < sinks.length; index++) {
      const sink = sinks[index] as Renderer | Plugin;
      try {
        const result: unknown = sink.handle?.(event);
        if (result !== undefined) watchResult(sink, result);
      } catch (error) {
        reportFault(sink, error);
      }
    }
  }

  /** Flushes whatever `outer` does not also have. Returns a promise only if a plugin needs time. */
  flush(outer: Scope | undefined): Promise<void> | undefined {
    if (outer === this) return undefined;
    const pending: Promise<void>[] = [];
    for (const sink of this.sinks) {
      if (!sink.flush || outer?.sinks.includes(sink)) continue;
      const canWait = this.flushesByTurn && sink === this.renderer && !this.options.renderer;
      const promise = canWait ? this.flushNextTurn() : guarded(sink, () => sink.flush?.());
      if (promise) pending.push(promise);
    }
    return pending.length > 0 ? withinLimit(Promise.all(pending)) : undefined;
  }

  flushRenderer(): void {
    const { renderer } = this;
    if (renderer) guarded(renderer, () => renderer.flush?.());
  }

  private flushNextTurn(): undefined {
    if (this.isFlushPending) return;
    this.isFlushPending = true;
    nextTurn(() => {
      this.isFlushPending = false;
      this.flushRenderer();
    });
  }
}

function namesOutput(options: RunnerOptions | undefined): boolean {
  return Boolean(options?.renderer || (options?.stream && !isStandard(options.stream)));
}

function hasRunnerOptions(options: object | undefined): boolean {
  for (const key in options) if (key in runnerChecks) return true;
  return false;
}

function union<T>(inherited: readonly T[] = NONE, added: (T | undefined)[]): readonly T[] {
  let all = inherited;
  for (const item of added) if (item !== undefined && !all.includes(item)) all = [...all, item];
  return all;
}

function withinLimit(flushing: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      notice(`gave up waiting for a plugin to flush after ${FLUSH_LIMIT_MS / 1000} s`);
      resolve();
    }, FLUSH_LIMIT_MS);
    flushing.then(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}
