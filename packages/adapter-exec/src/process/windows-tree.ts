import { type ChildProcess, execFile, spawnSync } from "node:child_process";
import { join } from "node:path";
import { attempt } from "../system.js";
import { isCollected } from "./table.js";
import type { ProcessTree } from "./terminator.js";

/** Windows has no signal that asks a console program to stop, so a tree is always ended by force. */
export function windowsTree(child: ChildProcess): ProcessTree {
  // By its full path, since Windows looks in the working directory first.
  const taskkill = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
  const args = ["/pid", String(child.pid), "/t", "/f"];
  let state: "untouched" | "killing" | "killed" = "untouched";

  function finish(hasWorked: boolean): void {
    state = "killed";
    if (!hasWorked) child.kill();
  }

  function kill(): void {
    if (state !== "untouched") return;
    state = "killing";
    const started = attempt(() => execFile(taskkill, args, { windowsHide: true }, (error) => finish(!error)));
    if (!started) finish(false);
  }

  return {
    // The root may go before taskkill has reached the rest.
    refresh: () => state === "killing" || (state === "untouched" && !isCollected(child)),
    requestStop: kill,
    kill,
    // Also if taskkill is running already, since it would die with this process.
    onExit() {
      if (state === "killed" || isCollected(child)) state = "killed";
      else finish(spawnSync(taskkill, args, { stdio: "ignore", windowsHide: true }).status === 0);
    },
  };
}
