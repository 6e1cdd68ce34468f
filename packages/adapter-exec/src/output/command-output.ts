import type { Socket } from "node:net";
import type { Readable } from "node:stream";
import { secret } from "tasklight";
import { LineSplitter, logPrinted, sendToCi } from "tasklight/adapter";
import type { Call } from "../call.js";
import type { Spawned } from "../process/spawn.js";
import { ignore } from "../system.js";
import type { ExecStream } from "../types.js";
import { maskFilter, withAnnotations } from "./ci-commands.js";
import { type ByteSink, decodeInto, loadDecoder, type TextSink, utf8 } from "./decoding.js";
import { DelayQueue } from "./delay-queue.js";
import { Destination } from "./destination.js";
import { drain } from "./drain.js";
import { eventFilter } from "./event-filter.js";
import { type FileFollower, followFile } from "./file-follower.js";
import { lineListener, liveLog, type OnLine, secretSink, untilBinary, withheldLog } from "./lines.js";
import { TailBuffer } from "./tail-buffer.js";

const DEFAULT_MAX_BUFFER = 16 * 2 ** 20;
/** How long an unfinished line is held back in case an event follows it. */
const HOLD_MS = 100;
/** And where another program reads the stream, and may be waiting for a prompt. */
const FORWARDED_HOLD_MS = 10;

type Reader = { name: ExecStream; pipe: Readable; sink?: ByteSink };

/** Both of a command's output streams. */
export class CommandOutput {
  readonly destination: Destination | undefined;
  /** What the result is to hold. */
  readonly kept: Record<ExecStream, TailBuffer>;
  readonly isLogged: Record<ExecStream, boolean>;
  /** Under `log: false`, the end of stderr. */
  readonly withheld: ReturnType<typeof withheldLog> | undefined;
  /** The streams that something still held open when reading stopped. */
  readonly leftOpen: ExecStream[] = [];
  readonly #call: Call;
  readonly #readers: Reader[] = [];
  readonly #delay = new DelayQueue();
  /** For what is shown. A tool may echo its secret on stderr long before it prints it on stdout. */
  readonly #logDelay: DelayQueue;
  readonly #listener: ReturnType<typeof lineListener> | undefined;
  #createDecoder = utf8;
  /** Reads stdout back, where the command writes it straight to a file. */
  #follower: FileFollower | undefined;
  #isStopped = false;

  constructor(call: Call) {
    const { stdout, log, onLine, encoding, secret: isSecret, maxBuffer = DEFAULT_MAX_BUFFER } = call.command;
    this.#call = call;
    this.kept = { stdout: new TailBuffer(maxBuffer), stderr: new TailBuffer(maxBuffer) };
    this.isLogged = { stdout: (log ?? !stdout) && encoding !== "buffer" && !isSecret, stderr: log ?? true };
    this.#logDelay = isSecret ? new DelayQueue(true) : this.#delay;
    if (stdout) this.destination = new Destination(stdout, call);
    if (log === false) this.withheld = withheldLog(call.task);
    if (onLine) this.#listener = lineListener(onLine, call.rethrow);
  }

  async loadEncoding(encoding: string): Promise<void> {
    this.#createDecoder = await loadDecoder(encoding);
  }

  /**
   * The destination's descriptor, if the command is to write there itself, as after `>` in a shell. A pipe in between
   * would lose what Node has not flushed at `process.exit`, and what a background job writes. On Windows it does not.
   */
  fileForStdout(): number | undefined {
    const fd = process.platform === "win32" ? undefined : this.destination?.file?.fd;
    if (fd === undefined || !(this.isLogged.stdout || this.#listener)) return fd;
    // Only a wrapper leaves its stdout to one command. Any other program's own lines would be read back too.
    if (this.destination?.isStandard && !this.#call.command.realPipes) return undefined;
    this.#follower = followFile(fd, decodeInto(this.#textSinks("stdout"), this.#createDecoder));
    return this.#follower && fd;
  }

  read({ stdout, stderr }: Spawned): void {
    if (stdout && this.destination) this.destination.source = stdout;
    if (stdout) this.#readPipe({ name: "stdout", pipe: stdout });
    if (stderr) this.#readPipe({ name: "stderr", pipe: stderr });
    // The command may have asked on stdout for a mask that this text needs.
    if (this.#follower) stderr?.on("data", () => this.#follower?.read());
  }

  /** Reads and delivers what an exited command has left. Neither a large file nor a stalled reader holds up an interruption. */
  async readRest(hasSucceeded: boolean): Promise<void> {
    const { destination } = this;
    const call = this.#call;
    if (destination) void call.interrupted.then(() => destination.stopBackPressure());
    await drain(this.#readers.map(({ pipe }) => pipe));
    if (this.#follower) await this.#follower.catchUp(() => !call.interruption);
    this.stop(hasSucceeded);
    if (this.#listener) await call.untilInterrupted(this.#listener.settled());
    if (destination) await call.untilInterrupted(destination.flushed());
  }

  /** Passes on the last lines, and stops listening. */
  stop(hasSucceeded = false): void {
    if (this.#isStopped) return;
    this.#isStopped = true;
    const { task, command } = this.#call;
    const isFileRead = this.#follower?.read() ?? true;
    this.#follower?.close();
    for (const { name, pipe, sink } of this.#readers) {
      pipe.removeAllListeners("data");
      sink?.end();
      if (pipe.destroyed) continue;
      if (hasSucceeded && command.onLeftOpen) command.onLeftOpen(pipe, name);
      else {
        this.leftOpen.push(name);
        // Closing the pipe would kill a daemon that the command left behind, at its next write.
        (pipe as Partial<Socket> & Readable).resume().unref?.();
      }
    }
    this.#delay.flush();
    this.#logDelay.flush();
    if (this.#logDelay.isDropping) task.log("[the rest of the output is not logged]");
    if (!isFileRead) task.log("[the rest of stdout is only in its file]");
  }

  #readPipe(reader: Reader): void {
    this.#readers.push(reader);
    // While the command starts there is time to spare. Most leave stderr unused, so its sink waits for output.
    if (reader.name === "stdout") reader.sink = this.#sinkFor(reader);
    reader.pipe.on("data", (chunk: Buffer) => {
      reader.sink ??= this.#sinkFor(reader);
      reader.sink.write(chunk);
    });
    // Left to itself, a socket would first shut down its unused writing side.
    reader.pipe.on("end", () => reader.pipe.destroy());
    // A pipe that breaks has ended. The exit code shows whether the command went wrong.
    reader.pipe.on("error", ignore);
  }

  #sinkFor({ name, pipe }: Reader): ByteSink {
    const destination = name === "stdout" ? this.destination : undefined;
    const kept = this.kept[name];
    const sinks = this.#textSinks(name);
    // The result is kept as UTF-8, where the start of a character can be found again after a cut.
    const needsRecoding = !destination && this.#createDecoder !== utf8;
    if (needsRecoding) sinks.push({ write: (text) => kept.write(Buffer.from(text)), end: ignore });
    const decoded = decodeInto(sinks, this.#createDecoder, needsRecoding ? undefined : (destination ?? kept));
    // Through the same queue as the text, which keeps both in order.
    const onEvent = (json: string): void => this.#logDelay.add(json, () => this.#call.showEvent(json));
    const holdMs = destination ? FORWARDED_HOLD_MS : HOLD_MS;
    const { mark } = this.#call;
    return mark ? eventFilter(mark, decoded, onEvent, holdMs, pipe) : decoded;
  }

  #textSinks(name: ExecStream): TextSink[] {
    const isStdout = name === "stdout";
    const sinks = isStdout && this.#call.command.secret ? [secretSink(this.#registerSecret)] : [];
    if (isStdout && this.#call.command.encoding === "buffer") return sinks;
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
    const { task, command } = this.#call;
    const printed: OnLine = (line) => logPrinted(task, line);
    if (name === "stdout" && command.secret) return undefined;
    // These lines reach the terminal or the CI runner as they are, annotations included.
    if (name === "stdout" && this.destination?.isPrinted) return liveLog(task, printed);
    // The runner prints an annotation's message itself, but a log file and a recording would lack it.
    if (this.isLogged[name])
      return liveLog(task, command.annotations ? withAnnotations(task.log, printed) : task.log);
    const withhold = name === "stderr" ? this.withheld?.add : undefined;
    const onLine = command.annotations ? withAnnotations(withhold) : withhold;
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
      this.#call.rethrow(reason);
    }
  };
}
