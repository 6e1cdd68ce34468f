import { dirname } from "node:path";
import { builtin } from "../../base/builtin.js";
import { statPath } from "../../base/file-stats.js";
import type { FinalState, TaskEvent } from "../../events/types.js";
import type { Plugin } from "../../types/task.js";
import { resolvePath } from "../report-file.js";
import { TimelineBuilder } from "../timeline.js";
import { reportDocument, unfinishedDocument } from "./document.js";
import { dropExcess, MAX_TASK_BYTES } from "./size-limit.js";
import { TaskListsBuilder } from "./task-lists.js";
import { throttleByCost } from "./throttle.js";

/**
 * A plugin that writes the run as one page that needs no network: the verdict, the failures, and a waterfall of
 * tasks that open to their logs. It is written when top-level work ends, also after a failure or a signal,
 * and is at most 16 MiB.
 *
 * @example
 * configure({ plugins: [htmlReport("out/report.html")] });
 */
export function htmlReport(path: string): Plugin {
  const file = resolvePath(path);
  const fs = builtin("node:fs");
  const builder = new TimelineBuilder();
  /** The bytes of lines that finished tasks have added since the last cut. */
  let added = 0;
  let hasBegun = false;
  let writtenVerdict: FinalState | undefined;

  function handle(event: TaskEvent): void {
    const task = builder.add(event);
    if (task && event.type === "start") task.lists = new TaskListsBuilder();
    task?.lists?.add(event);
    if (task?.lists && event.type === "finish") noteSize(task.lists);
    if (hasBegun) return;
    hasBegun = true;
    // If this run is killed, the page of an earlier one must not pass for its result.
    if (statPath(file)?.isFile()) fs.writeFileSync(file, unfinishedDocument());
  }

  function noteSize(lists: TaskListsBuilder): void {
    for (const { size } of lists.all) added += size;
    if (added < MAX_TASK_BYTES) return;
    added = 0;
    dropExcess(builder.tasks);
  }

  const write = throttleByCost(() => {
    if (!builder.isComplete) return;
    writtenVerdict = builder.verdict;
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, reportDocument(builder.build()));
  });

  function flush(): void {
    if (builder.isComplete) write(builder.verdict !== writtenVerdict);
  }

  return { name: "htmlReport", handle, flush };
}
