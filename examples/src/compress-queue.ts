// `npm run example -- compress-queue [folder]`: starts Redis and three workers, compresses files through a
// BullMQ queue, and stops them all.
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { connect } from "@tasklight/adapter-bullmq";
import { exec } from "@tasklight/adapter-exec";
import { Queue } from "bullmq";
import { main, service, type Task, wrap } from "tasklight";
import { chooseFiles, type Order, savings } from "./compress/files.js";
import { freePort, HOST } from "./support/listen.js";

const WORKER = fileURLToPath(new URL("compress/worker.js", import.meta.url));

await main(() =>
  wrap("Compress through a queue", async (t) => {
    const port = await freePort();
    await service("Redis", (redis) => runRedis(redis, port), { ready: port });
    const startWorker = (name: string) =>
      service(name, () => exec(process.execPath, [WORKER, name, `${port}`]), { ready: /taking jobs/ });
    await Promise.all(["worker 1", "worker 2", "worker 3"].map(startWorker));
    const orders = await chooseFiles(t);
    t.succeed(savings(orders, await wrap("Compress", (compress) => enqueue(compress, orders, port))));
  }),
);

function runRedis(t: Task, port: number): Promise<unknown> {
  return exec("redis-server", ["--port", `${port}`, "--bind", HOST, "--save", ""]).catch((error) => {
    if (error.code === "ENOENT")
      t.hint("this example needs Redis. On Debian or Ubuntu: apt-get install redis-server");
    throw error;
  });
}

/** In a task of its own, whose clean-ups run after its jobs have ended and before Redis is stopped. */
function enqueue(t: Task, orders: Order[], port: number): Promise<number[]> {
  const queue = new Queue<Order, number>("compress", { connection: { host: HOST, port } });
  t.defer(() => queue.close());
  const remote = connect(queue, { title: ({ data }) => basename(data.path) });
  t.defer(() => remote.close());
  return Promise.all(orders.map((order) => remote.run("gzip", order)));
}
