import { spawn } from "node:child_process";
import { toolEnvironment } from "./environment.js";

/** Ends the witness, and tells whether SIGINT was sent to the whole group, so that the command has had it too. */
export type AskWitness = () => Promise<boolean>;

/**
 * An interactive command shares our process group. Ctrl-C goes to the whole group, `kill` to us alone, and Node does
 * not say who sent a signal. So an idle `cat` joins the group: it dies of the first kind, and not of the second.
 */
export function startGroupWitness(): AskWitness {
  const guess = (): boolean => Boolean(process.stderr.isTTY || process.stdout.isTTY);
  if (process.platform === "win32") return async () => guess();
  const witness = spawn("cat", {
    stdio: ["pipe", "ignore", "ignore"],
    env: toolEnvironment(),
  });
  const answer = new Promise<boolean>((resolve) => {
    witness.on("error", () => resolve(guess())).once("exit", (_code, signal) => resolve(signal === "SIGINT"));
  });
  return () => {
    witness.stdin?.destroy();
    return answer;
  };
}
