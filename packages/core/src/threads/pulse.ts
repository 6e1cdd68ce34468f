import { builtin } from "../base/builtin.js";
import { ignore, peek } from "../base/values.js";

const ANSWER_MS = 100;

type Post = (thread: number, value: unknown, transfer: undefined, timeout: number) => Promise<void>;

/** `busy`: it exists, but its event loop is blocked. */
export type Pulse = "alive" | "busy" | "gone";

function poster(): Post | undefined {
  return peek(builtin("node:worker_threads"), "postMessageToThread") as Post | undefined;
}

/** Node can tell whether a thread is there. Other runtimes may not. */
export function canTakePulse(): boolean {
  return poster() !== undefined;
}

/** A terminated thread says nothing, and a link does not have its `Worker`. But Node refuses a message for it. */
export async function takePulse(thread: number): Promise<Pulse> {
  const post = poster();
  if (!post) return "busy";
  try {
    await post(thread, "tasklight:pulse", undefined, ANSWER_MS);
    return "alive";
  } catch (error) {
    const code = peek(error, "code");
    if (code === "ERR_WORKER_MESSAGING_FAILED") return "gone";
    return code === "ERR_WORKER_MESSAGING_TIMEOUT" ? "busy" : "alive";
  }
}

/** Node also refuses a message for a thread that does not listen. Returns what stops the listening. */
export function showPulse(): () => void {
  process.on("workerMessage", ignore);
  return () => void process.off("workerMessage", ignore);
}
