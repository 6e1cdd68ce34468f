import type { RecordedEvent } from "../../events/decode.js";
import type { ProcessExit } from "../../events/types.js";
import { LostStarts } from "./lost-starts.js";
import { EventOrder } from "./order.js";
import { RunSorter } from "./runs.js";
import { EventScanner } from "./scanner.js";
import { type Recording, textOf } from "./text.js";

/**
 * Gives `onEvent` the events of a recording, oldest first, each with its run and after its task's start.
 * Resolves with what the reader should know of the recording's faults, and how each run ended.
 */
export async function readRecording(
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
