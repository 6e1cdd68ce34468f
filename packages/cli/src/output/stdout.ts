import { type BigIntStats, fstatSync } from "node:fs";
import { Writable } from "node:stream";
import { maskSecrets, notice } from "tasklight/adapter";

const NEWLINE = 10;
/** A longer line is masked in parts, so that memory stays flat. */
const MAX_HELD_BYTES = 16 * 2 ** 20;

/** Where `run` sends its command's stdout. On the terminal that shows the task, the lines are only the task's log. */
export function stdoutDestination(hasSecrets: boolean): Writable | undefined {
  if (process.stdout.isTTY && process.stderr.isTTY) return undefined;
  return hasSecrets && isLikelyShown() ? new MaskedStdout() : process.stdout;
}

/**
 * Masking would corrupt a dump, and not masking would leak into a log. A CI system gives both streams the same
 * kind of destination. If they differ, the user has redirected stdout, and it is data.
 */
function isLikelyShown(): boolean {
  if (process.stdout.isTTY) return true;
  const [stdout, stderr] = [statsOf(1), statsOf(2)];
  if (!stdout || !stderr) return true;
  if (stdout.isFile()) return isOneFileWithStderr();
  const kindOf = (stats: BigIntStats): string =>
    [stats.isFile(), stats.isSocket(), stats.isCharacterDevice()].join();
  return kindOf(stdout) === kindOf(stderr);
}

/** Whether both of our streams go to one regular file, as after `> log 2>&1`. */
export function isOneFileWithStderr(): boolean {
  const [stdout, stderr] = [statsOf(1), statsOf(2)];
  if (!stdout || !stderr) return false;
  return stdout.isFile() && stdout.dev === stderr.dev && stdout.ino === stderr.ino;
}

function statsOf(fd: number): BigIntStats | undefined {
  try {
    // A plain stat of a pipe makes Node stop following symlinks for the next import.
    return fstatSync(fd, { bigint: true });
  } catch {
    // On Windows, a handle that can be written to may still refuse this.
    return undefined;
  }
}

/** Passes bytes on to stdout in whole lines, so that a secret is never split between two writes. */
class MaskedStdout extends Writable {
  /** Tells `exec` that the lines have been printed, so that they do not show twice. */
  readonly fd = 1;
  #held: Buffer[] = [];
  #heldBytes = 0;
  #hasMasked = false;

  constructor() {
    super();
    // A failed write reaches its callback. Its `error` event must not crash the process.
    if (process.stdout.listenerCount("error") === 0) process.stdout.on("error", () => {});
  }

  override _write(chunk: Buffer, _encoding: string, done: (error?: Error | null) => void): void {
    const end = this.#heldBytes > MAX_HELD_BYTES ? chunk.length : chunk.lastIndexOf(NEWLINE) + 1;
    if (end === 0) {
      this.#held.push(chunk);
      this.#heldBytes += chunk.length;
      done();
      return;
    }
    const lines = Buffer.concat([...this.#held, chunk.subarray(0, end)]);
    this.#held = [chunk.subarray(end)];
    this.#heldBytes = chunk.length - end;
    process.stdout.write(this.#masked(lines), done);
  }

  /** Also after a failure, whose last line may be the one that explains it. */
  override _destroy(error: Error | null, done: (error?: Error | null) => void): void {
    this._final(() => done(error));
  }

  override _final(done: (error?: Error | null) => void): void {
    const rest = Buffer.concat(this.#held.splice(0));
    if (rest.length === 0) done();
    else process.stdout.write(this.#masked(rest), done);
  }

  #masked(bytes: Buffer): Buffer | string {
    const text = bytes.toString();
    const masked = maskSecrets(text);
    if (masked === text) return bytes;
    if (!this.#hasMasked) notice("a secret was masked in the command's stdout, since that may be a log");
    this.#hasMasked = true;
    return masked;
  }
}
