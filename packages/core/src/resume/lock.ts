import { dirname, join } from "node:path";
import { builtin } from "../base/builtin.js";
import { statDescriptor, statPath } from "../base/file-stats.js";
import { monotonicNow, realTimeout } from "../base/time.js";
import { peek } from "../base/values.js";
import { currentOwner, type Liveness, livenessOf, lockFileName, ownerOfLockFile } from "./lock-owner.js";

const fs = builtin("node:fs");

/** How often the holder calls `renew`. */
export const RENEW_MS = 1000;

/** How long a lock lasts without being renewed, by what is known of its owner. */
const STALE_MS: Record<Liveness, number> = {
  alive: Infinity,
  dead: -Infinity,
  // Most likely it is the owner, suspended or blocked in a synchronous call.
  pidInUse: 600_000,
  unknown: 10_000,
};

const CREATE_TRIES = 10;
const POLL_MS = 50;
/** Longer than any lock of an unknown owner takes to go stale. */
const GIVE_UP_MS = 15_000;

/** Another run's lock file. It is empty while that run is only asking for the lock. */
interface Rival {
  path: string;
  pid: number;
  liveness: Liveness;
  isHeld: boolean;
  renewedAt: bigint;
}

/**
 * Keeps two runs from sharing a record. Node has no `flock`, and two runs that both found a single lock file stale
 * could both replace it. So each run makes a file of its own, and holds the lock if it then sees no other.
 * These files have a folder for each record, so that finding them does not mean listing every record.
 */
export class Lock {
  readonly #owner = currentOwner();
  readonly #path: string;
  /** -1 while it has no file. */
  #fd = -1;
  #renewedAt = monotonicNow();
  #isLost = false;

  constructor(recordPath: string) {
    this.#path = join(`${recordPath}.lock`, lockFileName(this.#owner));
  }

  /** Throws if another run of `id` has it. */
  async acquire(id: string): Promise<void> {
    const deadline = monotonicNow() + GIVE_UP_MS;
    const firstSeen = new Map<string, bigint>();
    for (let rivals = this.tryAcquire(); rivals.length > 0; rivals = this.tryAcquire()) {
      for (const { path, pid, liveness, isHeld, renewedAt } of rivals) {
        if (isHeld && !firstSeen.has(path)) firstSeen.set(path, renewedAt);
        // An owner that cannot be looked up shows that it lives by renewing its lock.
        const isRunning = isHeld && (liveness !== "unknown" || firstSeen.get(path) !== renewedAt);
        const where = liveness === "unknown" ? " of another container or machine" : "";
        if (isRunning || monotonicNow() > deadline)
          throw new Error(`"${id}" is already running, in process ${pid}${where}`);
      }
      // Random, so that two runs that asked at the same moment do not meet again.
      await new Promise((resolve) => realTimeout(resolve, POLL_MS * (0.2 + Math.random())));
    }
  }

  /** The lock is held if this gives no rival. If it throws, call `release`. */
  tryAcquire(): Rival[] {
    this.#fd = createInFolder(this.#path);
    const rivals = this.#findRivals();
    if (rivals.length === 0) this.#touch();
    else this.release();
    return rivals;
  }

  /** Whether another run took the lock for stale, while this process was blocked or suspended. */
  get isLost(): boolean {
    if (monotonicNow() - this.#renewedAt > RENEW_MS) this.renew();
    return this.#isLost;
  }

  renew(): void {
    this.#renewedAt = monotonicNow();
    try {
      this.#isLost ||= statDescriptor(this.#fd).size === 0n;
      if (!this.#isLost) this.#touch();
    } catch (error) {
      // NFS's way to say that another machine has deleted the file.
      this.#isLost ||= peek(error, "code") === "ESTALE";
    }
  }

  release(): void {
    if (this.#fd === -1) return;
    try {
      fs.closeSync(this.#fd);
      fs.unlinkSync(this.#path);
      fs.rmdirSync(dirname(this.#path));
    } catch {
      // A file that is left goes stale when this process ends. A folder that is left has another run's file in it.
    }
    this.#fd = -1;
  }

  /** By writing, so that the time is that of the file system's clock, which all machines that share it agree on. */
  #touch(): void {
    fs.writeSync(this.#fd, "held\n", 0);
  }

  /** Removes the stale lock files that it meets. */
  #findRivals(): Rival[] {
    const folder = dirname(this.#path);
    const now = statDescriptor(this.#fd).mtimeMs;
    return fs.readdirSync(folder).flatMap((fileName) => {
      const path = join(folder, fileName);
      const owner = path === this.#path ? undefined : ownerOfLockFile(fileName);
      const stats = owner && statPath(path);
      if (!owner || !stats) return [];
      const liveness = livenessOf(owner, this.#owner);
      // A time far in the future is that of a clock that has been set back since.
      if (Math.abs(Number(now - stats.mtimeMs)) <= STALE_MS[liveness])
        return { path, pid: owner.pid, liveness, isHeld: stats.size > 0, renewedAt: stats.mtimeMs };
      removeStale(path);
      return [];
    });
  }
}

function createInFolder(path: string): number {
  for (let tries = 1; ; tries++) {
    try {
      fs.mkdirSync(dirname(path), { recursive: true });
      return fs.openSync(path, "wx", 0o600);
    } catch (error) {
      // A run that has just released its lock may have removed the folder in between.
      if (peek(error, "code") !== "ENOENT" || tries === CREATE_TRIES) throw error;
    }
  }
}

function removeStale(path: string): void {
  try {
    // If its owner lives after all, the empty file tells it that the lock was taken, and not merely cleaned away.
    fs.truncateSync(path);
  } catch {
    // Another run has removed it first, or it is another user's.
  }
  fs.rmSync(path, { force: true });
}
