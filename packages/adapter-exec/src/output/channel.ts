import type { Task } from "tasklight";
import { LineSplitter, progressNote } from "tasklight/adapter";
import type { ExecEncoding } from "../types.js";
import { TailBuffer } from "./tail-buffer.js";

/** The ordinary output on stdout or stderr: logged line by line, and kept for the result. */
export class Channel {
  readonly kept: TailBuffer;
  readonly #task: Task;
  readonly #lines: LineSplitter;
  #isRedrawing = false;

  constructor(task: Task, encoding: ExecEncoding, maxBuffer: number) {
    this.kept = new TailBuffer(maxBuffer);
    this.#task = task;
    const onLine = (line: string): void => {
      if (this.#isRedrawing) this.#showRedraw(undefined);
      task.log(line);
    };
    this.#lines = new LineSplitter(onLine, { encoding, onRedraw: (text) => this.#showRedraw(text) });
  }

  write(chunk: Buffer): void {
    this.kept.write(chunk);
    this.#lines.write(chunk);
  }

  end(): void {
    this.#lines.end();
  }

  /** A line that is redrawn with `\r` shows as progress, which plain mode thins, until it is finished. */
  #showRedraw(text: string | undefined): void {
    this.#isRedrawing = text !== undefined;
    progressNote(this.#task, text);
  }
}
