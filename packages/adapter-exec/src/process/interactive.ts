// What an interactive command needs, since it shares our terminal and our process group.
import { spawn, spawnSync } from "node:child_process";
import { attempt, fs, ignore } from "../system.js";
import { toolEnvironment } from "./environment.js";

/** Turns off what a full-screen program turns on. A terminal cannot be asked for these without reading stdin. */
const RESET = [
  // Leaving the alternate screen moves the cursor to where it was entered, so it is entered first in case it never was.
  "\x1b[?1049h",
  "\x1b[r", // The scrolling region. This moves the cursor too.
  "\x1b[?1049l",
  "\x1b[?1000l\x1b[?1002l\x1b[?1003l\x1b[?1006l", // The mouse.
  "\x1b[?1004l\x1b[?2004l", // Focus reports and bracketed paste.
  "\x1b[?1l\x1b>", // Application cursor keys and keypad.
  "\x1b[?7h\x1b[?25h\x1b[0m", // Wrapping, the cursor and colours.
].join("");

export interface LentTerminal {
  /** Puts the modes back as they were, for a command that had no chance to. */
  restoreModes(): void;
  /** Tells whether SIGINT was sent to the whole group, so that the command has had it too. */
  endWitness(): Promise<boolean>;
}

/** Call it just before the command starts. */
export function lendTerminal(): LentTerminal {
  if (process.platform === "win32") return { restoreModes: ignore, endWitness: async () => hasTerminal() };
  const saved = stty("-g");
  const restoreModes = (): void => {
    if (saved) stty(saved);
    // There may be no terminal, or it may have hung up.
    if (process.env.TERM !== "dumb") attempt(() => fs.writeFileSync("/dev/tty", RESET, { flag: "r+" }));
  };
  return { restoreModes, endWitness: startGroupWitness() };
}

/** Node can only switch raw mode, and only back to what it found when it first did so. */
function stty(argument: string): string | undefined {
  // A killed shell may have left us in the background, where a change of modes would stop our whole group.
  const script = 'trap "" TTOU; command -p stty "$0" < /dev/tty';
  return attempt(() => spawnSync("/bin/sh", ["-c", script, argument], { encoding: "utf8" }).stdout.trim());
}

/** With no witness, the best guess is that a SIGINT came from the terminal if there is one. */
function hasTerminal(): boolean {
  return Boolean(process.stderr.isTTY || process.stdout.isTTY);
}

/**
 * An interactive command shares our process group. Ctrl-C goes to the whole group, `kill` to us alone, and Node does
 * not say who sent a signal. So an idle `cat` joins the group: it dies of the first kind, and not of the second.
 */
function startGroupWitness(): () => Promise<boolean> {
  const witness = spawn("cat", { stdio: ["pipe", "ignore", "ignore"], env: toolEnvironment() });
  const answer = new Promise<boolean>((resolve) => {
    witness.on("error", () => resolve(hasTerminal()));
    witness.once("exit", (_code, signal) => resolve(signal === "SIGINT"));
  });
  return () => {
    witness.stdin?.destroy();
    return answer;
  };
}
