import { tmpdir } from "node:os";
import { join } from "node:path";
import { builtin } from "../base/builtin.js";
import { lifetime } from "../base/process/lifetime.js";
import { shared } from "../base/shared.js";
import { nextMicrotask } from "../base/time.js";
import { showsLog } from "../events/outcome.js";
import type { Renderer, TaskEvent } from "../events/types.js";
import type { OutputStream } from "../types/options.js";
import { FileWriter } from "./file-writer.js";
import { LogFile } from "./log-file.js";
import type { Look } from "./style/look.js";
import { isStandard } from "./terminal/streams.js";
import { screenFor } from "./terminal/terminal.js";

// A coding agent cuts long output, often where the failure is. So it gets brief mode, and a file to look the rest up in.

const PRIVATE = 0o600;
/** With a log file for each job, the last line names only the first few. */
const MAX_NAMED = 3;

const temporary = shared("agent's log", () => ({ log: undefined as LogFile | undefined, isNeeded: false }));
/** For each stream, the logs that have lines which it did not get. */
const toMention = shared("logs to mention", () => new Map<OutputStream, Set<string>>());
/** How many lines each running task has logged, by its id. */
const logged = new Map<number, number>();

/** The file that takes every line where there is no `logFile`. There is none if the temporary folder is not writable. */
export function temporaryLog(): LogFile | undefined {
  const state = temporary();
  if (state.log) return state.log;
  const name = `tasklight-${builtin("node:crypto").randomBytes(6).toString("hex")}.log`;
  const path = join(tmpdir(), name);
  const fs = builtin("node:fs");
  try {
    fs.writeFileSync(path, "", { flag: "wx", mode: PRIVATE });
  } catch {
    return undefined;
  }
  lifetime().lastOnExit(() => state.isNeeded || fs.rmSync(path, { force: true }));
  state.log = new LogFile(path, new FileWriter(path, PRIVATE));
  return state.log;
}

/** The temporary log, if that task is in it. */
export function temporaryLogOf(taskId: number): LogFile | undefined {
  const { log } = temporary();
  return log?.has(taskId) ? log : undefined;
}

/** Wraps a renderer in brief mode, so that its output ends by naming `look.logName` if it left anything out. */
export function agentRenderer(brief: Renderer, stream: OutputStream, look: Look, log?: LogFile): Renderer {
  const mention = (): void => mentionLogs(stream);
  return {
    handle(event) {
      brief.handle(event);
      log?.handle(event);
      if (!isLeftOut(event, look)) return;
      temporary().isNeeded ||= log !== undefined;
      const names = toMention().get(stream) ?? new Set();
      if (names.size === 0 && isStandard(stream)) lifetime().lastOnExit(mention);
      if (names.size <= MAX_NAMED) toMention().set(stream, names.add(look.logName as string));
    },
    flush() {
      brief.flush?.();
      log?.flush();
      // A stream of the program's own may be closed by the time it exits. The recap is printed right after this call.
      if (!isStandard(stream)) nextMicrotask(mention);
    },
  };
}

/** Whether plain mode would have printed something for this event, and brief mode does not. */
function isLeftOut(event: TaskEvent, look: Look): boolean {
  if (event.type === "log")
    logged.set(event.id, (logged.get(event.id) ?? 0) + event.message.split("\n").length);
  if (event.type === "update") return Boolean(event.status);
  if (event.type !== "finish") return event.type === "stage" || event.type === "progress";
  const lines = logged.get(event.id) ?? 0;
  logged.delete(event.id);
  return showsLog(event) ? lines > look.failureLines : lines > 0 || event.parentId !== undefined;
}

function mentionLogs(stream: OutputStream): void {
  const names = [...(toMention().get(stream) ?? [])];
  toMention().delete(stream);
  if (names.length > MAX_NAMED) names[MAX_NAMED] = "and others";
  if (names.length > 0) screenFor(stream).printNow(stream, `Full log: ${names.join(", ")}\n`);
}
