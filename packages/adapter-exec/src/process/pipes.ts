import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, fstatSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { toolEnvironment } from "./environment.js";
import { type Pipe, takePipes } from "./fifos.js";

/** Pipes for a command's streams. Node's own `"pipe"` is a socket, which Linux cannot open as /dev/stdout. */
export class RealPipes {
  readonly #stdout: Pipe;
  readonly #stderr: Pipe;
  readonly #stdin: Pipe | undefined;

  /** Gives nothing where sockets do as well, or where no FIFO can be made. */
  static create(hasStdin: boolean): RealPipes | undefined {
    if (process.platform !== "linux") return undefined;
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
    return { stdout: readerOf(this.#stdout), stderr: readerOf(this.#stderr) };
  }

  /** For a command that did not start. */
  close(): void {
    for (const pipe of [this.#stdout, this.#stderr, this.#stdin])
      if (pipe) for (const fd of [pipe.read, pipe.write]) closeSync(fd);
  }
}

/**
 * Bun and Deno cannot make a socket of a FIFO. Nor may a worker thread: when it ends, Node closes each descriptor that
 * `fs` opened in it, also one that a socket has closed and whose number is in use again. There, `cat` reads it for us.
 */
function readerOf({ read }: Pipe): Readable {
  const { bun, deno } = process.versions;
  if (!bun && !deno && process.getBuiltinModule("node:worker_threads").isMainThread)
    return new Socket({ fd: read, readable: true, writable: false });
  const relay = spawn("cat", { stdio: [read, "pipe", "ignore"], detached: true, env: toolEnvironment() });
  closeSync(read);
  relay.on("error", () => {}).unref();
  return relay.stdout as Readable;
}
