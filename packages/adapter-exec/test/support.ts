import { readFileSync } from "node:fs";
import { wrap } from "tasklight";
import { recorder } from "tasklight/testing";
import { expect, onTestFinished } from "vitest";
import { examples, script } from "../../../test-support/processes.ts";
import { exec } from "../src/index.ts";

export const node = process.execPath;

/** Keeps a program running until it is ended. */
export const STAY = "setInterval(() => {}, 1000);";

/** Node's arguments for a program that has Tasklight and `exec` in scope. Run it from `examples`. */
export const program = (source) =>
  script(
    `import { group, main, start, wrap } from "tasklight"; import { exec } from "@tasklight/adapter-exec"; ${source}`,
  );

/** Source for a call of `exec` that runs Node with `args`. */
export const execSource = (args, options = {}) =>
  `exec(process.execPath, ${JSON.stringify(args)}, ${JSON.stringify(options)})`;

/** Runs `body` in a recorded task. Await the result for `{ value }` or `{ error }`. */
export function inTask(body, options = {}) {
  const renderer = recorder();
  const stop = new AbortController();
  const ended = wrap(stop.signal, "Task", body, { renderer, ...options }).then(
    (value) => ({ value }),
    (error) => ({ error }),
  );
  onTestFinished(async () => {
    stop.abort();
    await ended;
  });
  const eventsOf = (type) => renderer.events.filter((event) => event.type === type);
  const logs = () => eventsOf("log").map((event) => event.message);
  return Object.assign(ended, {
    eventsOf,
    logs,
    tree: renderer.tree,
    summaries: renderer.summaries,
    cancel: (reason) => stop.abort(reason),
    logged: (line) => expect.poll(logs).toContain(line),
    /** The pids in the first `count` lines that read `pid 123`. */
    async pids(count = 1) {
      await expect.poll(() => pidsIn(logs().join("\n")).length).toBeGreaterThanOrEqual(count);
      return pidsIn(logs().join("\n"));
    },
  });
}

export const runNode = (source, options = {}) => inTask(() => exec(node, script(source), options));
export const runShell = (source, options = {}) =>
  inTask(() => exec(source, { shell: true, cwd: examples, ...options }));
export const runProgram = (source, options = {}) =>
  inTask(() => exec(node, program(source), { cwd: examples, ...options }));

export const pidsIn = (text) => [...text.matchAll(/\bpid (\d+)/g)].map((match) => Number(match[1]));

/** A zombie does not count: in a container, nothing may ever collect it. */
export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return (
      process.platform !== "linux" ||
      !/^State:\tZ.*^Threads:\t1$/ms.test(readFileSync(`/proc/${pid}/status`, "utf8"))
    );
  } catch {
    return false;
  }
}

export function killAtEnd(pid) {
  onTestFinished(() => void (isRunning(pid) && process.kill(pid, "SIGKILL")));
}
