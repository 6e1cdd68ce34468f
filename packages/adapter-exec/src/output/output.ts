import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import type { Readable } from "node:stream";
import { secret, type Task } from "tasklight";
import type { ByteSink } from "../nest/event-filter.js";
import type { NestedTasks } from "../nest/nested-tasks.js";
import type { Captured, ExecEncoding, ExecOptions, ExecStream } from "../types.js";
import { Channel, type TextSink } from "./channel.js";
import { Delay } from "./delay.js";
import { drain } from "./drain.js";
import { LineListener } from "./line-listener.js";
import { liveLog, withheldLog } from "./logs.js";
import { MaskFilter } from "./mask-filter.js";
import { TailBuffer } from "./tail-buffer.js";

const DEFAULT_MAX_BUFFER = 16 * 2 ** 20;

/** Both of a command's output streams. */
export class Output {
  readonly #task: Task;
  readonly #options: ExecOptions;
  readonly #nested: NestedTasks | undefined;
  readonly #isBinary: boolean;
  readonly #encoding: ExecEncoding;
  readonly #kept: Record<ExecStream, TailBuffer>;
  readonly #withheld: ReturnType<typeof withheldLog> | undefined;
  readonly #readings: { stream: Readable; sink: ByteSink }[] = [];
  readonly #delay = new Delay();
  #listener: LineListener | undefined;
  #isComplete = true;

  constructor(task: Task, options: ExecOptions, nested: NestedTasks | undefined) {
    const { encoding = "utf8", maxBuffer = DEFAULT_MAX_BUFFER, log = true } = options;
    this.#task = task;
    this.#options = options;
    this.#nested = nested;
    this.#isBinary = encoding === "buffer";
    this.#encoding = this.#isBinary ? "utf8" : encoding;
    this.#kept = { stdout: new TailBuffer(maxBuffer), stderr: new TailBuffer(maxBuffer) };
    this.#withheld = log ? undefined : withheldLog(task);
  }

  /** Whether the command has shown tasks of its own. */
  get hasTasks(): boolean {
    return this.#nested?.hasAny ?? false;
  }

  /** Starts to read. `onListenerFailure` gets what the `onLine` option throws. */
  read({ stdout, stderr }: ChildProcess, onListenerFailure: (error: unknown) => void): void {
    const { onLine } = this.#options;
    this.#listener = onLine && new LineListener(onLine, onListenerFailure);
    if (stdout) this.#follow(stdout, "stdout");
    if (stderr) this.#follow(stderr, "stderr");
  }

  /** Reads what an exited command has left in its pipes, and then stops. */
  async drain(): Promise<void> {
    this.#isComplete = await drain(this.#readings.map(({ stream }) => stream));
    this.stop();
  }

  /** Passes on the last lines, and stops listening. */
  stop(): void {
    for (const { stream, sink } of this.#readings.splice(0)) {
      // Closing the pipe would kill a daemon that the command left behind, at its next write.
      stream.removeAllListeners("data");
      if (!stream.destroyed) (stream as Socket).resume().unref();
      sink.end();
    }
    this.#delay.flush();
  }

  /** Resolves once `onLine` has dealt with every line. */
  async heard(): Promise<void> {
    await this.#listener?.settled();
  }

  /** For a command that has failed under `log: false`: logs the end of its stderr. */
  logWithheld(): void {
    this.#withheld?.log();
  }

  captured(): Captured {
    const { stdout, stderr } = this.#kept;
    return {
      stdout: this.#isBinary ? stdout.bytes() : stdout.text(this.#encoding),
      stderr: stderr.text(this.#encoding),
      truncated: stdout.truncated || stderr.truncated || !this.#isComplete,
    };
  }

  #follow(stream: Readable, name: ExecStream): void {
    const channel = new Channel(this.#kept[name], this.#encoding, this.#textSinks(name));
    const sink = this.#nested?.filter(channel, this.#delay) ?? channel;
    this.#readings.push({ stream, sink });
    // A pipe that breaks has ended. The exit code tells whether the command went wrong.
    stream.on("data", (chunk: Buffer) => sink.write(chunk)).on("error", () => {});
  }

  #textSinks(name: ExecStream): TextSink[] {
    if (name === "stdout" && this.#isBinary) return [];
    const log = this.#logFor(name);
    const sinks: TextSink[] = [new MaskFilter(secret, log && this.#delay.before(log))];
    if (this.#listener) sinks.push(this.#delay.before(this.#listener.sinkFor(name)));
    return sinks;
  }

  #logFor(name: ExecStream): TextSink | undefined {
    if (!this.#withheld) return liveLog(this.#task);
    return name === "stderr" ? this.#withheld.sink : undefined;
  }
}
