import { configure, type Plugin } from "tasklight";
import { checkDistinct, checkWritable } from "./files.js";
import { type SharedFlags, wantsReport } from "./flags.js";
import type { Display } from "./output/display.js";
import { failureLogs } from "./output/failure-logs.js";
import { registerSecrets } from "./secrets.js";
import { hasReaderLeft, statusOf } from "./status.js";

/** Sets up the secrets and reports of a `run` or an `all`, and runs `work`. An error gets the status as its `exitCode`. */
export async function launch(
  flags: SharedFlags,
  { mode, renderer }: Display,
  work: () => Promise<void>,
): Promise<void> {
  registerSecrets(flags.secret ?? []);
  configure({
    renderer,
    plugins: wantsReport(flags) ? await reportPlugins(flags) : [],
    onFinish: mode === "quiet" ? failureLogs() : undefined,
  });
  try {
    await work();
  } catch (error) {
    // A shell says nothing either when the reader of a pipe leaves.
    if (hasReaderLeft(error)) process.exitCode = statusOf(error);
    else throw Object.assign(error as Error, { exitCode: statusOf(error) });
  }
}

async function reportPlugins({ record, html, summary }: SharedFlags): Promise<Plugin[]> {
  checkDistinct({ "--record": record, "--html": html });
  for (const path of [record, html]) if (path) checkWritable(path);
  const { eventFile, htmlReport, stepSummary } = await import("tasklight/report");
  return [
    ...(record ? [eventFile(record)] : []),
    ...(html ? [htmlReport(html)] : []),
    ...(summary ? [stepSummary()] : []),
  ];
}
