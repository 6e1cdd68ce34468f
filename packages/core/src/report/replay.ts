import { placeOf } from "../api/place.js";
import { checkOptions, invalid } from "../base/check.js";
import { abortError } from "../base/errors/named.js";
import { ignore, peek } from "../base/values.js";
import type { RecordedEvent } from "../events/decode.js";
import { runListenersIn } from "../events/process-exit.js";
import type { RunEnd } from "../events/types.js";
import { globalOptions } from "../output/defaults.js";
import { runnerChecks } from "../output/options.js";
import { notice } from "../output/terminal/terminal.js";
import type { RunnerOptions } from "../types/options.js";
import { attachAt } from "../work/attach.js";
import { Mirror } from "../work/mirror.js";
import { withLostStarts } from "./recording/lost-starts.js";
import { inOrder } from "./recording/order.js";
import { runKey, type Stage, withRuns } from "./recording/runs.js";
import { type Exits, scan } from "./recording/scanner.js";
import type { Recording } from "./recording/text.js";

/**
 * Draws what `json` mode or `eventFile` wrote with any renderer, at once and with the recorded times.
 * Other output is passed over, and tasks that the recording leaves open end as canceled.
 *
 * @example
 * await replay(createReadStream("run.jsonl"), { plugins: [htmlReport("run.html")] });
 */
export function replay(recording: Recording, options?: RunnerOptions): Promise<void> {
  const isIterable = peek(recording, Symbol.iterator) || peek(recording, Symbol.asyncIterator);
  if (!isIterable) invalid("recording", recording, "text, bytes, lines or a stream");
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
  const inherited = place.parent ? [] : globalOptions().defaults.plugins;
  const listeners = [inherited, options?.plugins].flatMap((plugins) => runListenersIn(plugins));
  const runs = new Map<string, RecordedRun>();
  const exits: Exits = new Map();
  let isWhole = false;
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
    const end = isWhole ? endOf(runs, exits) : "unknown";
    for (const { mirror, time } of runs.values()) mirror.close({ state: "canceled", error }, time);
    if (runs.size > 0 || exits.size > 0) for (const listener of listeners) listener.endRecording(end);
  }

  let stop: (reason: unknown) => void = ignore;
  const stopped = new Promise<never>((_resolve, reject) => {
    stop = reject;
  });
  const detach = attachAt(place, { cancel: stop, halt: close });
  try {
    const faults = await Promise.race([stopped, read(recording, onEvent, exits)]);
    isWhole = true;
    for (const fault of faults) notice(`the recording ${fault}`);
  } finally {
    close(abortError("The recording ends here"));
    await detach();
  }
}

/** Of several runs the worst counts, and their failures are excused only if each is known to have ended well. */
function endOf(runs: Map<string, RecordedRun>, exits: Exits): RunEnd {
  const unended = [...runs].flatMap(([key, run]) => (exits.has(key) ? [] : run));
  if (unended.some(({ mirror, expectsExit }) => mirror.hasOpenTasks || expectsExit)) return "unknown";
  const all = [...exits.values()];
  return all.find(({ status }) => status !== 0) ?? (unended.length === 0 ? all[0] : undefined);
}

/**
 * Gives `onEvent` the events of a recording, oldest first, each with its run and after its task's start.
 * Resolves with the recording's faults, in words that follow "the recording".
 */
async function read(recording: Recording, onEvent: Stage["add"], exits: Exits): Promise<string[]> {
  const starts = withLostStarts(onEvent);
  const runs = withRuns(starts.add);
  const order = inOrder(runs.add);
  const faults: string[] = [];
  try {
    faults.push(...(await scan(recording, order, exits)));
  } finally {
    faults.push(...[order, starts, runs].flatMap((stage) => stage.end() ?? []));
  }
  return faults;
}
