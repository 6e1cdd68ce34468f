import { encodeExit } from "../events/encode.js";
import { eventLines } from "../events/event-lines.js";
import { maskAgain } from "../events/held-text.js";
import { withoutSecrets } from "../events/text.js";
import type { TaskEvent } from "../events/types.js";
import { reportFault } from "../output/guarded.js";
import type { Plugin } from "../types/task.js";
import { ReportFile } from "./report-file.js";
import { type RunState, runPlugin } from "./run-plugin.js";

/**
 * A plugin that records the events as `json` mode would, beside any mode. It replaces the file, and writes each
 * event as it happens, so a run that is killed leaves a file that `replay` can draw. With `configure` or a runner,
 * it also records how the process ended.
 *
 * @example
 * configure({ plugins: [eventFile("out/run.jsonl")] });
 */
export function eventFile(path: string): Plugin {
  const file = new ReportFile(path, (line) => maskAgain(line, 0));
  const live = new Set<number>();
  const lines = eventLines((line) => {
    // Progress that was held back is written from a timer, where a throw would end the program.
    try {
      file.write(`${line}\n`);
    } catch (error) {
      reportFault(plugin, error);
    }
  });

  function handle(event: TaskEvent, run: RunState): void {
    if (event.type === "queue" || event.type === "start") live.add(event.id);
    else if (event.type === "finish") live.delete(event.id);
    // A parent that the plugin does not see would look like one whose start was cut off.
    const hasOutsideParent = "parentId" in event && !live.has(event.parentId as number);
    const recorded = hasOutsideParent ? { ...event, parentId: undefined } : event;
    // Without the mark, a run that is killed between two tasks would look complete.
    const continues = run === "running" && recorded.type === "finish" && recorded.parentId === undefined;
    lines.handle(continues ? Object.assign({}, recorded, { continues }) : recorded);
  }

  function flush(end: RunState): void {
    if (typeof end === "object") file.write(`${encodeExit(withoutSecrets(end))}\n`);
    file.settle();
  }

  const plugin = runPlugin("eventFile", { begin: () => file.write(""), handle, flush });
  return plugin;
}
