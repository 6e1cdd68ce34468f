import { builtin } from "../../base/builtin.js";
import type { FinalState, TaskEvent } from "../../events/types.js";
import type { Plugin } from "../../types/task.js";
import { makeFolderFor, resolvePath, statOf } from "../paths.js";
import type { TimedTask } from "../timed-task.js";
import { TimelineBuilder } from "../timeline.js";
import { ConcurrencyMeter } from "./concurrency.js";
import type { Wait } from "./data.js";
import { reportDocument, unfinishedDocument } from "./document.js";
import { dropExcess, MAX_TASK_BYTES } from "./size-limit.js";
import { TaskListsBuilder } from "./task-lists.js";
import { throttleByCost } from "./throttle.js";
import { WaitTracker } from "./waits.js";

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
  const concurrency = new ConcurrencyMeter();
  const waitTracker = new WaitTracker();
  const openLists = new Map<number, TaskListsBuilder>();
  const extras = { lists: new Map<TimedTask, TaskListsBuilder>(), waits: new Map<TimedTask, Wait[]>() };
  /** The bytes of lines that finished tasks have added since the last cut. */
  let added = 0;
  let hasBegun = false;
  let writtenVerdict: FinalState | undefined;

  function handle(event: TaskEvent): void {
    const finished = builder.add(event);
    const waits = waitTracker.add(event, finished);
    concurrency.add(event);
    if (event.type === "start") openLists.set(event.id, new TaskListsBuilder());
    const lists = openLists.get(event.id);
    lists?.add(event);
    if (event.type === "finish") openLists.delete(event.id);
    if (finished && waits) extras.waits.set(finished, waits);
    if (finished && lists) keepLists(finished, lists);
    if (hasBegun) return;
    hasBegun = true;
    // If this run is killed, the page of an earlier one must not pass for its result.
    if (statOf(file)?.isFile()) fs.writeFileSync(file, unfinishedDocument());
  }

  function keepLists(task: TimedTask, lists: TaskListsBuilder): void {
    for (const { size } of lists.all) added += size;
    if (lists.all.length > 0) extras.lists.set(task, lists);
    if (added < MAX_TASK_BYTES) return;
    added = 0;
    dropExcess(extras.lists);
  }

  const write = throttleByCost(() => {
    if (!builder.isComplete) return;
    writtenVerdict = builder.verdict;
    makeFolderFor(file);
    const timeline = builder.build();
    fs.writeFileSync(file, reportDocument(timeline, extras, concurrency.data(timeline)));
  });

  function flush(): void {
    if (builder.isComplete) write(builder.verdict !== writtenVerdict);
  }

  return { name: "htmlReport", handle, flush };
}
