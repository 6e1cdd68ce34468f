// One worker process of `compress-queue`. Its arguments are its name and Redis's port.
import { processor } from "@tasklight/adapter-bullmq";
import { Worker } from "bullmq";
import { wrap } from "tasklight";
import { HOST } from "../support/listen.js";
import { compressInTurns, type Order } from "./files.js";

const [name, port] = process.argv.slice(2);

const compress = processor<Order, number>(
  (_t, job) => wrap(`gzip on ${name}`, (t) => compressInTurns(t, job.data)),
  // The producer started this process, and would show each job twice if it were printed here too.
  { mode: "quiet" },
);
const worker = new Worker("compress", compress, { connection: { host: HOST, port: Number(port) } });
process.once("SIGTERM", () => worker.close());
await worker.waitUntilReady();
console.log("taking jobs");
