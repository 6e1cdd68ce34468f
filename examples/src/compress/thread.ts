// What each thread of `compress-threads` runs.
import { threadId } from "node:worker_threads";
import { wrap } from "tasklight";
import { type LinkToken, linked } from "tasklight/threads";
import { compressBlocking, type Order } from "./files.js";

export default ({ order, task }: { order: Order; task: LinkToken }): Promise<number> =>
  linked(task, () => wrap(`gzip on thread ${threadId}`, (t) => compressBlocking(t, order)));
