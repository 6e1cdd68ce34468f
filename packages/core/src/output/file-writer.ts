import { builtin } from "../base/builtin.js";
import { statDescriptor, statPath } from "../base/file-stats.js";
import { lifetime } from "../base/process/lifetime.js";
import { peek } from "../base/values.js";
import { maskLate, secretCount } from "./terminal/late-secrets.js";
import { notice } from "./terminal/notice.js";

/** In characters. */
const MAX_WAITING = 16 * 2 ** 20;

/** Appends to a path synchronously, so that a crash loses nothing, and follows it if the file is removed or rotated. */
export class FileWriter {
  readonly #path: string;
  readonly #mode: number | undefined;
  #file: { fd: number; ino: bigint } | undefined;
  /** Text that waits for a descriptor to come free. */
  #waiting = "";
  #secretCount = 0;
  #isBroken = false;

  /** `mode` gives the permissions of a file that has to be created. */
  constructor(path: string, mode?: number) {
    this.#mode = mode;
    this.#path = path;
  }

  append(text: string): void {
    if (this.#waiting === "") this.#secretCount = secretCount();
    this.#waiting += text;
    this.#write(this.#waiting.length < MAX_WAITING);
  }

  close(): void {
    if (this.#waiting !== "") this.#write(true);
    this.#closeFile();
  }

  #write(canWait: boolean): void {
    try {
      if (!this.#isBroken)
        builtin("node:fs").writeFileSync(this.#open(), maskLate(this.#waiting, this.#secretCount));
    } catch (error) {
      if (canWait && ["EMFILE", "ENFILE"].includes(peek(error, "code") as string)) {
        lifetime().onExit(this.#lastTry);
        return;
      }
      this.#isBroken = true;
      notice(`the log file ${this.#path} stops here`, error);
    }
    this.#waiting = "";
    lifetime().offExit(this.#lastTry);
  }

  readonly #lastTry = (): void => this.#write(false);

  #open(): number {
    const fs = builtin("node:fs");
    if (this.#file && this.#file.ino === statPath(this.#path)?.ino) return this.#file.fd;
    this.#closeFile();
    fs.mkdirSync(builtin("node:path").dirname(this.#path), { recursive: true });
    const fd = fs.openSync(this.#path, "a", this.#mode);
    this.#file = { fd, ino: statDescriptor(fd).ino };
    return fd;
  }

  #closeFile(): void {
    const file = this.#file;
    this.#file = undefined;
    try {
      if (file) builtin("node:fs").closeSync(file.fd);
    } catch (error) {
      notice(`the log file ${this.#path} may be incomplete`, error);
    }
  }
}
