import type { Socket } from "node:net";
import type { Readable } from "node:stream";
import { secret, type Task } from "tasklight";
import { LineSplitter, logPrinted, sendToCi } from "tasklight/adapter";
import type { Command } from "../command.js";
import type { NestedTasks } from "../nest/nested-tasks.js";
import type { Spawned } from "../process/spawn.js";
import type { Captured, ExecOptions, ExecStream, InternalOptions } from "../types.js";
import { type ByteSink, decodeInto, loadDecoder, type TextSink, utf8 } from "./decoding.js";
import { DelayQueue } from "./delay-queue.js";
import type { Destination } from "./destination.js";
import { drain, isOpen } from "./drain.js";
import { FileFollower } from "./file-follower.js";
import { LineListener } from "./line-listener.js";
import { liveLog, type OnLine, secretSink, untilBinary, withAnnotations, withheldLog } from "./logs.js";
import { MaskFilter } from "./mask-filter.js";
import { TailBuffer } from "./tail-buffer.js";

const STREAMS = ["stdout", "stderr"] as const;
const DEFAULT_MAX_BUFFER = 16 * 2 ** 20;

interface Reader {
  stream: Readable;
  sink?: ByteSink;
}

/** Both of a command's output streams. */
export class CommandOutput {
  readonly nested: NestedTasks | undefined;
  readonly #task: Task;
  readonly #name: string;
  readonly #options: ExecOptions;
  readonly #isBinary: boolean;
  readonly #kept: Record<ExecStream, TailBuffer>;
  readonly #withheld: ReturnType<typeof withheldLog> | undefined;
  readonly #readers = new Map<ExecStream, Reader>();
  readonly #delay = new DelayQueue();
  /** For what is shown. A tool may echo its secret on stderr long before it prints it on stdout. */
  readonly #logDelay: DelayQueue;
  #createDecoder = utf8;
  #isStopped = false;
  #onError: ((error: unknown) => void) | undefined;
  #listener: LineListener | undefined;
  #destination: Destination | undefined;
  /** Reads stdout back, where the command writes it straight to a file. */
  #follower: FileFollower | undefined;
  #followed: ByteSink | undefined;
  /** The streams that something still held open when reading stopped. */
  readonly #leftOpen = new Set<ExecStream>();

  constructor(task: Task, { name, options }: Command, nested: NestedTasks | undefined) {
    const { encoding, maxBuffer = DEFAULT_MAX_BUFFER, log = true } = options;
    this.#task = task;
    this.#name = name;
    this.#options = options;
    this.nested = nested;
    this.#isBinary = encoding === "buffer";
    this.#logDelay = options.secret ? new DelayQueue(true) : this.#delay;
    this.#kept = { stdout: new TailBuffer(maxBuffer), stderr: new TailBuffer(maxBuffer) };
    this.#withheld = log ? undefined : withheldLog(task);
  }

  /** Gives a promise only for an encoding other than UTF-8, which needs a library. */
  loadEncoding(): Promise<void> | undefined {
    const { encoding = "utf8" } = this.#options;
    if (this.#isBinary || /^utf-?8$/i.test(encoding)) return undefined;
    return loadDecoder(encoding).then((createDecoder) => {
      this.#createDecoder = createDecoder;
    });
  }

  /**
   * Sends stdout to `destination`. Returns its descriptor if the command is to write there itself, as after `>` in a
   * shell. A pipe in between would lose what Node has not flushed at `process.exit`, and what a background job writes.
   */
  sendTo(destination: Destination): number | undefined {
    this.#destination = destination;
    const fd = destination.descriptor();
    if (fd === undefined || !(this.#isLogged("stdout") || this.#options.onLine)) return fd;
    // Only a wrapper leaves its stdout to one command. Any other program's own lines would be read back too.
    if (destination.isStandard && !this.#options.realPipes) return undefined;
    this.#follower = FileFollower.open(fd);
    return this.#follower && fd;
  }

  /** Starts to read. `onError` gets what the `onLine` option throws, or the reason that a secret was refused. */
  read({ stdout, stderr }: Spawned, onError: (error: unknown) => void): void {
    const { onLine } = this.#options;
    this.#onError = onError;
    this.#listener = onLine && new LineListener(onLine, onError);
    if (stdout) this.#destination?.readFrom(stdout);
    if (stdout) this.#readPipe(stdout, "stdout");
    if (stderr) this.#readPipe(stderr, "stderr");
    if (this.#follower) this.#readFile(this.#follower, stderr);
  }

  /** Reads what an exited command has left. A large file must not hold up an interruption. */
  async drain(isInterrupted: () => boolean): Promise<void> {
    await drain([...this.#readers.values()].map(({ stream }) => stream));
    await this.#follower?.catchUp(() => !isInterrupted());
  }

  /** Passes on the last lines, and stops listening. */
  stop(onLeftOpen?: InternalOptions["onLeftOpen"]): void {
    if (this.#isStopped) return;
    this.#isStopped = true;
    const isFileRead = this.#follower?.read() ?? true;
    this.#follower?.close();
    this.#followed?.end();
    for (const [name, { stream, sink }] of this.#readers) {
      stream.removeAllListeners("data");
      sink?.end();
      if (!isOpen(stream)) continue;
      if (onLeftOpen) onLeftOpen(stream, name);
      else {
        this.#leftOpen.add(name);
        // Closing the pipe would kill a daemon that the command left behind, at its next write.
        (stream as Partial<Socket> & Readable).resume().unref?.();
      }
    }
    this.#delay.flush();
    this.#logDelay.flush();
    if (this.#logDelay.isDropping) this.#task.log("[the rest of the output is not logged]");
    if (!isFileRead) this.#task.log("[the rest of stdout is only in its file]");
  }

  /** Resolves once `onLine` has dealt with every line. */
  linesHandled(): Promise<unknown> | undefined {
    return this.#listener?.settled();
  }

  /** Says how to end a wait that has no deadline. */
  showStopping(): void {
    this.#task.status("stopping; Ctrl-C again ends it");
  }

  /** For a command that has failed under `log: false`: logs the end of its stderr. */
  logWithheld(): void {
    this.#withheld?.log();
  }

  /** For a command that has succeeded: warns if some of its output is in neither the log nor the result. */
  warnOfLoss(): void {
    const { maxBuffer = 0 } = this.#options;
    if (this.#destination && this.#leftOpen.has("stdout"))
      this.#task.warn(
        `${this.#name} left a process that holds its stdout open. What that writes from now on is lost`,
      );
    const lost = STREAMS.filter((name) => this.#kept[name].truncated && !this.#isLogged(name));
    // With `maxBuffer: 0` the caller has asked for none of it, and with the default it cannot be read.
    if (maxBuffer > 0 && lost.length > 0)
      this.#task.warn(
        `Only the last ${maxBuffer.toLocaleString("en-US")} bytes of ${this.#name}'s ${lost.join(" and ")} were kept. Raise "maxBuffer", or use the "stdout" option to send output to a file or a stream`,
      );
  }

  captured(): Captured {
    const { stdout, stderr } = this.#kept;
    return {
      stdout: this.#isBinary ? stdout.bytes() : stdout.text(),
      stderr: stderr.text(),
      truncated: stdout.truncated || stderr.truncated || this.#leftOpen.size > 0,
    };
  }

  /** Makes a stream of `holder` throw if it has passed the default `maxBuffer`: nobody asked for a part of it. */
  refuseCutStreams<Holder extends Captured>(holder: Holder): Holder {
    if (this.#options.maxBuffer !== undefined) return holder;
    for (const name of STREAMS) {
      if (!this.#kept[name].truncated) continue;
      const message = `The ${name} of ${this.#name} is over 16 MiB, so it was not kept whole. Give a larger "maxBuffer", or use the "stdout" option to send output to a file or a stream`;
      const get = (): never => {
        throw new RangeError(message, holder instanceof Error ? { cause: holder } : undefined);
      };
      // Not enumerable, so that a task can still return a result that is recorded or sent on.
      Object.defineProperty(holder, name, { get, enumerable: false });
    }
    return holder;
  }

  #readFile(follower: FileFollower, stderr: Readable | null): void {
    const sink = decodeInto(this.#textSinks("stdout"), this.#createDecoder);
    this.#followed = sink;
    follower.start((chunk) => sink.write(chunk));
    // The command may have asked on stdout for a mask that this text needs.
    stderr?.on("data", () => follower.read());
  }

  #readPipe(stream: Readable, name: ExecStream): void {
    const reader: Reader = { stream };
    this.#readers.set(name, reader);
    const onData = (chunk: Buffer): void => {
      // Made only now, since most commands leave a stream unused.
      reader.sink ??= this.#sinkFor(stream, name);
      reader.sink.write(chunk);
    };
    // A pipe that breaks has ended. The exit code shows whether the command went wrong.
    stream.on("data", onData).on("error", () => {});
  }

  #sinkFor(stream: Readable, name: ExecStream): ByteSink {
    const destination = this.#destinationOf(name);
    const kept = this.#kept[name];
    const sinks = this.#textSinks(name);
    // The result is kept as UTF-8, where the start of a character can be found again after a cut.
    const needsRecoding = !destination && this.#createDecoder !== utf8;
    if (needsRecoding) sinks.push({ write: (text) => kept.write(Buffer.from(text)), end() {} });
    const bytes = needsRecoding ? undefined : (destination ?? kept);
    const decoded = decodeInto(sinks, this.#createDecoder, (chunk) => bytes?.write(chunk));
    return this.nested?.filter(decoded, this.#logDelay, stream, destination !== undefined) ?? decoded;
  }

  #destinationOf(name: ExecStream): Destination | undefined {
    return name === "stdout" ? this.#destination : undefined;
  }

  #isText(name: ExecStream): boolean {
    return name === "stderr" || !this.#isBinary;
  }

  #isLogged(name: ExecStream): boolean {
    const { log = !this.#destinationOf(name), secret: isSecret } = this.#options;
    return log && this.#isText(name) && !(isSecret && name === "stdout");
  }

  #textSinks(name: ExecStream): TextSink[] {
    const isSecret = this.#options.secret && name === "stdout";
    const sinks = isSecret ? [secretSink(this.#registerSecret)] : [];
    if (!this.#isText(name)) return sinks;
    const destination = this.#destinationOf(name);
    // Output that only goes to a destination is data, so it is not decoded or searched for commands.
    if (!destination || this.#isLogged(name)) {
      const log = isSecret ? undefined : this.#logSink(name);
      const filter = new MaskFilter(this.#registerMask, log && this.#logDelay.before(log));
      sinks.push(destination ? untilBinary(filter) : filter);
    }
    if (this.#listener) sinks.push(this.#delay.before(this.#listener.sinkFor(name)));
    return sinks;
  }

  #logSink(name: ExecStream): TextSink | undefined {
    const task = this.#task;
    const printed: OnLine = (line) => logPrinted(task, line);
    // These lines reach the terminal or the CI runner as they are, annotations included.
    if (this.#destinationOf(name)?.isPrinted) return liveLog(task, printed);
    const { annotations } = this.#options;
    // The runner prints an annotation's message itself, but a log file and a recording would lack it.
    if (this.#isLogged(name))
      return liveLog(task, annotations ? withAnnotations(task.log, printed) : task.log);
    const withhold = name === "stderr" ? this.#withheld?.add : undefined;
    const onLine: OnLine | undefined = annotations ? withAnnotations(withhold) : withhold;
    return onLine && new LineSplitter(onLine);
  }

  readonly #registerMask = (command: string, values: string[]): void => {
    for (const value of values) this.#registerSecret(value);
    sendToCi(command);
  };

  /** A value that is too long to mask fails the command, and nothing more is logged. */
  readonly #registerSecret = (value: string): void => {
    try {
      secret(value);
    } catch (error) {
      this.#logDelay.discard();
      this.#onError?.(error);
    }
  };
}
