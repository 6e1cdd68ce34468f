import { type ChildProcess, spawnSync } from "node:child_process";
import { closeSync, constants, fstatSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { toolEnvironment } from "./environment.js";

/** Linux allows a user 64 MiB for all pipes, and makes new ones tiny after that, so this is not the most that it gives. */
const PIPE_BYTES = 2 ** 19;
const F_SETPIPE_SZ = 1031;

/** The file descriptors of a pipe's two ends. */
interface Pipe {
  read: number;
  write: number;
}

/**
 * Pipes for a command's streams. Node's own `"pipe"` is a socket, which Linux cannot open as /dev/stdout. Node has no
 * call that makes a real pipe, so these are FIFOs whose names are removed at once.
 */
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
    const [stdout, stderr, stdin] = openFifos(hasStdin ? 3 : 2);
    if (!stdout || !stderr) return undefined;
    enlarge(stdout, stderr);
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

/**
 * At `process.exit`, a Node program loses what its pipe had no room for, and a pipe's 64 KiB are a third of what a
 * socket holds. Node has no `fcntl`, and Perl is the one common program that does. Without it the pipes stay small.
 */
function enlarge(first: Pipe, second: Pipe): void {
  spawnSync("perl", ["-e", `fcntl($_, ${F_SETPIPE_SZ}, ${PIPE_BYTES}) for *STDIN, *STDOUT`], {
    stdio: [first.write, second.write, "ignore"],
    env: toolEnvironment(),
  });
}

/** Gives none if there is no `mkfifo` or no writable temporary folder, as in a minimal container. */
function openFifos(count: number): Pipe[] {
  const opened: number[] = [];
  const open = (path: string, flags: number): number => {
    const fd = openSync(path, flags);
    opened.push(fd);
    return fd;
  };
  let folder: string | undefined;
  try {
    const parent = mkdtempSync(join(tmpdir(), "tasklight-"));
    folder = parent;
    const paths = Array.from({ length: count }, (_, index) => join(parent, String(index)));
    spawnSync("mkfifo", paths, { stdio: "ignore", env: toolEnvironment() });
    // Opening either end blocks until the other is open, unless it is the reading end with O_NONBLOCK.
    return paths.map((path) => ({
      read: open(path, constants.O_RDONLY | constants.O_NONBLOCK),
      write: open(path, constants.O_WRONLY),
    }));
  } catch {
    for (const fd of opened) closeSync(fd);
    return [];
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}
