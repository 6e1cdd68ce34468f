import { placeOf } from "../api/place.js";
import { builtin } from "../base/builtin.js";
import { callable, invalid } from "../base/check.js";
import { mergeFields } from "../base/text/format.js";
import { peek } from "../base/values.js";
import type { Task } from "../types/task.js";
import { attemptOf } from "../work/context.js";
import { run } from "../work/launch.js";
import type { LinkToken, Token } from "./protocol.js";
import { Sender } from "./sender.js";
import { joinVault } from "./vault.js";

/**
 * Runs `fn` as part of the task that made `token`, and resolves with its value. Top-level tasks inside it are that
 * task's children, and a cancel reaches them. With `undefined`, or a task that has ended, it just runs `fn`.
 * @example
 * export default ({ file, task }) => linked(task, () => wrap(file, (t) => resize(file, t)));
 */
export function linked<T>(token: LinkToken | undefined, fn: () => T | PromiseLike<T>): Promise<T> {
  callable(fn, "argument to linked");
  if (token === undefined) return runAlone(fn);
  if (!isToken(token)) invalid("token", token, "what link() gave, passed between threads of one process");
  joinVault(token.vault);
  const sender = new Sender(token);
  return sender.begin() ? runLinked(token, sender, fn) : runAlone(fn);
}

async function runAlone<T>(fn: () => T | PromiseLike<T>): Promise<T> {
  return fn();
}

/** A task of this thread stands for the linking one. It is their parent here, and has no row there. */
async function runLinked<T>(token: Token, sender: Sender, fn: () => T | PromiseLike<T>): Promise<T> {
  const body = (handle: Task): unknown => {
    const task = attemptOf(handle)?.task;
    sender.onCancel = (abort) => task?.cancel(abort);
    return fn();
  };
  const title = `Thread ${builtin("node:worker_threads").threadId}`;
  const meta = mergeFields(undefined, { ...token.env, kind: "consumer" });
  const signal = sender.abort && AbortSignal.abort(sender.abort.reason);
  const options = { detached: true, signals: false, renderer: sender, console: token.console, signal };
  try {
    return (await run(title, body, { meta }, placeOf(undefined, options))) as T;
  } finally {
    sender.end();
  }
}

function isToken(value: unknown): value is Token {
  const { isSharedArrayBuffer } = builtin("node:util").types;
  return typeof peek(value, "tasklightLink") === "string" && isSharedArrayBuffer(peek(value, "vault"));
}
