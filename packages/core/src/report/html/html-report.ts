import { dirname } from "node:path";
import { builtin } from "../../base/builtin.js";
import { statPath } from "../../base/file-stats.js";
import type { RunEnd, TaskEvent, Verdict } from "../../events/types.js";
import type { Plugin } from "../../types/task.js";
import { resolvePath } from "../report-file.js";
import { type RunState, runPlugin } from "../run-plugin.js";
import { TimelineBuilder } from "../timeline.js";
import { reportDocument } from "./document.js";
import { dropExcess, listsOf, MAX_TASK_BYTES } from "./size-limit.js";
import { addToLists } from "./task-lists.js";
import { throttleByCost } from "./throttle.js";

/** How long writing may take in all before a page that brings no new verdict has to wait. */
const FREE_MS = { whileRunning: 200, sameVerdict: 2000 };

/**
 * A plugin that writes the run as one page that needs no network: the verdict, the failures, and a waterfall of
 * tasks that open to their logs. It is at most 16 MiB. With `configure` or a runner, the verdict is how the
 * process ended, and is "No result yet" until then. Passed to one call, it is that call's.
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
  let lastVerdict: Verdict | undefined;
  let mayShowVerdict = true;
  let end: RunEnd;

  /** If this run is killed now, an earlier verdict must not pass for its result. */
  function withdrawVerdict(): void {
    if (!mayShowVerdict) return;
    mayShowVerdict = false;
    if (statPath(file)?.isFile())
      fs.writeFileSync(file, reportDocument(new TimelineBuilder().build("unknown")));
  }

  function handle(event: TaskEvent): void {
    const task = builder.add(event);
    if (task) addToLists(task, event);
    if (event.type === "finish") for (const { size } of listsOf(task)) added += size;
    if (added >= MAX_TASK_BYTES) {
      added = 0;
      dropExcess(builder.tasks);
    }
    withdrawVerdict();
  }

  const write = throttleByCost(() => {
    if (builder.hasOpenTasks) return;
    lastVerdict = builder.verdict(end);
    mayShowVerdict = lastVerdict !== "unknown";
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, reportDocument(builder.build(end)));
  });

  function flush(run: RunState): void {
    end = run === "running" ? "unknown" : run;
    if (builder.hasOpenTasks || (builder.tasks.length === 0 && !end)) return;
    if (run === "running") write(FREE_MS.whileRunning);
    else write(end === undefined && builder.verdict(end) === lastVerdict ? FREE_MS.sameVerdict : Infinity);
  }

  try {
    withdrawVerdict();
  } catch {
    // Writing the page meets the same problem, and reports it.
  }
  return runPlugin("htmlReport", { handle, flush });
}
