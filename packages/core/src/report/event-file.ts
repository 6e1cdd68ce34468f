import { encodeEvent } from "../events/encode.js";
import { eventLines } from "../events/event-lines.js";
import { withoutSecrets } from "../events/text.js";
import type { TaskEvent } from "../events/types.js";
import type { Plugin } from "../types/task.js";
import { GrowingFile } from "./growing-file.js";
import { resolvePath } from "./paths.js";

/**
 * A plugin that records the events as `json` mode would, beside any mode. It replaces the file, and writes each
 * event as it happens, so a run that is killed leaves a file that `replay` can draw.
 *
 * @example
 * configure({ plugins: [eventFile("out/run.jsonl")] });
 */
export function eventFile(path: string): Plugin {
  const file = new GrowingFile(resolvePath(path), maskLine);
  const live = new Set<number>();
  let writeError: { error: unknown } | undefined;
  const lines = eventLines((line) => {
    // Progress that was held back is written from a timer, where a throw would end the program.
    try {
      file.write(`${line}\n`);
    } catch (error) {
      writeError = { error };
    }
  });

  function handle(event: TaskEvent): void {
    if (event.type === "queue" || event.type === "start") live.add(event.id);
    else if (event.type === "finish") live.delete(event.id);
    // A parent that the plugin does not see would look like one whose start was cut off.
    const hasOutsideParent = "parentId" in event && !live.has(event.parentId as number);
    lines.handle(hasOutsideParent ? withoutParent(event) : event);
    if (!writeError) return;
    const { error } = writeError;
    writeError = undefined;
    throw error;
  }

  return { name: "eventFile", handle, flush: () => file.settle() };
}

function maskLine(line: string): string {
  return encodeEvent(withoutSecrets(JSON.parse(line)));
}

function withoutParent({ parentId: _, ...event }: TaskEvent & { parentId?: number | undefined }): TaskEvent {
  return event;
}
