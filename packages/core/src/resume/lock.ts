import { dirname, join } from "node:path";
import { builtin } from "../base/builtin.js";
import { statDescriptor, statPath } from "../base/file-stats.js";
import { monotonicNow, realTimeout } from "../base/time.js";
import { peek } from "../base/values.js";
import { currentOwner, type Liveness, livenessOf, lockFileName, ownerOfLockFile } from "./lock-owner.js";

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
  readonly #path: string;
  readonly #fd: number;
  #renewedAt = monotonicNow();
  #isLost = false;

  private constructor(path: string) {
    this.#path = path;
    this.#fd = createInFolder(path);
  }

  /** Gives the lock, or else words for who has it. */
  static async acquire(recordPath: string): Promise<Lock | string> {
    const deadline = monotonicNow() + GIVE_UP_MS;
    const firstSeen = new Map<string, bigint>();
    for (;;) {
      const result = Lock.tryAcquire(recordPath);
      if (result instanceof Lock) return result;
      for (const { path, pid, liveness, isHeld, renewedAt } of result) {
        if (isHeld && !firstSeen.has(path)) firstSeen.set(path, renewedAt);
        // An owner that cannot be looked up shows that it lives by renewing its lock.
        const isRunning = isHeld && (liveness !== "unknown" || firstSeen.get(path) !== renewedAt);
        if (isRunning || monotonicNow() > deadline)
          return `process ${pid}${liveness === "unknown" ? " of another container or machine" : ""}`;
      }
      // Random, so that two runs that asked at the same moment do not meet again.
      await new Promise((resolve) => realTimeout(resolve, POLL_MS * (0.2 + Math.random())));
    }
  }

  static tryAcquire(recordPath: string): Lock | Rival[] {
    const lock = new Lock(join(`${recordPath}.lock`, lockFileName(currentOwner())));
    try {
      const rivals = lock.#findRivals();
      if (rivals.length === 0) {
        lock.#touch();
        return lock;
      }
      lock.release();
      return rivals;
    } catch (error) {
      lock.release();
      throw error;
    }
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
      this.#isLost ||= (error as NodeJS.ErrnoException).code === "ESTALE";
    }
  }

  release(): void {
    try {
      builtin("node:fs").closeSync(this.#fd);
      builtin("node:fs").unlinkSync(this.#path);
      builtin("node:fs").rmdirSync(dirname(this.#path));
    } catch {
      // A file that is left goes stale when this process ends. A folder that is left has another run's file in it.
    }
  }

  /** By writing, so that the time is that of the file system's clock, which all machines that share it agree on. */
  #touch(): void {
    builtin("node:fs").writeSync(this.#fd, "held\n", 0);
  }

  /** Removes the stale lock files that it meets. */
  #findRivals(): Rival[] {
    const folder = dirname(this.#path);
    const now = statDescriptor(this.#fd).mtimeMs;
    const self = currentOwner();
    return builtin("node:fs")
      .readdirSync(folder)
      .flatMap((fileName) => {
        const path = join(folder, fileName);
        const owner = path === this.#path ? undefined : ownerOfLockFile(fileName);
        const stats = owner && statPath(path);
        if (!owner || !stats) return [];
        const liveness = livenessOf(owner, self);
        // A time far in the future is that of a clock that has been set back since.
        if (Math.abs(Number(now - stats.mtimeMs)) <= STALE_MS[liveness])
          return { path, pid: owner.pid, liveness, isHeld: stats.size > 0, renewedAt: stats.mtimeMs };
        removeStale(path);
        return [];
      });
  }
}

function createInFolder(path: string): number {
  const fs = builtin("node:fs");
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
    builtin("node:fs").truncateSync(path);
  } catch {
    // Another run has removed it first, or it is another user's.
  }
  builtin("node:fs").rmSync(path, { force: true });
}
