import type { ChildProcess } from "node:child_process";
import { PosixTree } from "./posix-tree.js";
import type { ProcessTree } from "./tree.js";
import { WindowsTree } from "./windows-tree.js";

const FIRST_POLL_MS = 5;
const SLOWEST_POLL_MS = 100;
/** How long an exiting process blocks, so that a command can remove its lock files. */
const EXIT_WAIT_MS = 500;
/** A process outlives SIGKILL only while it is stuck in the kernel, which may be for ever. */
const KILLED_WAIT_MS = 2000;

/** Ends a process tree: politely, and then by force. */
export class Terminator {
  readonly #tree: ProcessTree;
  readonly #killAfter: number;
  #isEnding = false;

  constructor(child: ChildProcess, leadsGroup: boolean, killAfter: number) {
    this.#tree = process.platform === "win32" ? new WindowsTree(child) : new PosixTree(child, leadsGroup);
    this.#killAfter = killAfter;
  }

  /** Resolves when the tree has gone. One that `isToldAlready` gets no second signal before the kill. */
  async end(isToldAlready: boolean): Promise<void> {
    this.#isEnding = true;
    const killAt = performance.now() + this.#killAfter;
    for (let pause = FIRST_POLL_MS; this.#tree.survey(); pause = Math.min(2 * pause, SLOWEST_POLL_MS)) {
      const left = killAt - performance.now();
      if (left < -KILLED_WAIT_MS && pause === SLOWEST_POLL_MS) return;
      if (left <= 0) this.#tree.kill();
      else if (!isToldAlready) this.#tree.terminate();
      await new Promise((resolve) => setTimeout(resolve, left > 0 ? Math.min(pause, left) : pause));
    }
  }

  /** For a process that is exiting, where no timer will fire. */
  endNow(): void {
    // If it was being ended already, this is a second Ctrl-C or the like: nobody wants to wait.
    const killAt = performance.now() + (this.#isEnding ? 0 : Math.min(this.#killAfter, EXIT_WAIT_MS));
    while (this.#tree.survey()) {
      if (performance.now() >= killAt) {
        this.#tree.kill();
        return;
      }
      this.#tree.terminate();
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FIRST_POLL_MS);
    }
  }
}
