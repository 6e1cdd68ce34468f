import { lifetime } from "../base/process/lifetime.js";
import { maskUncaughtErrors } from "../base/process/uncaught.js";
import { hasSecrets } from "../base/text/mask.js";
import type { LogEvent, Renderer, TaskEvent, WarnEvent } from "../events/types.js";
import type { RunnerOptions } from "../types/options.js";
import type { Output } from "../types/output.js";
import type { Plugin, Summary, Task } from "../types/task.js";
import { chooseRenderer } from "./choose.js";
import { type GlobalOptions, globalOptions, withOverride } from "./defaults.js";
import { guarded, insidePlugins, outputCalls, reportFault, watchResult, withinLimit } from "./guarded.js";
import { type LogFile, logFileFor } from "./log-file.js";
import { hasRunnerOptions, inheritOptions } from "./options.js";
import { printRecaps } from "./recap.js";
import { isStandard } from "./terminal/streams.js";
import { displayOf, notice } from "./terminal/terminal.js";

const NONE: readonly never[] = [];

type Sink = Renderer | Plugin;
type Hooks<Name extends keyof RunnerOptions> = readonly NonNullable<RunnerOptions[Name]>[];

/** The runner options in force for a task and its children, and everything that listens to them. */
class OutputScope implements Output {
  readonly options: RunnerOptions;
  readonly plugins: readonly Plugin[];
  readonly logFiles: readonly LogFile[];
  readonly display: object | undefined;
  readonly hasListeners: boolean;
  readonly hasCustomListeners: boolean;
  readonly notice = notice;
  /** Set for tasks that come by the thousand. It takes the place of flushing a built-in renderer. */
  #writeLater: (() => void) | undefined;
  readonly #renderer: Renderer | undefined;
  readonly #sinks: readonly Sink[];
  private readonly onLog: Hooks<"onLog">;
  private readonly onWarn: Hooks<"onWarn">;
  private readonly onFinish: Hooks<"onFinish">;
  private readonly runners: readonly RunnerOptions[];
  readonly #consoleCapture: Renderer;
  /** A runner or a call chose where output goes, so command-line flags do not apply. */
  private readonly ownsOutput: boolean;

  /** `runner` is what `createRunner` was given. `consoleCapture` gets the events of tasks with `console: "task"`. */
  constructor(consoleCapture: Renderer, parent?: OutputScope, runner?: RunnerOptions, call?: RunnerOptions) {
    const defaults = parent || runner ? undefined : globalOptions().defaults;
    const layers = [defaults, runner, call].filter((layer) => layer !== undefined);
    const { options, isRestyled } = inheritOptions(parent?.options, layers);
    const plugins = layers.flatMap((layer) => layer.plugins ?? NONE);
    const given = <Name extends keyof RunnerOptions>(name: Name): RunnerOptions[Name][] =>
      layers.map((layer) => layer[name]);
    this.options = options;
    this.logFiles = union(parent?.logFiles, logFilesIn(layers));
    this.plugins = union(parent?.plugins, plugins);
    this.onLog = union(parent?.onLog, given("onLog"));
    this.onWarn = union(parent?.onWarn, given("onWarn"));
    this.onFinish = union(parent?.onFinish, given("onFinish"));
    this.runners = union(parent?.runners, [runner]);
    this.#consoleCapture = consoleCapture;
    this.ownsOutput = parent?.ownsOutput || namesOutput(call) || namesOutput(runner);
    const drawn = this.ownsOutput ? options : withOverride(options);
    this.#renderer =
      parent && !isRestyled && this.logFiles === parent.logFiles
        ? parent.#renderer
        : chooseRenderer(drawn, this.logFiles[0]?.name);
    const capture = options.console === "task" ? consoleCapture : undefined;
    this.#sinks = union<Sink>(NONE, [this.#renderer, ...this.logFiles, ...this.plugins, capture]);
    this.display = this.#renderer && displayOf(drawn);
    this.hasListeners = this.#sinks.length > 0;
    this.hasCustomListeners = options.renderer !== undefined || this.plugins.length > 0;
  }

  /** A runner's defaults apply once along a line of descent, so they do not undo what a parent's call chose. */
  with(call: RunnerOptions | undefined, ofRunner?: RunnerOptions): OutputScope {
    const runner = ofRunner && !this.runners.includes(ofRunner) ? ofRunner : undefined;
    if (!hasRunnerOptions(runner) && !hasRunnerOptions(call)) return this;
    return new OutputScope(this.#consoleCapture, this, runner, call);
  }

  emit(event: TaskEvent, rendered?: TaskEvent): void {
    // Node prints the error too, if nothing catches it.
    if (event.type === "finish" && event.error && hasSecrets()) maskUncaughtErrors();
    outputCalls().depth++;
    // By index, since an iterator is slow until V8 has optimised the code, and a short run is over by then.
    for (let index = 0; index < this.#sinks.length; index++) {
      const sink = this.#sinks[index] as Sink;
      try {
        const result: unknown = sink.handle?.(rendered && sink === this.#renderer ? rendered : event);
        if (result !== undefined) watchResult(sink, result);
      } catch (error) {
        reportFault(sink, error);
      }
    }
    outputCalls().depth--;
  }

  callLineHooks({ type, message }: LogEvent | WarnEvent, task: Task): void {
    const hooks = type === "log" ? this.onLog : this.onWarn;
    if (hooks.length > 0) for (const hook of hooks) guarded(hook, () => hook(message, task));
  }

  callFinishHooks(task: { summary(): Summary }): void {
    if (this.onFinish.length > 0) for (const hook of this.onFinish) guarded(hook, () => hook(task.summary()));
  }

  around<T>(task: Task, fn: (task: Task) => T): T {
    return insidePlugins(this.plugins, task, fn);
  }

  write(): void {
    const renderer = this.#renderer;
    if (renderer) guarded(renderer, () => renderer.flush?.());
  }

  flush(outer: Output | undefined): Promise<void> | undefined {
    if (outer === this) return undefined;
    const pending: Promise<void>[] = [];
    for (const sink of this.#sinks) {
      if (!sink.flush || outer?.has(sink)) continue;
      const later = sink === this.#renderer && !this.options.renderer ? this.#writeLater : undefined;
      const promise = later ? void later() : guarded(sink, () => sink.flush?.());
      if (promise) pending.push(promise);
    }
    if (!outer) printRecaps();
    return pending.length > 0 ? withinLimit(Promise.all(pending)) : undefined;
  }

  withLaterFlush(later: (flush: () => void) => void): OutputScope {
    const scope = new OutputScope(this.#consoleCapture, this);
    let isPending = false;
    const write = (): void => {
      isPending = false;
      scope.write();
    };
    scope.#writeLater = () => {
      if (isPending) return;
      isPending = true;
      later(write);
    };
    return scope;
  }

  pluginEnv(task: Task): Record<string, string | undefined> {
    const env = {};
    for (const plugin of this.plugins) guarded(plugin, () => void Object.assign(env, plugin.env?.(task)));
    return env;
  }

  has(sink: object): boolean {
    return this.#sinks.includes(sink);
  }
}

let lastRoot: (GlobalOptions & { runner: RunnerOptions | undefined; scope: OutputScope }) | undefined;

/** The output of work with no parent. Tasks in quick succession share one, and so read the environment once. */
export function rootOutput(
  call: RunnerOptions | undefined,
  runner: RunnerOptions | undefined,
  consoleCapture: Renderer,
): Output {
  const { defaults, override } = globalOptions();
  const { succession } = lifetime();
  const canShare = succession.isQuick && !hasRunnerOptions(call);
  const isSame =
    lastRoot?.defaults === defaults && lastRoot.override === override && lastRoot.runner === runner;
  if (lastRoot && canShare && isSame) return lastRoot.scope;
  const scope = new OutputScope(consoleCapture, undefined, runner, call);
  if (!canShare) return scope;
  // In a pipe or a file their lines go in batches, as those of tasks under one parent do.
  const { stream = process.stderr } = scope.options;
  const canBatch = isStandard(stream) && !stream.isTTY;
  const output = canBatch ? scope.withLaterFlush((flush) => succession.whenOver(flush)) : scope;
  lastRoot = { defaults, override, runner, scope: output };
  succession.whenOver(forgetLastRoot);
  return output;
}

function forgetLastRoot(): void {
  lastRoot = undefined;
}

/** The log files that `layers` of options name, and that of the command line. */
export function logFilesIn(layers: RunnerOptions[]): LogFile[] {
  return [...layers, globalOptions().override].flatMap(({ logFile }) => (logFile ? logFileFor(logFile) : []));
}

function namesOutput(options: RunnerOptions | undefined): boolean {
  return Boolean(options?.renderer || (options?.stream && !isStandard(options.stream)));
}

function union<T>(inherited: readonly T[] = NONE, added: readonly (T | undefined)[]): readonly T[] {
  let all = inherited;
  for (const item of added) if (item !== undefined && !all.includes(item)) all = [...all, item];
  return all;
}
