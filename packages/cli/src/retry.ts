// Under `run`, attempts share a stdin and a stdout. A second one must not succeed on what the first has left of them.
import { spawnSync } from "node:child_process";
import { PassThrough, type Readable } from "node:stream";
import { processStat } from "tasklight/adapter";
import { identityOf, statsOf } from "../../adapter-exec/src/system.js";
import { isLikelyShown } from "./output/stdout.js";

const MAX_KEPT_BYTES = 16 * 2 ** 20;
const FIONREAD = process.platform === "linux" ? 0x541b : 0x4004667f;

interface Stdin {
  /** Whether an attempt may have taken what the next one needs. */
  isSpent(): boolean;
  /** Gives an attempt its stdin, where that is not our own. */
  nextInput?(): Readable;
  close?(): void;
}

/** Call it before the first attempt. */
export function watchStdin(isInteractive: boolean): Stdin {
  const stats = statsOf(0);
  const unread = stats && !stats.isCharacterDevice() ? unreadBytes() : 0;
  if (!stats || unread === 0) return { isSpent: () => false };
  const hasMoved = (): boolean => stats.size > 0 && (unread === undefined || unread !== unreadBytes());
  if (stats.isFile()) return { isSpent: hasMoved };
  // What we read is gone for the next command, such as the `read` of a shell's loop. So a pipeline's data is left alone.
  const isPipeline = unread === "none yet" ? stats.isFIFO() && !process.env.CI : unread !== undefined;
  // Programs and CI systems leave a stdin open that they never write to.
  return isPipeline || isInteractive ? { isSpent: () => true } : keepStdin();
}

/** Node cannot look at stdin without taking from it, and Perl is the one common program that can. 0 is the end. */
function unreadBytes(): number | "none yet" | undefined {
  const script = `vec($in, 0, 1) = 1; select($in, undef, undef, 0) or exit;
    ioctl(STDIN, ${FIONREAD}, $n = pack("i", 0)) or exit 1; print unpack("i", $n)`;
  const { status, stdout } = spawnSync("perl", ["-e", script], { stdio: ["inherit", "pipe", "ignore"] });
  if (status !== 0) return undefined;
  return stdout.length === 0 ? "none yet" : Number(stdout);
}

/** Gives each attempt all of stdin, from its start. */
function keepStdin(): Stdin {
  const kept: Buffer[] = [];
  let bytes = 0;
  let input: PassThrough | undefined;
  process.stdin
    .pause()
    .on("error", (error) => input?.destroy(error))
    .on("data", (chunk: Buffer) => {
      bytes += chunk.length;
      if (bytes <= MAX_KEPT_BYTES) kept.push(chunk);
    });
  return {
    isSpent() {
      // What comes from now on has to wait for the next attempt.
      process.stdin.unpipe().pause();
      return bytes > MAX_KEPT_BYTES || Boolean(process.stdin.errored);
    },
    nextInput() {
      input = new PassThrough();
      for (const chunk of kept) input.write(chunk);
      return process.stdin.pipe(input);
    },
    close: () => void process.stdin.destroy(),
  };
}

/** Call it before the first attempt. The function that it gives tells whether stdout has had data since. */
export function watchStdout(isInteractive: boolean): () => boolean {
  const before = statsOf(1);
  if (before?.isCharacterDevice() || (isLikelyShown() && !isRedirectedAlone())) return () => false;
  if (before?.isFile()) return () => statsOf(1)?.size !== before.size;
  // An interactive command writes to the pipe itself, where nothing counts the bytes.
  return () => isInteractive || process.stdout.bytesWritten > 0;
}

/**
 * In CI, `|` and `$(…)` give a pipe that looks like the log's. Linux shows the difference: a shell above us
 * has the same stderr as we have, and another stdout.
 */
function isRedirectedAlone(): boolean {
  // Gives nothing if there is no /proc, or the process belongs to another user.
  const target = (pid: number, fd: number): string | undefined => identityOf(`/proc/${pid}/fd/${fd}`);
  const [stdout, stderr] = [target(process.pid, 1), target(process.pid, 2)];
  if (stderr === undefined || stdout === stderr) return false;
  for (let pid = process.ppid; target(pid, 2) === stderr; pid = processStat(pid)?.parent ?? 0)
    if ((target(pid, 1) ?? stdout) !== stdout) return true;
  return false;
}
