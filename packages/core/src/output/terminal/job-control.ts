import { builtin } from "../../base/builtin.js";

const FOREGROUND_POLL_MS = 250;

export interface Pausable {
  /** `shellHasPrinted`: the shell took the terminal back before we could clear our rows. */
  stepAside(shellHasPrinted: boolean): void;
  stepBack(): void;
}

/** Clears the live rows for Ctrl-Z, and brings them back once the process is in the foreground again. */
export function watchJobControl(screen: Pausable): () => void {
  let poll: NodeJS.Timeout | undefined;
  const returnIfForeground = (): void => {
    if (isInBackground()) poll = setTimeout(returnIfForeground, FOREGROUND_POLL_MS).unref();
    else screen.stepBack();
  };
  const onStop = (): void => {
    // A program with its own handler decides whether to stop.
    if (process.listenerCount("SIGTSTP") > 1) return;
    clearTimeout(poll);
    screen.stepAside(isInBackground());
    process.off("SIGTSTP", onStop);
    process.kill(process.pid, "SIGTSTP"); // Returns once the process is continued.
    process.on("SIGTSTP", onStop);
    returnIfForeground();
  };
  if (process.platform !== "win32") process.on("SIGTSTP", onStop);
  return () => {
    clearTimeout(poll);
    process.off("SIGTSTP", onStop);
  };
}

/** Only Linux tells; elsewhere the process is taken to be in the foreground. */
function isInBackground(): boolean {
  try {
    const stat = builtin("node:fs").readFileSync("/proc/self/stat", "latin1");
    const [, , group, , , foregroundGroup] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return foregroundGroup !== "-1" && foregroundGroup !== group;
  } catch {
    return false;
  }
}
