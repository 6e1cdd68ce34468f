import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import type { Readable } from "node:stream";
import type { Task } from "tasklight";
import type { NestedTasks } from "../nest/nested-tasks.js";
import type { Captured, ExecEncoding, ExecOptions } from "../types.js";
import { Channel } from "./channel.js";
import { drain } from "./drain.js";

const DEFAULT_MAX_BUFFER = 16 * 2 ** 20;

interface Reading {
  stream: Readable;
  sink: { write(chunk: Buffer): void; end(): void };
}

/** Both of a command's output streams. */
export class Output {
  readonly #encoding: ExecEncoding;
  readonly #stdout: Channel;
  readonly #stderr: Channel;
  readonly #nested: NestedTasks | undefined;
  readonly #readings: Reading[] = [];

  constructor(task: Task, options: ExecOptions, nested: NestedTasks | undefined) {
    const { encoding = "utf8", maxBuffer = DEFAULT_MAX_BUFFER } = options;
    this.#encoding = encoding;
    this.#stdout = new Channel(task, encoding, maxBuffer);
    this.#stderr = new Channel(task, encoding, maxBuffer);
    this.#nested = nested;
  }

  read({ stdout, stderr }: ChildProcess): void {
    if (stdout) this.#follow(stdout, this.#stdout);
    if (stderr) this.#follow(stderr, this.#stderr);
  }

  drain(): Promise<void> {
    return drain(this.#readings.map(({ stream }) => stream));
  }

  /** Logs the last lines, and stops listening. */
  end(): Captured {
    for (const { stream, sink } of this.#readings) {
      // Closing the pipe would kill a daemon that the command left behind, at its next write.
      stream.removeAllListeners("data");
      if (!stream.destroyed) (stream as Socket).resume().unref();
      sink.end();
    }
    const [stdout, stderr] = [this.#stdout.kept, this.#stderr.kept];
    return {
      stdout: stdout.text(this.#encoding),
      stderr: stderr.text(this.#encoding),
      truncated: stdout.truncated || stderr.truncated,
    };
  }

  #follow(stream: Readable, channel: Channel): void {
    const sink = this.#nested?.filter(channel) ?? channel;
    this.#readings.push({ stream, sink });
    // A pipe that breaks has ended. The exit code tells whether the command went wrong.
    stream.on("data", (chunk: Buffer) => sink.write(chunk)).on("error", () => {});
  }
}
