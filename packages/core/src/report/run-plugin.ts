import { builtin } from "../base/builtin.js";
import { lifetime } from "../base/process/lifetime.js";
import { onProcessExit, RUN_LISTENER, type RunListener } from "../events/process-exit.js";
import type { RunEnd, TaskEvent } from "../events/types.js";
import { guarded } from "../output/guarded.js";
import type { Plugin } from "../types/task.js";

/** How the run ended, or `running` while it is this process and that has not ended. */
export type RunState = RunEnd | "running";

/** A report whose verdict depends on how its run ended. */
interface Report {
  /** Called before any task, if the run is this process. */
  begin?(): void;
  handle(event: TaskEvent, run: RunState): void;
  /** Called when top-level work ends, and at the end of a process or a recording. */
  flush(run: RunState): void;
}

/**
 * Makes a plugin of a report. Its run is the process if `configure` or a runner holds it, the recording in a replay,
 * and otherwise the calls that it is passed to.
 */
export function runPlugin(name: string, report: Report): Plugin {
  let run: RunState;
  let followsProcess = false;

  const listener: RunListener = {
    followProcess(hearsSignals) {
      // A worker may load the same set-up, but its end is not the program's.
      if (followsProcess || !builtin("node:worker_threads").isMainThread) return;
      followsProcess = true;
      run = "running";
      if (hearsSignals) lifetime().keepListening();
      guarded(plugin, () => report.begin?.());
      onProcessExit((end) => {
        if (run === "running") guarded(plugin, () => report.flush(end));
      });
    },
    endRecording(end) {
      run = end;
    },
  };
  const plugin: Plugin = {
    name,
    handle(event) {
      run = followsProcess ? "running" : undefined;
      report.handle(event, run);
    },
    flush: () => report.flush(run),
    [RUN_LISTENER]: listener,
  };
  return plugin;
}
