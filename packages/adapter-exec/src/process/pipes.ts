import type { ChildProcess } from "node:child_process";
import { closeSync, fstatSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { type Pipe, takePipes } from "./fifos.js";

/** Pipes for a command's streams. Node's own `"pipe"` is a socket, which Linux cannot open as /dev/stdout. */
export class RealPipes {
  readonly #stdout: Pipe;
  readonly #stderr: Pipe;
  readonly #stdin: Pipe | undefined;

  /** Gives nothing where sockets do as well, or where no FIFO can be made. */
  static create(hasStdin: boolean): RealPipes | undefined {
    if (process.platform !== "linux") return undefined;
    // When a worker ends, Node closes each descriptor that `fs` opened in it, also one that a socket has closed
    // already and whose number now belongs to something else.
    if (!process.getBuiltinModule("node:worker_threads").isMainThread) return undefined;
    const [stdout, stderr, stdin] = takePipes(hasStdin ? 3 : 2);
    if (!stdout || !stderr) return undefined;
    return new RealPipes(stdout, stderr, stdin);
  }

  private constructor(stdout: Pipe, stderr: Pipe, stdin: Pipe | undefined) {
    this.#stdout = stdout;
    this.#stderr = stderr;
    this.#stdin = stdin;
  }

  /** The command's ends. */
  get stdio(): [stdin: number | undefined, stdout: number, stderr: number] {
    return [this.#stdin?.read, this.#stdout.write, this.#stderr.write];
  }

  /** Tells the stderr pipe from any other. */
  get stderrInode(): bigint {
    return fstatSync(this.#stderr.write, { bigint: true }).ino;
  }

  /** Once `child` has its ends, closes our copies of them, and gives the ends to read. */
  connect(child: ChildProcess): { stdout: Readable; stderr: Readable } {
    for (const fd of this.stdio) if (fd !== undefined) closeSync(fd);
    const stdin = this.#stdin;
    if (stdin) child.once("exit", () => closeSync(stdin.write));
    const reader = ({ read }: Pipe): Readable => new Socket({ fd: read, readable: true, writable: false });
    return { stdout: reader(this.#stdout), stderr: reader(this.#stderr) };
  }

  /** For a command that did not start. */
  close(): void {
    for (const pipe of [this.#stdout, this.#stderr, this.#stdin])
      if (pipe) for (const fd of [pipe.read, pipe.write]) closeSync(fd);
  }
}
