import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { onTestFinished } from "vitest";
import { examples } from "../../../../test-support/processes.ts";

const require = createRequire(join(examples, "package.json"));
const built = (name) => JSON.stringify(pathToFileURL(require.resolve(name)).href);

export const { Piscina } = require("piscina");

/** A module for a thread, which has the built package and `worker_threads` at hand. */
export function moduleOf(source) {
  const imports = `
    import { once } from "node:events";
    import { parentPort, Worker, workerData } from "node:worker_threads";
    import { currentTask, group, limit, secret, service, start, wrap } from ${built("tasklight")};
    import { link, linked } from ${built("tasklight/threads")};
    const forever = () => new Promise(() => setInterval(() => {}, 1000));
    const aborted = (t) => Promise.race([forever(), once(t.signal, "abort")]);
    const say = (value) => parentPort.postMessage(value);
    const heard = async () => (await once(parentPort, "message"))[0];
  `;
  return `data:text/javascript,${encodeURIComponent(imports + source)}`;
}

/** Runs `source` in a thread, with `data` as its `workerData`. `next` gives its next message. */
export function thread(source, data) {
  const worker = new Worker(new URL(moduleOf(source)), { workerData: data, stderr: true });
  const messages = [];
  let stderr = "";
  worker.on("message", (message) => messages.push(message));
  worker.stderr.on("data", (text) => {
    stderr += text;
  });
  onTestFinished(() => worker.terminate());
  const exited = new Promise((resolve, reject) => worker.on("exit", resolve).on("error", reject));
  exited.catch(() => {});
  const next = async () => {
    if (messages.length === 0) await once(worker, "message");
    return messages.shift();
  };
  return { worker, exited, next, stderr: () => stderr };
}
