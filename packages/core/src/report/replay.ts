import { placeOf } from "../api/place.js";
import { checkOptions } from "../base/check.js";
import { abortError } from "../base/errors/named.js";
import { ignore } from "../base/values.js";
import type { RecordedEvent } from "../events/decode.js";
import { runListenersIn } from "../events/process-exit.js";
import type { ProcessExit, RunEnd } from "../events/types.js";
import { globalOptions } from "../output/defaults.js";
import { runnerChecks } from "../output/options.js";
import { notice } from "../output/terminal/notice.js";
import type { RunnerOptions } from "../types/options.js";
import { attachAt } from "../work/attach.js";
import { Mirror } from "../work/mirror.js";
import { withLostStarts } from "./recording/lost-starts.js";
import { inOrder } from "./recording/order.js";
import { runKey, withRuns } from "./recording/runs.js";
import { type Scan, scan } from "./recording/scanner.js";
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
  expectsExit?: true;
}

async function draw(recording: Recording, options: RunnerOptions | undefined): Promise<void> {
  const place = placeOf(undefined, options);
  // Inside a task, the inherited plugins report on that task's run.
  const plugins = [place.parent ? [] : globalOptions.defaults.plugins, options?.plugins].flatMap(
    (list) => list ?? [],
  );
  const runs = new Map<string, RecordedRun>();
  /** Absent until the whole recording has been read. */
  let exits: Map<string, ProcessExit> | undefined;
  let isOver = false;

  function onEvent(recorded: RecordedEvent): void {
    if (isOver) throw abortError();
    const { event, continues } = recorded;
    const key = runKey(recorded);
    const run = runs.get(key) ?? { mirror: new Mirror(place.parent?.task, place.output), time: 0 };
    runs.set(key, run);
    run.time = event.time;
    run.expectsExit ||= continues;
    // The line was printed by the process that was recorded, not by this one.
    if (event.type === "log") delete event.printed;
    // Each run has a mirror of its own, so its pid and name would only make the mirror's keys longer.
    run.mirror.accept({ pid: 0, event }, event.time);
  }

  function close(error: unknown): void {
    if (isOver) return;
    isOver = true;
    const end = exits ? endOf(runs, exits) : "unknown";
    for (const { mirror, time } of runs.values()) mirror.close({ state: "canceled", error }, time);
    if (runs.size > 0 || exits?.size)
      for (const listener of runListenersIn(plugins)) listener.endRecording(end);
  }

  let stop: (reason: unknown) => void = ignore;
  const stopped = new Promise<never>((_resolve, reject) => {
    stop = reject;
  });
  const detach = attachAt(place, { cancel: stop, halt: close });
  try {
    const read = await Promise.race([stopped, readRecording(recording, onEvent)]);
    exits = read.exits;
    for (const problem of read.problems) notice(`the recording ${problem}`);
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

/** Gives `onEvent` the events of a recording, oldest first, each with its run and after its task's start. */
async function readRecording(
  recording: Recording,
  onEvent: (recorded: RecordedEvent) => void,
): Promise<Scan> {
  const starts = withLostStarts(onEvent);
  const runs = withRuns(starts.add);
  const order = inOrder(runs.add);
  let guesses: string[] = [];
  const { exits, problems } = await scan(textOf(recording), order.add).finally(() => {
    guesses = [order, starts, runs].flatMap((stage) => stage.end() ?? []);
  });
  return { exits, problems: [...problems, ...guesses] };
}
