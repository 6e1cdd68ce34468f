import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import pty from "@lydell/node-pty";
import { onTestFinished, vi } from "vitest";
import { emulator } from "./emulator.ts";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Where programs run by default: every built package resolves from here. */
export const examples = join(root, "examples");

/** Arguments that make Node run `source` as a module. */
export const script = (source) => ["--input-type=module", "-e", source];

export const example = (name, ...args) => [join(examples, "dist", `${name}.js`), ...args];

/** A folder that is removed when the test ends. */
export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), "tasklight-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs Node with pipes. Await the result for the ending; `child`, `stdout()` and `stderr()` work meanwhile. */
export function piped(
  args,
  { env = {}, cwd = examples, input = undefined, command = process.execPath } = {},
) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  child.stdin.on("error", () => {});
  if (input !== undefined) child.stdin.end(input);
  onTestFinished(() => void child.kill("SIGKILL"));
  const ended = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code, signal) => resolve({ ...output, code, signal }));
  });
  return Object.assign(ended, { child, stdout: () => output.stdout, stderr: () => output.stderr });
}

/** Runs Node in a real PTY whose output goes to an emulator. `exited` gives `{ exitCode, signal }`. */
export function inPty(
  args,
  { columns = 80, rows = 24, env = {}, cwd = examples, command = process.execPath } = {},
) {
  const screen = emulator({ columns, rows, convertEol: false });
  const child = pty.spawn(command, args, {
    cols: columns,
    rows,
    cwd,
    env: { ...process.env, ...env },
    name: env.TERM ?? process.env.TERM,
  });
  child.onData(screen.feed);
  let isRunning = true;
  const exited = new Promise((resolve) => child.onExit(resolve)).finally(() => {
    isRunning = false;
  });
  onTestFinished(() => void (isRunning && child.kill("SIGKILL")));
  return {
    ...screen,
    child,
    exited,
    type: (keys) => child.write(keys),
    async resize(newColumns, newRows) {
      await screen.resize(newColumns, newRows);
      child.resize(newColumns, newRows);
    },
    waitFor: (expected) =>
      vi.waitFor(
        async () => {
          const text = await screen.text();
          if (typeof expected === "string" ? text.includes(expected) : expected.test(text)) return;
          throw new Error(`Waiting for ${expected} on this screen:\n${text}`);
        },
        { timeout: 20_000, interval: 5 },
      ),
  };
}
