import { createWriteStream, fstatSync, promises, statfsSync, type WriteStream } from "node:fs";
import { finished, type Readable, type Writable } from "node:stream";
import type { ExecOptions } from "../types.js";

/** Where the `stdout` option sends a command's stdout: a file that is opened here, or the caller's stream. */
export class Destination {
  /** Whether what is written ends up on this process's stdout or stderr, perhaps through a stream in front of it. */
  readonly isPrinted: boolean;
  /** Whether it is `process.stdout` or `process.stderr` itself, which are never closed. */
  readonly isStandard: boolean;
  readonly #target: NonNullable<ExecOptions["stdout"]>;
  readonly #onError: (error: unknown) => void;
  #stream: Writable | undefined;
  #file: WriteStream | undefined;
  #source: Readable | undefined;
  #finished: Promise<void> | undefined;
  #pendingWrites = 0;
  #onFlushed: (() => void) | undefined;
  #hasBackPressure = true;
  #hasFailed = false;
  #isEnding = false;

  constructor(target: NonNullable<ExecOptions["stdout"]>, onError: (error: unknown) => void) {
    this.#target = target;
    this.#onError = onError;
    this.isStandard = target === process.stdout || target === process.stderr;
    const { fd } = target as { fd?: unknown };
    this.isPrinted = this.isStandard || fd === 1 || fd === 2;
    if (typeof target === "object" && "write" in target) this.#watch(target);
  }

  /** Whether the stream has yet to take something that it was given. */
  get isBusy(): boolean {
    return this.#pendingWrites > 0 || this.#isEnding;
  }

  /** Opens the file, if it is one. This comes first, as in a shell, so that a bad path starts nothing. */
  open(): Promise<void> | undefined {
    if (this.#stream) return undefined;
    const file = createWriteStream(this.#target as string | URL);
    this.#file = file;
    this.#watch(file);
    return new Promise((resolve) => file.once("ready", resolve).once("close", resolve));
  }

  /** The descriptor of a regular file, which a command can write to itself. On Windows a pipe does as well. */
  regularFile(): number | undefined {
    const { fd } = (this.#file ?? (this.isStandard ? this.#target : {})) as { fd?: unknown };
    if (typeof fd !== "number" || process.platform === "win32") return undefined;
    // A plain stat of a pipe makes Node stop following symlinks for the next import.
    return fstatSync(fd, { bigint: true }).isFile() ? fd : undefined;
  }

  /** For a command that wrote to `fd` itself. Many ignore a failed write and exit with 0, as `console.log` does. */
  failIfDiskIsFull(fd: number): void {
    try {
      const { blocks, bavail } = statfsSync(this.#file?.path ?? `/proc/self/fd/${fd}`);
      if (blocks === 0 || bavail > 0) return;
    } catch {
      return;
    }
    this.#fail(Object.assign(new Error("The disk is full, so the file may be cut"), { code: "ENOSPC" }));
  }

  /** Names the pipe to pause while the stream is full. */
  readFrom(source: Readable): void {
    this.#source = source;
  }

  write(chunk: Buffer): void {
    if (this.#hasFailed) return;
    this.#pendingWrites++;
    try {
      // Callbacks rather than `drain` listeners, since any number of commands may share process.stdout.
      if (!this.#stream?.write(chunk, this.#onWritten) && this.#hasBackPressure) this.#source?.pause();
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Lets the rest of the output be read even if the stream has stalled. */
  stopBackPressure(): void {
    this.#hasBackPressure = false;
    this.#source?.resume();
  }

  /** Resolves when all that was written has been taken, or writing has failed. */
  flushed(): Promise<void> {
    return new Promise((resolve) => {
      this.#onFlushed = resolve;
      if (this.#pendingWrites === 0 || this.#hasFailed) resolve();
    });
  }

  /** For a command that succeeded. Ending can fail too, as an upload's last part may. */
  async end(): Promise<void> {
    if (this.isStandard) return;
    this.#isEnding = true;
    this.#stream?.end();
    await this.#finished;
  }

  /** For a command that failed. A stream's reader gets `error`, so that it does not take half for the whole. */
  async abort(error: unknown): Promise<void> {
    if (this.isStandard) return;
    // A named pipe may never open or drain, and a file keeps what the command wrote, as it does in a shell.
    if (this.#file && !this.#file.pending && (await isRegular(this.#target as string | URL)))
      await this.end();
    else this.#stream?.destroy(error as Error);
  }

  #watch(stream: Writable): void {
    this.#stream = stream;
    if (this.isStandard) return;
    if (stream.destroyed || stream.writableEnded) this.#fail(stream.errored ?? closedError());
    this.#finished = new Promise((resolve) => {
      // Its listeners stay, so that the error from `abort` is not an uncaught one.
      finished(stream, { readable: false }, (error) => {
        if (error || !this.#isEnding) this.#fail(error ?? closedError());
        resolve();
      });
    });
  }

  readonly #onWritten = (error: Error | null | undefined): void => {
    if (error) {
      // The stream emits the same error next, which would crash the process if nothing listened.
      if (this.#stream?.listenerCount("error") === 0) this.#stream.once("error", () => {});
      this.#fail(this.#stream?.errored ?? error);
    } else if (--this.#pendingWrites === 0) {
      this.#source?.resume();
      this.#onFlushed?.();
    }
  };

  #fail(error: unknown): void {
    if (this.#hasFailed) return;
    this.#hasFailed = true;
    this.stopBackPressure();
    this.#onError(error);
    this.#onFlushed?.();
  }
}

function closedError(): Error {
  return new Error("The stream is ended or closed. Make a new one for each command and each attempt.");
}

async function isRegular(path: string | URL): Promise<boolean> {
  return promises.stat(path).then(
    (stat) => stat.isFile(),
    () => false,
  );
}
