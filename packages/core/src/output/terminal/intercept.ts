import type { OutputStream } from "../../types/options.js";

/** Told about each write that does not come from Tasklight. */
export interface WriteListener {
  /** Also hears Tasklight's own writes. */
  readonly hearsAll?: boolean;
  before(): void;
  after?(chunk: unknown): void;
}

interface Hook {
  listeners: Set<WriteListener>;
  unhook(): void;
}

type Method = (...args: unknown[]) => unknown;

const CONSOLE_METHODS = {
  stdout: ["log", "info", "debug", "table", "dir"],
  stderr: ["warn", "error", "trace"],
};
const hooks = new WeakMap<OutputStream, Hook>();
let ownWrite = false;

/** Runs `action` without its writes being reported to listeners. */
export function asOwnWrite(action: () => void): void {
  const before = ownWrite;
  ownWrite = true;
  try {
    action();
  } finally {
    ownWrite = before;
  }
}

export function intercept(stream: OutputStream, listener: WriteListener): void {
  const hook = hooks.get(stream) ?? install(stream);
  hook.listeners.add(listener);
}

export function stopIntercepting(stream: OutputStream, listener: WriteListener): void {
  const hook = hooks.get(stream);
  if (!hook?.listeners.delete(listener) || hook.listeners.size > 0) return;
  hooks.delete(stream);
  hook.unhook();
}

function install(stream: OutputStream): Hook {
  const listeners = new Set<WriteListener>();
  const undo = [patch(stream, "write", listeners, (args) => args[0])];
  // In Bun and Deno the console writes to the file descriptor, not through the stream.
  if (process.versions.bun || process.versions.deno) {
    const names =
      stream === process.stdout
        ? CONSOLE_METHODS.stdout
        : stream === process.stderr
          ? CONSOLE_METHODS.stderr
          : [];
    for (const name of names) undo.push(patch(console, name, listeners, () => "\n"));
  }
  const hook: Hook = {
    listeners,
    unhook() {
      for (const restore of undo) restore();
    },
  };
  hooks.set(stream, hook);
  return hook;
}

function patch(
  target: object,
  name: string,
  listeners: Set<WriteListener>,
  chunkOf: (args: unknown[]) => unknown,
): () => void {
  const methods = target as Record<string, Method>;
  const original = methods[name] as Method;
  const wasOwn = Object.hasOwn(target, name);
  function patched(this: unknown, ...args: unknown[]): unknown {
    const isOwn = ownWrite;
    for (const listener of listeners) if (!isOwn || listener.hearsAll) listener.before();
    const result = original.apply(this ?? target, args);
    if (!isOwn) for (const listener of listeners) listener.after?.(chunkOf(args));
    return result;
  }
  methods[name] = patched;
  return () => {
    // Someone may have patched on top of ours. Then ours stays, with no listeners, and only passes writes on.
    if (methods[name] !== patched) return;
    if (wasOwn) methods[name] = original;
    else delete methods[name];
  };
}
