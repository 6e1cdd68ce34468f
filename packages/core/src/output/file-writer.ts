import { dirname } from "node:path";
import { builtin } from "../base/builtin.js";
import { statDescriptor, statPath } from "../base/file-stats.js";

/** Writes a file synchronously, so that a crash loses nothing. A write opens it if need be, and makes its folder. */
export class FileWriter {
  readonly path: string;
  fd: number | undefined;
  readonly #mode: number | undefined;
  readonly #flags: string;
  #ino = 0n;

  /** `mode` gives the permissions of a file that has to be created. */
  constructor(path: string, mode?: number, flags = "a") {
    this.path = path;
    this.#mode = mode;
    this.#flags = flags;
  }

  /** Whether its path no longer leads to the file that is open, because that was removed or rotated. */
  get isLost(): boolean {
    return this.fd !== undefined && statPath(this.path)?.ino !== this.#ino;
  }

  /** Opens what its path leads to now. Whoever still reads from the earlier descriptor has to close that. */
  open(): number {
    builtin("node:fs").mkdirSync(dirname(this.path), { recursive: true });
    this.fd = builtin("node:fs").openSync(this.path, this.#flags, this.#mode);
    this.#ino = statDescriptor(this.fd).ino;
    return this.fd;
  }

  /** Writes after the last write, or from `position` on. */
  write(text: string, position?: number): void {
    const fd = this.fd ?? this.open();
    const bytes = Buffer.from(text);
    for (let done = 0; done < bytes.length; ) {
      const at = position === undefined ? null : position + done;
      done += builtin("node:fs").writeSync(fd, bytes, done, bytes.length - done, at);
    }
  }

  close(): void {
    const { fd } = this;
    this.fd = undefined;
    if (fd !== undefined) builtin("node:fs").closeSync(fd);
  }
}
