// Node has no call that makes a real pipe, so these are FIFOs whose names are removed at once.
import { spawnSync } from "node:child_process";
import { closeSync, constants, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { toolEnvironment } from "./environment.js";

/** Linux allows a user 64 MiB for all pipes, and makes new ones tiny after that, so this is not the most that it gives. */
const PIPE_BYTES = 2 ** 19;
const F_SETPIPE_SZ = 1031;
const LARGEST_BATCH = 16;

/** The file descriptors of a pipe's two ends. */
export interface Pipe {
  read: number;
  write: number;
}

const spare: Pipe[] = [];
let madeCount = 0;

/**
 * Gives `count` unused pipes, or none if they cannot be made. Making them takes two processes, which cost more than
 * a short command does, so they are made in batches. A batch grows with use, since spare pipes count against the 64 MiB.
 */
export function takePipes(count: number): Pipe[] {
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
    return paths.map((path) => {
      // Opening either end blocks until the other is open, so both are held meanwhile.
      const both = openSync(path, constants.O_RDWR);
      try {
        return { read: open(path, constants.O_RDONLY), write: open(path, constants.O_WRONLY) };
      } finally {
        closeSync(both);
      }
    });
  } catch {
    for (const fd of opened) closeSync(fd);
    return [];
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}
