import { runnerChecks } from "../../api/checks.js";
import { withOverride } from "../../api/override.js";
import { callable, checkOptions } from "../../base/check.js";
import { isOnGitHub } from "../../base/environment.js";
import { describeError } from "../../base/errors/describe.js";
import { defuseCommands } from "../../base/text/clean.js";
import { resolveMode } from "../../output/choose.js";
import { createLook } from "../../output/style/look.js";
import { screenFor } from "../../output/terminal/terminal.js";
import { errorLines } from "../../output/views/error.js";
import { hintLines } from "../../output/views/parts.js";
import type { RunnerOptions } from "../../types/options.js";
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
