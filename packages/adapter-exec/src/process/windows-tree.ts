import { type ChildProcess, execFile, spawnSync } from "node:child_process";
import { join } from "node:path";
import type { ProcessTree } from "./terminator.js";

/** Windows has no signal that asks a console program to stop, so a tree is always ended by force. */
export class WindowsTree implements ProcessTree {
  readonly #child: ChildProcess;
  #state: "untouched" | "killing" | "killed" = "untouched";

  constructor(child: ChildProcess) {
    this.#child = child;
  }

  refresh(): boolean {
    // The root may go before taskkill has reached the rest.
    return this.#state === "killing" || (this.#state === "untouched" && this.#hasRoot());
  }

  requestStop(): void {
    this.kill();
  }

  kill(): void {
    if (this.#state !== "untouched") return;
    this.#state = "killing";
    try {
      execFile(...this.#taskkill(), { windowsHide: true }, (error) => this.#finish(error === null));
    } catch {
      this.#finish(false);
    }
  }

  /** Also if taskkill is running already, since it would die with this process. */
  onExit(): void {
    if (this.#state === "killed" || !this.#hasRoot()) this.#state = "killed";
    else this.#finish(spawnSync(...this.#taskkill(), { stdio: "ignore", windowsHide: true }).status === 0);
  }

  #finish(hasWorked: boolean): void {
    this.#state = "killed";
    if (!hasWorked) this.#child.kill();
  }

  /** Once the root has exited, its pid may be anyone's. */
  #hasRoot(): boolean {
    return this.#child.exitCode === null && this.#child.signalCode === null;
  }

  #taskkill(): [file: string, args: string[]] {
    // By its full path, since Windows looks in the working directory first.
    const file = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
    return [file, ["/pid", String(this.#child.pid), "/t", "/f"]];
  }
}
