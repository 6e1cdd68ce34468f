import { builtin } from "../../base/builtin.js";
import type { FinalState, TaskEvent } from "../../events/types.js";
import type { Plugin } from "../../types/task.js";
import { makeFolderFor, resolvePath } from "../paths.js";
import { type Span, TimelineBuilder } from "../timeline.js";
import { Details } from "./details.js";
import { reportDocument, unfinishedDocument } from "./document.js";
import { paced } from "./pace.js";
import { dropExcess, ROOM } from "./room.js";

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
  const open = new Map<number, Details>();
  const finished = new Map<Span, Details>();
  /** The bytes of lines that finished tasks have added since the last cut. */
  let added = 0;
  let hasBegun = false;
  let writtenVerdict: FinalState | undefined;

  function handle(event: TaskEvent): void {
    const span = builder.add(event);
    if (event.type === "start") open.set(event.id, new Details());
    const details = open.get(event.id);
    details?.add(event);
    if (event.type === "finish") open.delete(event.id);
    if (span && details) keep(span, details);
    if (hasBegun) return;
    hasBegun = true;
    // If this run is killed, the page of an earlier one must not pass for its result.
    if (fs.statSync(file, { throwIfNoEntry: false })?.isFile()) fs.writeFileSync(file, unfinishedDocument());
  }

  function keep(span: Span, details: Details): void {
    for (const { size } of details.excerpts) added += size;
    if (details.excerpts.length > 0) finished.set(span, details);
    if (added < ROOM) return;
    added = 0;
    dropExcess(finished);
  }

  const write = paced(() => {
    if (!builder.isComplete) return;
    writtenVerdict = builder.verdict;
    makeFolderFor(file);
    fs.writeFileSync(file, reportDocument(builder.build(), finished));
  });

  function flush(): void {
    if (builder.isComplete) write(builder.verdict !== writtenVerdict);
  }

  return { name: "htmlReport", handle, flush };
}
