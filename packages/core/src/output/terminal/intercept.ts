import type { OutputStream } from "../../types/options.js";
import { isBunOrDeno, isStandard, write } from "./streams.js";

/** Called around each write that does not come from Tasklight. */
export interface WriteListener {
  before(): void;
  /** Returns `true` if it has taken the write over. */
  divert?(stream: OutputStream, args: unknown[]): boolean;
  after?(chunk: unknown): void;
}

interface Hook {
  listeners: Set<WriteListener>;
  /** The stream's `write` as we left it, if nobody had replaced it before us. */
  soleWrite: unknown;
  undo: (() => void)[];
}

type Replacement = (args: unknown[], callOriginal: () => unknown) => unknown;

const STDOUT_METHODS = ["log", "info", "debug", "table", "dir"];
const STDERR_METHODS = ["warn", "error", "trace"];
const hooks = new WeakMap<OutputStream, Hook>();
let isOwnWrite = false;

/** As `write`, without the listeners being told. */
export function writeOwn(stream: OutputStream, text: string, isDirect: boolean): void {
  const before = isOwnWrite;
  isOwnWrite = true;
  write(stream, text, { isDirect });
  isOwnWrite = before;
}

/** Returns the function that stops it. The stream is as it was once its last listener has gone. */
export function intercept(stream: OutputStream, listener: WriteListener): () => void {
  const { listeners, undo } = hooks.get(stream) ?? install(stream);
  listeners.add(listener);
  return () => {
    if (!listeners.delete(listener) || listeners.size > 0) return;
    hooks.delete(stream);
    for (const restore of undo) restore();
  };
}

/** Whether another library, or a test, has replaced the stream's `write`. */
export function isPatched(stream: OutputStream): boolean {
  const current = stream.write;
  return current !== hooks.get(stream)?.soleWrite && current !== Object.getPrototypeOf(stream)?.write;
}

function install(stream: OutputStream): Hook {
  const listeners = new Set<WriteListener>();
  // What goes into another library's `write` may come out as anything, or not at all.
  const isKnown = !isPatched(stream) || !Object.getPrototypeOf(stream)?.write;
  const undo = [replaceMethod(stream, "write", telling(listeners, isKnown ? stream : undefined))];
  // In Bun and Deno the console writes to the file descriptor, not through the stream.
  if (isBunOrDeno && isStandard(stream)) {
    const methods = stream === process.stdout ? STDOUT_METHODS : STDERR_METHODS;
    for (const method of methods) undo.push(replaceMethod(console, method, telling(listeners)));
  }
  const hook = { listeners, undo, soleWrite: isKnown ? stream.write : undefined };
  hooks.set(stream, hook);
  return hook;
}

/** Without `stream`, what the method writes is not known, and is taken to be a whole line. */
function telling(listeners: Set<WriteListener>, stream?: OutputStream): Replacement {
  return (args, callOriginal) => {
    if (isOwnWrite) return callOriginal();
    let isDiverted = false;
    for (const listener of listeners) listener.before();
    if (stream) for (const listener of listeners) isDiverted ||= listener.divert?.(stream, args) === true;
    const result = isDiverted || callOriginal();
    for (const listener of listeners) listener.after?.(stream ? args[0] : "\n");
    return result;
  };
}

/** Returns the function that puts the method back. If someone has replaced ours by then, ours stays under theirs. */
export function replaceMethod(target: object, name: string, replacement: Replacement): () => void {
  const methods = target as Record<string, (...args: unknown[]) => unknown>;
  const original = methods[name];
  const wasOwn = Object.hasOwn(target, name);
  function replaced(this: unknown, ...args: unknown[]): unknown {
    return replacement(args, () => original?.apply(this ?? target, args));
  }
  methods[name] = replaced;
  return () => {
    if (methods[name] !== replaced) return;
    if (wasOwn && original) methods[name] = original;
    else delete methods[name];
  };
}
