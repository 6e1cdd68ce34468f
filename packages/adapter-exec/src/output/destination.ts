import { finished, type Readable, type Writable } from "node:stream";
import { isInService } from "tasklight/adapter";
import type { Call } from "../call.js";
import { outputFailure } from "../errors.js";
import { attempt, fs, ignore, isFile, statsOf } from "../system.js";
import { openInPlace, openPartialFile, type PartialFile } from "./output-file.js";

const CLOSED = "The stream is ended or closed. Make a new one for each command and each attempt.";

/** Where the `stdout` option sends a command's stdout: a file that is opened here, or the caller's stream. */
export class Destination {
  /** Whether what is written ends up on this process's stdout or stderr, perhaps through a stream in front of it. */
  readonly isPrinted: boolean;
  /** Whether it is `process.stdout` or `process.stderr` itself, which are never closed. */
  readonly isStandard: boolean;
  /** A regular file or a named pipe, which the command can write to itself. */
  file: { fd: number; path: string; isRegular: boolean } | undefined;
  partial: PartialFile | undefined;
  /** The pipe to pause while the stream is full. */
  source: Readable | undefined;
  readonly #call: Call;
  #stream: Writable | undefined;
  #finished: Promise<void> | undefined;
  #pendingWrites = 0;
  #onFlushed = ignore;
  #hasFailed = false;
  #isEnding = false;

  constructor(target: string | Writable, call: Call) {
    const { fd } = target as { fd?: number };
    this.#call = call;
    this.isStandard = target === process.stdout || target === process.stderr;
    this.isPrinted = this.isStandard || fd === 1 || fd === 2;
    if (this.isStandard && fd && isFile(fd)) this.file = { fd, path: `/proc/self/fd/${fd}`, isRegular: true };
    if (typeof target !== "string") this.#watch(target);
  }

  /** Whether the stream has yet to take something that it was given. */
  get isBusy(): boolean {
    return this.#pendingWrites > 0 || this.#isEnding;
  }

  async open(path: string): Promise<void> {
    const isWanted = (): boolean => !this.#call.interruption;
    try {
      // A service's output is read while it runs, and so goes straight to the path.
      if (!isInService(this.#call.task)) this.partial = openPartialFile(path);
      const fd = this.partial?.fd ?? (await openInPlace(path, isWanted));
      if (fd === undefined) return;
      const isRegular = isFile(fd);
      if (isRegular || statsOf(fd)?.isFIFO()) this.file = { fd, path: this.partial?.path ?? path, isRegular };
      this.#watch(fs.createWriteStream(path, { fd }));
      if (!isWanted()) this.#stream?.destroy();
    } catch (error) {
      this.#fail(error);
    }
  }

  /** For a command that wrote to the file itself. Many ignore a failed write and exit with 0, as `console.log` does. */
  failIfDiskIsFull(): void {
    const { file } = this;
    const disk = file?.isRegular ? attempt(() => fs.statfsSync(file.path)) : undefined;
    if (disk && disk.blocks > 0 && disk.bavail <= 0)
      this.#fail(Object.assign(new Error("The disk is full, so the file may be cut"), { code: "ENOSPC" }));
  }

  write(chunk: Buffer): void {
    if (this.#hasFailed) return;
    this.#pendingWrites++;
    try {
      // Callbacks rather than `drain` listeners, since any number of commands may share process.stdout.
      if (!this.#stream?.write(chunk, this.#onWritten)) this.source?.pause();
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Lets the rest of the output be read even if the stream has stalled. */
  stopBackPressure(): void {
    this.source?.resume();
    this.source = undefined;
  }

  /** Resolves when all that was written has been taken. */
  flushed(): Promise<void> {
    return new Promise((resolve) => {
      this.#onFlushed = resolve;
      if (this.#pendingWrites === 0) resolve();
    });
  }

  /** Ending can fail too, as an upload's last part may. */
  async end(): Promise<void> {
    if (this.isStandard) return;
    this.#isEnding = true;
    if (!this.#stream?.writableEnded) this.#stream?.end();
    await this.#finished;
  }

  /** For a command that failed. A stream's reader gets `error`, so that it does not take half for the whole. */
  abort(error: unknown): void {
    if (!this.isStandard) this.#stream?.destroy(error as Error);
  }

  #watch(stream: Writable): void {
    this.#stream = stream;
    if (this.isStandard) return;
    if (stream.destroyed || stream.writableEnded) this.#fail(stream.errored ?? new Error(CLOSED));
    this.#finished = new Promise((resolve) => {
      // Its listeners stay, so that the error from `abort` is not an uncaught one.
      finished(stream, { readable: false }, (error) => {
        if (error || !this.#isEnding) this.#fail(error ?? new Error(CLOSED));
        resolve();
      });
    });
  }

  readonly #onWritten = (error: Error | null | undefined): void => {
    if (error) {
      // The stream emits the same error next, which would crash the process if nothing listened.
      if (this.#stream?.listenerCount("error") === 0) this.#stream.once("error", ignore);
      this.#fail(this.#stream?.errored ?? error);
    } else if (--this.#pendingWrites === 0) {
      this.source?.resume();
      this.#onFlushed();
    }
  };

  #fail(error: unknown): void {
    this.#hasFailed = true;
    this.stopBackPressure();
    this.#call.interrupt(outputFailure(this.#call.command.name, error));
  }
}
