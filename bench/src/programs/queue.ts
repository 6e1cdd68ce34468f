// One side of the queue suite: `queue <worker|producer> <library> <port> <concurrency>`, driven by messages.
import { once } from "node:events";
import { connect, processor } from "@tasklight/adapter-bullmq";
import { type Job, Queue, QueueEvents, Worker } from "bullmq";

/** What the suite asks of a producer. */
export interface Order {
  jobs: number;
  inFlight: number;
}

const [role, library, port, concurrency] = process.argv.slice(2);
const connection = { host: "127.0.0.1", port: Number(port) };
const double = async (job: Job<number>): Promise<number> => job.data * 2;

process.on("disconnect", () => process.exit());
if (role === "worker") {
  const task = processor<number, number>((t, job) => {
    if (library === "tasklight, logging a line") t.log(`doubling ${job.data}`);
    return double(job);
  });
  const fn = library === "bullmq" ? double : task;
  await new Worker("bench", fn, { connection, concurrency: Number(concurrency) }).waitUntilReady();
  process.send?.("ready");
} else {
  const run = await runner(new Queue<number, number>("bench", { connection }));
  process.send?.("ready");
  for (;;) process.send?.(await produce(run, (await once(process, "message"))[0]));
}

async function runner(queue: Queue<number, number>): Promise<(n: number) => Promise<number>> {
  if (library !== "bullmq") {
    const remote = connect(queue);
    return (n) => remote.run("double", n);
  }
  const events = new QueueEvents("bench", { connection });
  await events.waitUntilReady();
  queue.setMaxListeners(0);
  return async (n) => (await queue.add("double", n)).waitUntilFinished(events);
}

/** Gives the milliseconds until the last result. */
async function produce(run: (n: number) => Promise<number>, { jobs, inFlight }: Order): Promise<number> {
  const start = performance.now();
  let sent = 0;
  const lane = async (): Promise<void> => {
    while (sent < jobs) {
      const n = ++sent;
      if ((await run(n)) !== n * 2) throw new Error(`Job ${n} gave a wrong value`);
    }
  };
  await Promise.all(Array.from({ length: inFlight }, lane));
  return performance.now() - start;
}
