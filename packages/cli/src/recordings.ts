import { createReadStream } from "node:fs";
import type { Plugin, RunnerOptions } from "tasklight";
import { htmlReport, replay, timings, traceFile } from "tasklight/report";
import { checkDistinct, fileError } from "./files.js";

/** `tasklight report`. */
export async function reportOn(
  file: string,
  { html, trace }: { html?: string; trace?: string },
): Promise<void> {
  checkDistinct({ "The recording": file === "-" ? undefined : file, "--html": html, "--trace": trace });
  const errors: Error[] = [];
  const plugins = [
    timings({ stream: process.stdout }),
    ...(html ? [watched(htmlReport(html), html, errors)] : []),
    ...(trace ? [watched(traceFile(trace), trace, errors)] : []),
  ];
  await replayFile(file, { mode: "quiet", plugins });
  if (errors[0]) throw errors[0];
}

/** `tasklight replay`. */
export async function replayFile(file: string, options: RunnerOptions = {}): Promise<void> {
  let eventCount = 0;
  const counter: Plugin = { handle: () => void eventCount++ };
  try {
    const source = file === "-" ? process.stdin : createReadStream(file);
    await replay(source, {
      ...options,
      stream: process.stdout,
      plugins: [...(options.plugins ?? []), counter],
    });
    if (eventCount === 0) throw new Error("it has no tasks");
  } catch (error) {
    throw fileError("read", file === "-" ? "stdin" : file, error);
  }
}

/** A plugin's fault is only a notice to a program with other work to do. Here the file is the work. */
function watched(plugin: Plugin, path: string, errors: Error[]): Plugin {
  const attempt = (write: () => unknown): void => {
    try {
      write();
    } catch (error) {
      errors[0] ??= fileError("write", path, error);
    }
  };
  return {
    ...plugin,
    handle: (event) => attempt(() => plugin.handle?.(event)),
    flush: () => attempt(() => plugin.flush?.()),
  };
}
