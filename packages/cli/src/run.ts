import { basename } from "node:path";
import { action } from "@tasklight/adapter-commander";
import { ExecError, exec } from "@tasklight/adapter-exec";
import type { Command } from "commander";
import type { Task } from "tasklight";
import { eventFile, htmlReport } from "tasklight/report";
import { checkDistinct, checkWritable } from "./files.js";

/** The statuses that a shell gives when it cannot start a command. */
const NOT_STARTED: Record<string, number> = { ENOENT: 127, ENOTDIR: 127, EACCES: 126 };

interface RunOptions {
  title?: string | undefined;
  record?: string | undefined;
  html?: string | undefined;
}

/** `tasklight run`. */
export async function run(
  file: string,
  args: string[],
  options: RunOptions,
  command: Command,
): Promise<void> {
  // Arguments may be secret, so the title leaves them out.
  const { title = basename(file), record, html } = options;
  checkDistinct({ "--record": record, "--html": html });
  for (const path of [record, html]) if (path) checkWritable(path);
  const plugins = [...(record ? [eventFile(record)] : []), ...(html ? [htmlReport(html)] : [])];
  let status: number | undefined;

  async function body(task: Task, _command: Command): Promise<void> {
    // A terminal stays with the tree. What is piped in is meant for the command.
    const input = process.stdin.isTTY ? undefined : process.stdin;
    try {
      await exec(task, file, args, { input, maxBuffer: 0 });
    } catch (error) {
      if (error instanceof ExecError) status = error.exitCode ?? NOT_STARTED[error.code ?? ""];
      throw error;
    }
  }

  await action(title, body, { plugins })(command);
  if (status !== undefined) process.exitCode = status;
}
