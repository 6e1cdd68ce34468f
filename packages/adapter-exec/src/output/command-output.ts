import type { Socket } from "node:net";
import type { Readable } from "node:stream";
import { secret, type Task } from "tasklight";
import { LineSplitter, logPrinted, sendToCi } from "tasklight/adapter";
import type { Command } from "../command.js";
import type { Interruption } from "../interruption.js";
import { eventFilter } from "../nest/event-filter.js";
import type { NestedTasks } from "../nest/nested-tasks.js";
import type { Spawned } from "../process/spawn.js";
import { ignore } from "../system.js";
import type { ExecStream, InternalOptions } from "../types.js";
import { type ByteSink, decodeInto, type TextSink, utf8 } from "./decoding.js";
import { DelayQueue } from "./delay-queue.js";
import { Destination } from "./destination.js";
import { drain, isOpen } from "./drain.js";
import { type FileFollower, followFile, reopenForReading } from "./file-follower.js";
import { lineListener } from "./line-listener.js";
import { liveLog, type OnLine, secretSink, untilBinary, withAnnotations, withheldLog } from "./logs.js";
import { maskFilter } from "./mask-filter.js";
import { TailBuffer } from "./tail-buffer.js";

const DEFAULT_MAX_BUFFER = 16 * 2 ** 20;
/** How long an unfinished line is held back in case an event follows it. */
const HOLD_MS = 100;
/** And where another program reads the stream, and may be waiting for a prompt. */
const FORWARDED_HOLD_MS = 10;

/** Both of a command's output streams. */
export class CommandOutput {
  readonly nested: NestedTasks | undefined;
  readonly destination: Destination | undefined;
  /** Set before the command starts, for an encoding that needs the library. */
  createDecoder = utf8;
  /** What the result is to hold. */
  readonly kept: Record<ExecStream, TailBuffer>;
  readonly isLogged: Record<ExecStream, boolean>;
  /** Under `log: false`, the end of stderr. */
  readonly withheld: ReturnType<typeof withheldLog> | undefined;
  /** The streams that something still held open when reading stopped. */
  readonly leftOpen: ExecStream[] = [];
  readonly #task: Task;
  readonly #command: Command;
  readonly #interruption: Interruption;
  readonly #readers: { name: ExecStream; pipe: Readable; sink: ByteSink }[] = [];
  readonly #delay = new DelayQueue();
  /** For what is shown. A tool may echo its secret on stderr long before it prints it on stdout. */
  readonly #logDelay: DelayQueue;
  readonly #listener: ReturnType<typeof lineListener> | undefined;
  /** Reads stdout back, where the command writes it straight to a file. */
  #follower: FileFollower | undefined;
  #isStopped = false;

  constructor(task: Task, command: Command, nested: NestedTasks | undefined, interruption: Interruption) {
    const { name, stdout, log, onLine, maxBuffer = DEFAULT_MAX_BUFFER } = command;
    const isStdoutShown = command.encoding !== "buffer" && !command.secret;
    this.#task = task;
    this.#command = command;
    this.#interruption = interruption;
    this.nested = nested;
    this.kept = { stdout: new TailBuffer(maxBuffer), stderr: new TailBuffer(maxBuffer) };
    this.isLogged = { stdout: (log ?? !stdout) && isStdoutShown, stderr: log ?? true };
    this.#logDelay = command.secret ? new DelayQueue(true) : this.#delay;
    if (stdout) this.destination = new Destination(stdout, name, interruption);
    if (log === false) this.withheld = withheldLog(task);
    if (onLine) this.#listener = lineListener(onLine, interruption);
  }

  /**
   * The destination's descriptor, if the command is to write there itself, as after `>` in a shell. A pipe in between
   * would lose what Node has not flushed at `process.exit`, and what a background job writes. On Windows it does not.
   */
  fileForStdout(): number | undefined {
    const fd = process.platform === "win32" ? undefined : this.destination?.file?.fd;
    if (fd === undefined || !(this.isLogged.stdout || this.#listener)) return fd;
    // Only a wrapper leaves its stdout to one command. Any other program's own lines would be read back too.
    if (this.destination?.isStandard && !this.#command.realPipes) return undefined;
    const reader = reopenForReading(fd);
    if (reader === undefined) return undefined;
    this.#follower = followFile(reader, decodeInto(this.#textSinks("stdout"), this.createDecoder));
    return fd;
  }

  read({ stdout, stderr }: Spawned): void {
    if (stdout && this.destination) this.destination.source = stdout;
    if (stdout) this.#readPipe("stdout", stdout);
    if (stderr) this.#readPipe("stderr", stderr);
    // The command may have asked on stdout for a mask that this text needs.
    if (this.#follower) stderr?.on("data", () => this.#follower?.read());
  }

  /** Reads and delivers what an exited command has left. Neither a large file nor a stalled reader holds up an interruption. */
  async readRest(onLeftOpen: InternalOptions["onLeftOpen"]): Promise<void> {
    const { destination } = this;
    const interruption = this.#interruption;
    if (destination) void interruption.raised.then(() => destination.stopBackPressure());
    await drain(this.#readers.map(({ pipe }) => pipe));
    if (this.#follower) await this.#follower.catchUp(() => !interruption.failure);
    this.stop(onLeftOpen);
    if (this.#listener) await interruption.race(this.#listener.settled());
    if (destination) await interruption.race(destination.flushed());
  }

  /** Passes on the last lines, and stops listening. */
  stop(onLeftOpen?: InternalOptions["onLeftOpen"]): void {
    if (this.#isStopped) return;
    this.#isStopped = true;
    const isFileRead = this.#follower?.read() ?? true;
    this.#follower?.close();
    for (const { name, pipe, sink } of this.#readers) {
      pipe.removeAllListeners("data");
      sink.end();
      if (!isOpen(pipe)) continue;
      if (onLeftOpen) onLeftOpen(pipe, name);
      else {
        this.leftOpen.push(name);
        // Closing the pipe would kill a daemon that the command left behind, at its next write.
        (pipe as Partial<Socket> & Readable).resume().unref?.();
      }
    }
    this.#delay.flush();
    this.#logDelay.flush();
    if (this.#logDelay.isDropping) this.#task.log("[the rest of the output is not logged]");
    if (!isFileRead) this.#task.log("[the rest of stdout is only in its file]");
  }

  #readPipe(name: ExecStream, pipe: Readable): void {
    const destination = name === "stdout" ? this.destination : undefined;
    const kept = this.kept[name];
    const sinks = this.#textSinks(name);
    // The result is kept as UTF-8, where the start of a character can be found again after a cut.
    const needsRecoding = !destination && this.createDecoder !== utf8;
    if (needsRecoding) sinks.push({ write: (text) => kept.write(Buffer.from(text)), end: ignore });
    const decoded = decodeInto(sinks, this.createDecoder, needsRecoding ? undefined : (destination ?? kept));
    // Through the same queue as the text, which keeps both in order.
    const onEvent = (json: string): void => this.#logDelay.add(json, () => this.nested?.accept(json));
    const holdMs = destination ? FORWARDED_HOLD_MS : HOLD_MS;
    const sink = this.nested ? eventFilter(this.nested.mark, decoded, onEvent, holdMs, pipe) : decoded;
    this.#readers.push({ name, pipe, sink });
    // A pipe that breaks has ended. The exit code shows whether the command went wrong.
    pipe.on("data", sink.write).on("error", ignore);
  }

  #textSinks(name: ExecStream): TextSink[] {
    const isStdout = name === "stdout";
    const sinks = isStdout && this.#command.secret ? [secretSink(this.#registerSecret)] : [];
    if (isStdout && this.#command.encoding === "buffer") return sinks;
    const isData = isStdout && this.destination !== undefined;
    // Output that only goes to a destination is not decoded or searched for commands.
    if (!isData || this.isLogged.stdout) {
      const log = this.#logSink(name);
      const filter = maskFilter(this.#registerMask, log && this.#logDelay.before(log));
      sinks.push(isData ? untilBinary(filter) : filter);
    }
    if (this.#listener) sinks.push(this.#delay.before(this.#listener.sinkFor(name)));
    return sinks;
  }

  #logSink(name: ExecStream): TextSink | undefined {
    const task = this.#task;
    const { annotations } = this.#command;
    const printed: OnLine = (line) => logPrinted(task, line);
    if (name === "stdout" && this.#command.secret) return undefined;
    // These lines reach the terminal or the CI runner as they are, annotations included.
    if (name === "stdout" && this.destination?.isPrinted) return liveLog(task, printed);
    // The runner prints an annotation's message itself, but a log file and a recording would lack it.
    if (this.isLogged[name])
      return liveLog(task, annotations ? withAnnotations(task.log, printed) : task.log);
    const withhold = name === "stderr" ? this.withheld?.add : undefined;
    const onLine = annotations ? withAnnotations(withhold) : withhold;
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
    } catch (reason) {
      this.#logDelay.discard();
      this.#interruption.raise({ kind: "threw", reason });
    }
  };
}
