// Node's own "pipe" is a socket, which Linux cannot open as /dev/stdout. It has no call that makes a real pipe, so
// these are FIFOs whose names are removed at once.
import { spawn, spawnSync } from "node:child_process";
import { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { attempt, fs, ignore } from "../system.js";
import { toolEnvironment } from "./environment.js";

/** Linux allows a user 64 MiB for all pipes, and makes new ones tiny after that, so this is not the most that it gives. */
const PIPE_BYTES = 2 ** 19;
const F_SETPIPE_SZ = 1031;
const LARGEST_BATCH = 16;

/** The file descriptors of a pipe's two ends. */
interface Pipe {
  read: number;
  write: number;
}

const spare: Pipe[] = [];
let madeCount = 0;

export function closeAll(fds: (number | undefined)[]): void {
  for (const fd of fds) if (fd !== undefined) fs.closeSync(fd);
}

/**
 * Bun and Deno cannot make a socket of a FIFO. Nor may a worker thread: when it ends, Node closes each descriptor that
 * `fs` opened in it, also one that a socket has closed and whose number is in use again. There, `cat` reads it for us.
 */
export function readerOf({ read }: Pipe): Readable {
  const { bun, deno } = process.versions;
  if (!bun && !deno && process.getBuiltinModule("node:worker_threads").isMainThread)
    return new Socket({ fd: read, readable: true, writable: false });
  const relay = spawn("cat", { stdio: [read, "pipe", "ignore"], detached: true, env: toolEnvironment() });
  fs.closeSync(read);
  relay.on("error", ignore).unref();
  return relay.stdout as Readable;
}

/**
 * Gives `count` unused pipes, or none if they cannot be made. Making them takes two processes, which cost more than
 * a short command does, so they are made in batches. A batch grows with use, since spare pipes count against the 64 MiB.
 */
export function takePipes(count: number): Pipe[] {
  // Elsewhere, sockets do as well.
  if (process.platform !== "linux") return [];
  if (spare.length < count) {
    const batch = openFifos(Math.max(count, Math.min(3 * madeCount, LARGEST_BATCH)));
    if (batch.length === 0) return [];
    enlarge(batch);
    madeCount += batch.length;
    spare.push(...batch);
  }
  return spare.splice(0, count);
}

/**
 * At `process.exit`, a Node program loses what its pipe had no room for, and a pipe's 64 KiB are a third of what a
 * socket holds. Node has no `fcntl`, and Perl is the one common program that does. Without it the pipes stay small.
 */
function enlarge(pipes: Pipe[]): void {
  const script = `open(PIPE, ">&=", $_) and fcntl(PIPE, ${F_SETPIPE_SZ}, ${PIPE_BYTES}) for 3..${2 + pipes.length}`;
  spawnSync("perl", ["-e", script], {
    stdio: ["ignore", "ignore", "ignore", ...pipes.map((pipe) => pipe.write)],
    env: toolEnvironment(),
  });
}

/** Gives none if there is no `mkfifo` or no writable temporary folder, as in a minimal container. */
function openFifos(count: number): Pipe[] {
  const folder = attempt(() => fs.mkdtempSync(join(tmpdir(), "tasklight-")));
  if (!folder) return [];
  const paths = Array.from({ length: count }, (_, index) => join(folder, String(index)));
  attempt(() => spawnSync("mkfifo", paths, { stdio: "ignore", env: toolEnvironment() }));
  const ends = paths.map(openEnds);
  fs.rmSync(folder, { recursive: true, force: true });
  if (ends.every((pipe): pipe is Pipe => pipe.read !== undefined && pipe.write !== undefined)) return ends;
  closeAll(ends.flatMap(({ read, write }) => [read, write]));
  return [];
}

function openEnds(path: string): Partial<Pipe> {
  const open = (flags: number): number | undefined => attempt(() => fs.openSync(path, flags));
  // Opening either end blocks until the other is open, so both are held meanwhile.
  const both = open(fs.constants.O_RDWR);
  if (both === undefined) return {};
  const ends = { read: open(fs.constants.O_RDONLY), write: open(fs.constants.O_WRONLY) };
  fs.closeSync(both);
  return ends;
}
