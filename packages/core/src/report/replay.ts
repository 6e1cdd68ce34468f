import { placeOf } from "../api/place.js";
import { checkOptions } from "../base/check.js";
import { abortError } from "../base/errors/named.js";
import { runnerChecks } from "../output/options.js";
import type { RunnerOptions } from "../types/options.js";
import { attachAt } from "../work/attach.js";
import { Mirror } from "../work/mirror.js";
import { EventScanner } from "./event-scanner.js";
import { checkRecording, type Recording, readLines } from "./recording.js";

/**
 * Draws the output of `json` mode with any renderer, at once and with the recorded times.
 * Other lines are passed over, and tasks that the recording leaves open end as canceled.
 */
export function replay(recording: Recording, options?: RunnerOptions): Promise<void> {
  checkRecording(recording);
  checkOptions(options, runnerChecks);
  return draw(recording, options);
}

async function draw(recording: Recording, options: RunnerOptions | undefined): Promise<void> {
  const place = placeOf(undefined, options);
  const mirror = new Mirror(place.parent?.node, place.audience);
  let time = Date.now();
  const scanner = new EventScanner();
  let stop: (reason: unknown) => void = () => {};
  const stopped = new Promise<never>((_resolve, reject) => {
    stop = reject;
  });
  let isOver = false;
  const close = (error: unknown): void => {
    isOver = true;
    mirror.close({ state: "canceled", error }, time);
  };
  const detach = attachAt(place, { cancel: stop, halt: close });

  function onLine(line: string): void {
    if (isOver) throw abortError();
    const recorded = scanner.scan(line);
    if (!recorded) return;
    time = recorded.event.time;
    mirror.accept(recorded, time);
  }

  try {
    await Promise.race([stopped, readLines(recording, onLine)]);
    scanner.end();
  } finally {
    close(abortError("The recording ends here"));
    await detach();
  }
}
