import { placeOf } from "../api/place.js";
import { checkOptions } from "../base/check.js";
import { abortError } from "../base/errors/named.js";
import type { RecordedEvent } from "../events/decode.js";
import { runnerChecks } from "../output/options.js";
import { notice } from "../output/terminal/notice.js";
import type { RunnerOptions } from "../types/options.js";
import { attachAt } from "../work/attach.js";
import { Mirror } from "../work/mirror.js";
import { readRecording } from "./recording/read.js";
import { checkRecording, type Recording } from "./recording/text.js";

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

async function draw(recording: Recording, options: RunnerOptions | undefined): Promise<void> {
  const place = placeOf(undefined, options);
  // A run that was killed ends at its own last event, however much later the recording goes on.
  const runs = new Map<string, { mirror: Mirror; time: number }>();
  let stop: (reason: unknown) => void = () => {};
  const stopped = new Promise<never>((_resolve, reject) => {
    stop = reject;
  });
  let isOver = false;
  const close = (error: unknown): void => {
    isOver = true;
    for (const { mirror, time } of runs.values()) mirror.close({ state: "canceled", error }, time);
  };
  const detach = attachAt(place, { cancel: stop, halt: close });

  function onEvent(recorded: RecordedEvent): void {
    if (isOver) throw abortError();
    const key = `${recorded.pid}:${recorded.run}`;
    const mirror = runs.get(key)?.mirror ?? new Mirror(place.parent?.task, place.output);
    const { time } = recorded.event;
    runs.set(key, { mirror, time });
    // The line was printed by the process that was recorded, not by this one.
    if (recorded.event.type === "log") delete recorded.event.printed;
    mirror.accept(recorded, time);
  }

  try {
    for (const problem of await Promise.race([stopped, readRecording(recording, onEvent)])) notice(problem);
  } finally {
    close(abortError("The recording ends here"));
    await detach();
  }
}
