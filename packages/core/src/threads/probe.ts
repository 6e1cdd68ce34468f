// A terminated thread sends no last message, and a link does not have the thread's `Worker` to listen to. So the
// linking thread sends it a message now and then, and learns from what becomes of that message.
import threads from "node:worker_threads";
import { peek } from "../base/values.js";

const ANSWER_MS = 100;

/** `blocked`: the thread exists, but its event loop is not turning. */
export type ThreadState = "responsive" | "blocked" | "gone";

/** The probes under way, by thread. All the calls in a thread share one. */
const probes = new Map<number, Promise<ThreadState>>();

/** Node can tell whether a thread is there. Other runtimes may not. */
export function canProbeThreads(): boolean {
  return "postMessageToThread" in threads;
}

export async function probeThread(thread: number): Promise<ThreadState> {
  const underWay = probes.get(thread);
  // That probe may have reached the thread between two calls, when it had no listener and so seemed to be gone.
  if (underWay) return underWay.then((state) => (state === "gone" ? sendProbe(thread) : state));
  const probe = sendProbe(thread).finally(() => probes.delete(thread));
  probes.set(thread, probe);
  return probe;
}

async function sendProbe(thread: number): Promise<ThreadState> {
  if (!canProbeThreads()) return "blocked";
  // Node refuses a message for a thread only after the thread's parent has seen it end. If both died together, the
  // message is dropped in silence. A port that travels with it is then destroyed, which closes its other end.
  const { port1, port2 } = new threads.MessageChannel();
  let wasDropped = false;
  port1.once("close", () => {
    wasDropped = true;
  });
  try {
    await threads.postMessageToThread(thread, "tasklight:pulse", [port2], ANSWER_MS);
    return "responsive";
  } catch (error) {
    const code = peek(error, "code");
    if (code === "ERR_WORKER_MESSAGING_TIMEOUT") return wasDropped ? "gone" : "blocked";
    return code === "ERR_WORKER_MESSAGING_FAILED" ? "gone" : "responsive";
  } finally {
    port1.close();
  }
}
