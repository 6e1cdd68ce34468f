import { describeError } from "../errors/describe.js";
import type { RunnerOptions } from "../model/options.js";
import { callable, checkOptions } from "../platform/check.js";
import { isOnGitHub } from "../platform/environment.js";
import { resolveMode } from "../render/choose.js";
import { createLook } from "../render/look.js";
import { hintLines } from "../render/parts.js";
import { runnerChecks } from "../runner/checks.js";
import { withOverride } from "../runner/override.js";
import { screenFor } from "../terminal/terminal.js";
import { defuseCommands } from "../text/clean.js";
import { errorLines } from "../view/error.js";
import { topLevel } from "./place.js";
import { unseenHint, wasShown } from "./reported.js";

export function runMain(fn: () => unknown, options: RunnerOptions | undefined): Promise<void> {
  callable(fn, "argument to main");
  checkOptions(options, runnerChecks);
  return (async () => {
    try {
      await fn();
    } catch (error) {
      const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
      reportFailure(error, withOverride({ ...topLevel.defaults, ...Object.fromEntries(given) }));
    }
  })();
}

function reportFailure(error: unknown, options: RunnerOptions): void {
  const met: unknown[] = [];
  const info = describeError(error, wasShown, met);
  // An exit status is one byte, and a failure must never come out as 0.
  process.exitCode =
    info.exitCode !== undefined && info.exitCode > 0 && info.exitCode < 256 ? info.exitCode : 1;

  const stream = options.stream ?? process.stderr;
  const look = createLook(stream, options, resolveMode(options.mode) === "verbose");
  const [headline, ...causes] = errorLines(info, look);
  if (headline === undefined) return;
  const hints = new Set(met.flatMap((value) => unseenHint(value) ?? []));
  const details = [...causes, ...[...hints].flatMap((hint) => hintLines(hint, look))];
  const lines = [
    `${look.paint.failure(look.symbols.failure)} ${headline}`,
    ...details.map((line) => `  ${line}`),
  ];
  const safe = isOnGitHub() ? lines.map(defuseCommands) : lines;
  screenFor(stream).printNow(stream, `${safe.join("\n")}\n`);
}
