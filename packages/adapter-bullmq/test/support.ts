import { EventEmitter, on, once } from "node:events";
import { createServer, connect as dial } from "node:net";
import { connect, processor } from "@tasklight/adapter-bullmq";
import { DelayedError, Queue, WaitingChildrenError, Worker } from "bullmq";
import { Redis } from "ioredis";
import { createRunner, limit, secret, service, wrap } from "tasklight";
import { recorder } from "tasklight/testing";
import { expect, onTestFinished } from "vitest";
import { examples, piped, script } from "../../../test-support/processes.ts";
import { redisServer } from "../../../test-support/redis.ts";
import { sink } from "../../../test-support/sink.ts";

export { needRedis } from "../../../test-support/redis.ts";

/** The BullMQ under test, and the folder in which a program finds it. The files in `releases` change it. */
export const release = { version: "6.7.12", folder: examples, isDefault: true };

/** For a test of something that BullMQ has had only since `version`. */
export const isBefore = (version) => release.version.localeCompare(version, "en", { numeric: true }) < 0;

export const program = (source) => piped(script(source), { cwd: release.folder });

export const MISSED = "[lines missed: some of this job's events did not arrive from the queue]";
/** Worker options under which a job is found soon after `expireLock`. */
export const QUICK_STALL = { stalledInterval: 50 };

export const rejection = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`Expected a rejection, got ${value}`)),
    (error) => error,
  );

/** A real Redis, a queue on it, and a producer whose events are kept. `through` gives the producer's way to Redis. */
export async function setUp({ persists, queueOptions, through = async (direct) => direct, ...options } = {}) {
  const redis = await redisServer({ persists });
  const connection = {
    ...(await through(redis.connection)),
    retryStrategy: () => 50,
    maxRetriesPerRequest: null,
  };
  const queue = new Queue("work", { connection, ...queueOptions }).on("error", () => {});
  const seen = recorder();
  const output = { renderer: seen, signals: false };
  const remote = connect(queue, { ...output, ...options });
  const client = new Redis({ ...redis.connection, lazyConnect: true }).on("error", () => {});
  onTestFinished(async () => {
    client.disconnect();
    await remote.close();
    (queue.getBackend?.() ?? queue).connection._client.disconnect();
  });
  const lines = (type) => seen.events.filter((event) => event.type === type).map(({ message }) => message);
  return {
    redis,
    client,
    queue,
    remote,
    seen,
    wrap: createRunner(output).wrap,
    logs: () => lines("log"),
    warnings: () => lines("warn"),
    retries: () => seen.events.filter(({ type }) => type === "retry"),
    shows: (text) => expect.poll(() => seen.tree()).toContain(text),
    worker: (source, workerOptions) => localWorker(redis.connection, source, workerOptions),
    workerProcess: (source, workerOptions, preamble) =>
      workerProcess(redis.connection, source, workerOptions, preamble),
    /** As if the first job's worker had been gone for `lockDuration`. */
    expireLock: () => client.del("bull:work:1:lock"),
  };
}

/** As `workerProcess`, but in this process, since loading BullMQ costs more than most tests do. */
async function localWorker(connection, source, options = {}) {
  const [printed, orders] = [sink(), new EventEmitter()];
  const input = on(orders, "go");
  let lines = "";
  const scope = {
    ...{ DelayedError, Queue, WaitingChildrenError, connection, limit, secret, service, wrap },
    processor: (fn, given) => processor(fn, { stream: printed.stream, ...given }),
    go: () => input.next(),
    say(line) {
      lines += `${line}\n`;
    },
    aborted: (t) => once(t.signal, "abort"),
  };
  const fn = new Function(...Object.keys(scope), `return ${source}`)(...Object.values(scope));
  const worker = new Worker("work", fn, { connection, ...options }).on("error", () => {});
  onTestFinished(() => worker.close(true));
  await worker.waitUntilReady();
  const said = (text) => expect.poll(() => lines).toContain(text);
  return { stdout: () => lines, stderr: printed.text, said, go: () => orders.emit("go") };
}

/**
 * A worker in a process of its own. `source` is its processor. In it, `await go()` waits for the test's `go()`,
 * and `say` prints a line for the test's `said`.
 */
async function workerProcess(connection, source, options = {}, preamble = "") {
  const running = program(`
      import { once } from "node:events";
      import { createInterface } from "node:readline";
      import { processor } from "@tasklight/adapter-bullmq";
      import { DelayedError, UnrecoverableError, WaitingChildrenError, Worker } from "bullmq";
      import { configure, group, secret, wrap } from "tasklight";
      ${preamble}
      const input = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
      const go = () => input.next();
      const say = console.log;
      const aborted = (t) => once(t.signal, "abort");
      const connection = { ...${JSON.stringify(connection)}, retryStrategy: () => 50 };
      const worker = new Worker("work", ${source}, { connection, ...${JSON.stringify(options)} });
      worker.on("error", () => {});
      process.on("SIGTERM", () => {
        say("draining");
        worker.close().then(() => process.stdin.destroy());
      });
      await worker.waitUntilReady();
      say("ready");`);
  const said = (text) => expect.poll(() => running.stdout() || running.stderr()).toContain(text);
  await said("ready");
  const { child, stdout, stderr } = running;
  return { child, stdout, stderr, said, ended: () => running, go: () => child.stdin.write("\n") };
}

/** Starts a `run` under a task of its own. The function that this gives cancels that task, and gives its error. */
export function cancelable({ wrap, remote }, jobOptions, data = {}) {
  const controller = new AbortController();
  const ended = rejection(wrap(controller.signal, "Main", () => remote.run("job", data, jobOptions)));
  return () => {
    controller.abort();
    return ended;
  };
}

/** A network between the producer and Redis that the test can cut and mend. */
export function network() {
  const sockets = new Set();
  let isUp = true;
  const cut = () => {
    isUp = false;
    for (const socket of sockets) socket.destroy();
  };
  async function through(target) {
    const server = createServer((near) => {
      if (!isUp) return near.destroy();
      const far = dial(target);
      for (const socket of [near, far]) sockets.add(socket.on("error", () => {}));
      near.pipe(far).pipe(near);
    }).listen(0, target.host);
    await once(server, "listening");
    onTestFinished(() => {
      server.close();
      cut();
    });
    return { host: target.host, port: server.address().port };
  }
  /** The connections that are open go silent, as when a router forgets them. */
  const freeze = () => {
    for (const socket of sockets) socket.unpipe();
  };
  const mend = () => {
    isUp = true;
  };
  return { through, cut, freeze, mend };
}
