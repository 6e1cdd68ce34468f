import { readdirSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { tempFolder } from "../../../../test-support/processes.ts";
import { printClosingLines } from "../../src/resume/closing-lines.ts";
import { resumable } from "../../src/resume/index.ts";
import { program, recorded } from "../support.ts";

export const filesIn = (folder, ending) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

/** A folder for records, a runner, and `step`, a keyed task that notes that it ran. */
export function project() {
  const folder = tempFolder();
  const runner = recorded();
  const stderr = vi.spyOn(process.stderr, "write").mockImplementation((_text, ...rest) => {
    rest.find((argument) => typeof argument === "function")?.();
    return true;
  });
  /** What has been printed, and what would be at the exit. */
  const notices = () => {
    printClosingLines();
    return stderr.mock.calls.map(([text]) => `${text}`).join("");
  };
  onTestFinished(printClosingLines);
  const ran = [];
  const step = (key, body = () => key) =>
    runner.wrap(
      key,
      (t) => {
        ran.push(key);
        return body(t);
      },
      { key },
    );
  const run = (fn, options = {}) => resumable("id", fn, { folder, ...options });
  return {
    ...runner,
    folder,
    step,
    run,
    /** Runs `fn` in a run that then fails, so that its record stays. Gives the steps that ran. */
    async failedRun(fn, options = {}) {
      ran.length = 0;
      await run(async () => {
        await fn();
        throw STOP;
      }, options).catch((error) => {
        if (error !== STOP) throw error;
      });
      return [...ran];
    },
    record: () => filesIn(folder, ".record")[0],
    notices,
    takeLines() {
      const text = notices();
      stderr.mockClear();
      return text;
    },
  };
}

export const STOP = new Error("stop");

export function stop() {
  throw STOP;
}

/** As `program`, with `resumable` and `folder` in scope too. */
export const resumingProgram = (folder, body) =>
  program(`
    import { resumable } from "tasklight/resume";
    const folder = ${JSON.stringify(folder)};
    ${body}`);
