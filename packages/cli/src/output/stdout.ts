import { spawn } from "node:child_process";
import { type BigIntStats, constants, openSync } from "node:fs";
import type { Socket } from "node:net";
import { devNull } from "node:os";
import type { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { notice } from "tasklight/adapter";
import { identityOf, isFile, statsOf } from "../../../adapter-exec/src/system.js";
import { maskedLines } from "./masked-lines.js";

/** Where `run` sends its command's stdout. On the terminal that shows the task, the lines are only the task's log. */
export function stdoutDestination(hasSecrets: boolean): Writable | undefined {
  if (process.stdout.isTTY && process.stderr.isTTY) return undefined;
  if (!hasSecrets || !isLikelyShown()) return process.stdout;
  // The descriptor tells `exec` that the lines have been printed, so that they do not show twice.
  return Object.assign(maskedLines(process.stdout, onMasked), { fd: 1 });
}

let hasMasked = false;

function onMasked(): void {
  if (!hasMasked) notice("a secret was masked in the command's stdout, since that may be a log");
  hasMasked = true;
}

/**
 * Masking would corrupt a dump, and not masking would leak into a log. A CI system gives both streams the same
 * kind of destination. If they differ, the user has redirected stdout, and it is data.
 */
export function isLikelyShown(): boolean {
  if (process.stdout.isTTY) return true;
  const [stdout, stderr] = [statsOf(1), statsOf(2)];
  if (!stdout || !stderr) return true;
  if (stdout.isFile()) return isOneFileWithStderr();
  const kindOf = ({ mode }: BigIntStats): number => Number(mode) & constants.S_IFMT;
  return kindOf(stdout) === kindOf(stderr);
}

/** Whether both of our streams go to one regular file, as after `> log 2>&1`. */
export function isOneFileWithStderr(): boolean {
  return isFile(1) && isFile(2) && identityOf(1) === identityOf(2);
}

/**
 * Hands a pipe that outlives the command to a process of its own, so that we need not wait for a daemon. That process
 * copies to our descriptor `fd`, or to nowhere. It masks the secrets in the environment if it gets the `--secret` names.
 */
export function passOnLateOutput(pipe: Readable, fd: number | undefined, secrets?: readonly string[]): void {
  // The build puts this code in dist/chunks.
  const program = fileURLToPath(new URL("../relay.js", import.meta.url));
  const args = secrets ? [program, "--mask", ...secrets] : [program];
  const onError = ({ message }: Error): void =>
    notice(`what the command's background process writes from now on is lost: ${message}`);
  try {
    // Not as its stdout, since Node would put back a terminal's modes when it ends, whoever uses the terminal by then.
    const relay = spawn(process.execPath, args, {
      stdio: [pipe, "ignore", "ignore", fd ?? openSync(devNull, "w"), "pipe"],
      env: { ...process.env, NODE_OPTIONS: undefined },
      detached: true,
      windowsHide: true,
    });
    relay.on("error", onError).unref();
    (relay.stdio[4] as Socket | undefined)?.unref();
  } catch (error) {
    // Bun cannot hand a pipe on. The command has succeeded all the same.
    onError(error as Error);
  }
  pipe.destroy();
}
