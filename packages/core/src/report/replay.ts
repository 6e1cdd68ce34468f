import { placeOf } from "../api/place.js";
import { checkOptions } from "../base/check.js";
import { abortError } from "../base/errors/named.js";
import type { RecordedEvent } from "../events/decode.js";
import { runListenersIn } from "../events/process-exit.js";
import type { ProcessExit, RunEnd } from "../events/types.js";
import { globalOptions } from "../output/defaults.js";
import { runnerChecks } from "../output/options.js";
import { notice } from "../output/terminal/notice.js";
import type { RunnerOptions } from "../types/options.js";
import { attachAt } from "../work/attach.js";
import { Mirror } from "../work/mirror.js";
import { LostStarts } from "./recording/lost-starts.js";
import { EventOrder } from "./recording/order.js";
import { RunSorter, runKey } from "./recording/runs.js";
import { EventScanner } from "./recording/scanner.js";
import { checkRecording, type Recording, textOf } from "./recording/text.js";

/**
 * Draws what `json` mode or `eventFile` wrote with any renderer, at once and with the recorded times.
 * Other output is passed over, and tasks that the recording leaves open end as canceled.
 *
 * @example
 * await replay(createReadStream("run.jsonl"), { plugins: [htmlReport("run.html")] });
 */
export function replay(recording: Recording, options?: RunnerOptions): Promise<void> {
  checkRecording(recording);
  checkOptions(options, runnerChecks);
  return draw(recording, options);
}

/** One process, or one thread, of a recording. */
interface RecordedRun {
  mirror: Mirror;
  /** Of its last event. A run that was killed ends there, however much later the recording goes on. */
  time: number;
  expectsExit: boolean;
}

async function draw(recording: Recording, options: RunnerOptions | undefined): Promise<void> {
  const place = placeOf(undefined, options);
  const runs = new Map<string, RecordedRun>();
  /** Absent until the whole recording has been read. */
  let exits: Map<string, ProcessExit> | undefined;
  let stop: (reason: unknown) => void = () => {};
  const stopped = new Promise<never>((_resolve, reject) => {
    stop = reject;
  });
  let isOver = false;
  const close = (error: unknown): void => {
    if (isOver) return;
    isOver = true;
    // Inside a task, the inherited plugins report on that task's run.
    const plugins = [
      ...((!place.parent && globalOptions.defaults.plugins) || []),
      ...(options?.plugins ?? []),
    ];
    const end = exits ? endOf(runs, exits) : "unknown";
    for (const { mirror, time } of runs.values()) mirror.close({ state: "canceled", error }, time);
    if (runs.size > 0 || exits?.size)
      for (const listener of runListenersIn(plugins)) listener.endRecording(end);
  };
  const detach = attachAt(place, { cancel: stop, halt: close });

  function onEvent(recorded: RecordedEvent): void {
    if (isOver) throw abortError();
    const key = runKey(recorded);
    const run = runs.get(key) ?? {
      mirror: new Mirror(place.parent?.task, place.output),
      time: 0,
      expectsExit: false,
    };
    runs.set(key, run);
    run.time = recorded.event.time;
    run.expectsExit ||= recorded.continues === true;
    // The line was printed by the process that was recorded, not by this one.
    if (recorded.event.type === "log") delete recorded.event.printed;
    // Each run has a mirror of its own, so its pid and name would only make the mirror's keys longer.
    run.mirror.accept({ pid: 0, event: recorded.event }, run.time);
  }

  try {
    const read = await Promise.race([stopped, readRecording(recording, onEvent)]);
    exits = read.exits;
    for (const problem of read.problems) notice(problem);
  } finally {
    close(abortError("The recording ends here"));
    await detach();
  }
}

/** Of several runs the worst counts, and their failures are excused only if each is known to have ended well. */
function endOf(runs: Map<string, RecordedRun>, exits: Map<string, ProcessExit>): RunEnd {
  const unended = [...runs].flatMap(([key, run]) => (exits.has(key) ? [] : run));
  if (unended.some(({ mirror, expectsExit }) => mirror.hasOpenTasks || expectsExit)) return "unknown";
  const all = [...exits.values()];
  return all.find(({ status }) => status !== 0) ?? (unended.length === 0 ? all[0] : undefined);
}

/**
 * Gives `onEvent` the events of a recording, oldest first, each with its run and after its task's start.
 * Resolves with what the reader should know of the recording's faults, and how each run ended.
 */
async function readRecording(
  recording: Recording,
  onEvent: (recorded: RecordedEvent) => void,
): Promise<{ problems: string[]; exits: Map<string, ProcessExit> }> {
  const runs = new RunSorter();
  const starts = new LostStarts(onEvent);
  const order = new EventOrder((recorded, prefix) => starts.add(runs.sort(recorded, prefix)));
  const scanner = new EventScanner((recorded, prefix) => order.add(recorded, prefix));
  const problems: string[] = [];
  try {
    for await (const text of textOf(recording)) scanner.write(text);
    problems.push(...scanner.end());
  } finally {
    order.end();
    problems.push(...starts.end(), ...runs.end());
  }
  return { problems, exits: scanner.exits };
}
