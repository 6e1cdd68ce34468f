// `threads.js WORKLOAD SIZE linked|alone`: work in a thread, which is linked or prints for itself.
import { once } from "node:events";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { wrap } from "tasklight";
import { type LinkToken, link, linked } from "tasklight/threads";
import { compete, logLine, repeat, trivial } from "../contenders/contender.js";

/** One task in the thread, which logs `lines` lines. */
interface Request {
  token: LinkToken | undefined;
  lines: number;
}

async function send(requests: number, lines: number): Promise<void> {
  const worker = new Worker(new URL(import.meta.url));
  for (let index = 0; index < requests; index++) {
    await wrap("Send", () => {
      worker.postMessage({
        token: process.argv[4] === "linked" ? link() : undefined,
        lines,
      } satisfies Request);
      return once(worker, "message");
    });
  }
  worker.postMessage(undefined);
  await once(worker, "exit");
}

if (isMainThread) {
  await compete({
    jobs: (size) => wrap("Parent", () => send(size, 0)),
    logs: (size) => wrap("Parent", () => send(1, size)),
  });
} else {
  parentPort?.on("message", async (request: Request | undefined) => {
    if (!request) return parentPort?.close();
    await linked(request.token, () =>
      wrap("Work", (t) =>
        request.lines ? repeat(request.lines, (index) => t.log(logLine(index))) : trivial(),
      ),
    );
    parentPort?.postMessage("done");
  });
}
