import { createWriteStream, fstatSync, statfsSync } from "node:fs";
import { finished, type Readable, type Writable } from "node:stream";
import { openInPlace, PartialFile } from "./output-file.js";

/** Where the `stdout` option sends a command's stdout: a file that is opened here, or the caller's stream. */
export class Destination {
  /** Whether what is written ends up on this process's stdout or stderr, perhaps through a stream in front of it. */
  readonly isPrinted: boolean;
  /** Whether it is `process.stdout` or `process.stderr` itself, which are never closed. */
  readonly isStandard: boolean;
  readonly #target: string | Writable;
  readonly #onError: (error: unknown) => void;
  #stream: Writable | undefined;
  #file: { path: string; fd: number; isRegular: boolean } | undefined;
  #partial: PartialFile | undefined;
  #source: Readable | undefined;
  #finished: Promise<void> | undefined;
  #pendingWrites = 0;
  #onFlushed: (() => void) | undefined;
  #hasBackPressure = true;
  #hasFailed = false;
  #isEnding = false;

  constructor(target: string | Writable, onError: (error: unknown) => void) {
    this.#target = target;
    this.#onError = onError;
    this.isStandard = target === process.stdout || target === process.stderr;
    const { fd } = target as { fd?: unknown };
    this.isPrinted = this.isStandard || fd === 1 || fd === 2;
    if (typeof target !== "string") this.#watch(target);
  }

  /** Whether the stream has yet to take something that it was given. */
  get isBusy(): boolean {
    return this.#pendingWrites > 0 || this.#isEnding;
  }

  /**
   * Opens the file, if it is one. This comes first, as in a shell, so that a bad path starts nothing.
   * `isLive` is for a service, whose output is read while it runs and so goes straight to the path.
   */
  open(isLive: boolean, isWanted: () => boolean): Promise<void> | undefined {
    if (typeof this.#target !== "string") return undefined;
    return this.#openFile(this.#target, isLive, isWanted).catch((error) => this.#fail(error));
  }

  /** The descriptor of a regular file or a named pipe, for the command to write to itself. On Windows our pipe does as well. */
  descriptor(): number | undefined {
    const { fd } = (this.#file ?? (this.isStandard ? this.#target : {})) as { fd?: unknown };
    if (typeof fd !== "number" || process.platform === "win32") return undefined;
    // A plain stat of a pipe makes Node stop following symlinks for the next import.
    const stats = fstatSync(fd, { bigint: true });
    return stats.isFile() || (this.#file && stats.isFIFO()) ? fd : undefined;
  }

  /** For a command that wrote to `fd` itself. Many ignore a failed write and exit with 0, as `console.log` does. */
  failIfDiskIsFull(fd: number): void {
    if (this.#file?.isRegular === false) return;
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
    if (!this.#stream?.writableEnded) this.#stream?.end();
    await this.#finished;
  }

  /** For a command that succeeded, after `end`. */
  async replaceFile(): Promise<void> {
    await this.#partial?.replaceTarget();
  }

  /** For a command that failed. A stream's reader gets `error`, so that it does not take half for the whole. */
  abort(error: unknown): void {
    if (!this.isStandard) this.#stream?.destroy(error as Error);
  }

  /** For a command that failed: finishes the writes to a regular file. A device or a named pipe may never take them. */
  async flushFile(): Promise<void> {
    if (this.#file?.isRegular) await this.end();
  }

  /** For a command that failed: where its output is, if that was to replace a file and there is any. */
  keepPartialFile(): string | undefined {
    return this.#partial?.keep();
  }

  async #openFile(path: string, isLive: boolean, isWanted: () => boolean): Promise<void> {
    this.#partial = isLive ? undefined : PartialFile.beside(path);
    const fd = this.#partial?.fd ?? (await openInPlace(path, isWanted));
    if (fd === undefined) return;
    this.#file = {
      path: this.#partial?.path ?? path,
      fd,
      isRegular: fstatSync(fd, { bigint: true }).isFile(),
    };
    this.#watch(createWriteStream(path, { fd }));
    if (!isWanted()) this.#stream?.destroy();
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
