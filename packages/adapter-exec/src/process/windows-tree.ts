import { type ChildProcess, spawnSync } from "node:child_process";
import { join } from "node:path";
import type { ProcessTree } from "./tree.js";

/** Windows has no signal that asks a console program to stop, so a tree is always ended by force. */
export class WindowsTree implements ProcessTree {
  readonly #child: ChildProcess;
  #isKilled = false;

  constructor(child: ChildProcess) {
    this.#child = child;
  }

  survey(): boolean {
    return !this.#isKilled && this.#child.exitCode === null && this.#child.signalCode === null;
  }

  terminate(): void {
    this.kill();
  }

  kill(): void {
    this.#isKilled = true;
    // By its full path, since Windows looks in the working directory first.
    const taskkill = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
    const args = ["/pid", String(this.#child.pid), "/t", "/f"];
    if (spawnSync(taskkill, args, { stdio: "ignore", windowsHide: true }).status !== 0) this.#child.kill();
  }
}
