// A terminated thread sends no last message, and a link does not have the thread's `Worker` to listen to. So the
// linking thread sends it a message now and then, and learns from what becomes of that message.
import threads from "node:worker_threads";
import { after } from "../base/time.js";
import { peek } from "../base/values.js";

const PROBE_INTERVAL_MS = 200;
const ANSWER_MS = 100;

/** `blocked`: the thread exists, but its event loop is not turning. */
export type ThreadState = "responsive" | "blocked" | "gone";

/** The probes under way, by thread. All the calls in a thread share one. */
const probes = new Map<number, Promise<ThreadState>>();

/** Node can tell whether a thread is there. Other runtimes may not. */
export function canProbeThreads(): boolean {
  return "postMessageToThread" in threads;
}

export interface ThreadWatch {
  keepProcessAlive(): void;
  /** Gives up on the thread once it has been blocked for `ms`. One that answers may clean up for as long as it needs. */
  giveUpIfBlockedFor(ms: number): void;
  stop(): void;
}

export function watchThread(thread: number, onLost: (why: ThreadState) => void): ThreadWatch {
  const timer = setInterval(probe, PROBE_INTERVAL_MS).unref();
  let deadline: { ms: number; clear(): void } | undefined;

  async function probe(): Promise<void> {
    const state = await probeThread(thread);
    if (state === "gone") onLost(state);
    else if (state === "responsive" && deadline) giveUpIfBlockedFor(deadline.ms);
  }

  function giveUpIfBlockedFor(ms: number): void {
    deadline?.clear();
    deadline = { ms, clear: after(ms, () => onLost("blocked")) };
  }

  return {
    giveUpIfBlockedFor,
    keepProcessAlive() {
      timer.ref();
      void probe();
    },
    stop() {
      clearInterval(timer);
      deadline?.clear();
      deadline = undefined;
    },
  };
}

async function probeThread(thread: number): Promise<ThreadState> {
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
