import { dirname } from "node:path";
import { builtin } from "../base/builtin.js";
import { statDescriptor, statPath } from "../base/file-stats.js";
import { lifetime } from "../base/process/lifetime.js";
import { peek } from "../base/values.js";
import { HeldText } from "../events/held-text.js";
import { notice } from "./terminal/notice.js";

/** In characters. */
const MAX_WAITING = 16 * 2 ** 20;

/** A file that is written synchronously, so that a crash loses nothing. Opening it makes its folder. */
export class OpenFile {
  readonly fd: number;
  readonly #path: string;
  readonly #ino: bigint;

  constructor(path: string, flags: string, mode?: number) {
    builtin("node:fs").mkdirSync(dirname(path), { recursive: true });
    this.#path = path;
    this.fd = builtin("node:fs").openSync(path, flags, mode);
    this.#ino = statDescriptor(this.fd).ino;
  }

  /** Whether its path still leads to it, as it does until the file is removed or rotated. */
  get isInPlace(): boolean {
    return statPath(this.#path)?.ino === this.#ino;
  }

  /** Writes after the last write, or from `position` on. */
  write(text: string, position?: number): void {
    const bytes = Buffer.from(text);
    for (let done = 0; done < bytes.length; )
      done += builtin("node:fs").writeSync(
        this.fd,
        bytes,
        done,
        bytes.length - done,
        position === undefined ? null : position + done,
      );
  }

  close(): void {
    builtin("node:fs").closeSync(this.fd);
  }
}

/** Appends to a log file, and follows its path if the file is removed or rotated. */
export class FileWriter {
  readonly #path: string;
  readonly #mode: number | undefined;
  #file: OpenFile | undefined;
  /** Text that waits for a descriptor to come free. */
  readonly #waiting = new HeldText();
  #isBroken = false;

  /** `mode` gives the permissions of a file that has to be created. */
  constructor(path: string, mode?: number) {
    this.#mode = mode;
    this.#path = path;
  }

  append(text: string): void {
    this.#waiting.add(text);
    this.#write(this.#waiting.text.length < MAX_WAITING);
  }

  close(): void {
    if (this.#waiting.text !== "") this.#write(true);
    this.#closeFile();
  }

  #write(canWait: boolean): void {
    const text = this.#waiting.take();
    try {
      if (!this.#isBroken) this.#open().write(text);
    } catch (error) {
      if (canWait && ["EMFILE", "ENFILE"].includes(peek(error, "code") as string)) {
        this.#waiting.add(text);
        lifetime().onExit(this.#lastTry);
        return;
      }
      this.#isBroken = true;
      notice(`the log file ${this.#path} stops here`, error);
    }
    lifetime().offExit(this.#lastTry);
  }

  readonly #lastTry = (): void => this.#write(false);

  #open(): OpenFile {
    if (!this.#file?.isInPlace) this.#closeFile();
    this.#file ??= new OpenFile(this.#path, "a", this.#mode);
    return this.#file;
  }

  #closeFile(): void {
    const file = this.#file;
    this.#file = undefined;
    try {
      file?.close();
    } catch (error) {
      notice(`the log file ${this.#path} may be incomplete`, error);
    }
  }
}
