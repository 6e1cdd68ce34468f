import { EventEmitter } from "node:events";
import { connect, processor } from "@tasklight/adapter-bullmq";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { createClient } from "redis";
import { describe, expect, onTestFinished, test } from "vitest";
import { cancelable, isBefore, needRedis, program, rejection, setUp } from "./support.ts";

needRedis();

const QUIET = { mode: "quiet", signals: false };

/** A program with `queue` and `remote`, in which `code(call)` prints how a call failed. */
function producer(connection, offlineTimeout, source) {
  return program(`
    import { connect } from "@tasklight/adapter-bullmq";
    import { Queue } from "bullmq";
    const queue = new Queue("work", { connection: ${JSON.stringify({ ...connection, disconnectTimeout: 0 })} }).on("error", () => {});
    const remote = connect(queue, { offlineTimeout: ${offlineTimeout} });
    const code = (call) => call.catch((error) => console.log(error.code, error.cause?.code));
    ${source}`);
}

describe("closing", () => {
  test("the queue is enough for the process to exit, and rejects what is in flight", async () => {
    const { redis } = await setUp();
    const { code, stdout } = await producer(
      redis.connection,
      600_000,
      `const call = code(remote.run("job", {}));
      while ((await queue.getWaitingCount()) === 0);
      await queue.close();
      await call;`,
    );
    expect([code, stdout]).toEqual([0, "ERR_QUEUE_CLOSED undefined\n"]);
  });

  test("does not wait for a Redis that went away under a run", async () => {
    const { redis, queue } = await setUp();
    const running = producer(
      { ...redis.connection, maxRetriesPerRequest: null },
      2000,
      `await code(remote.run("job", {}));
      await code(connect(queue, { offlineTimeout: 200 }).run("later", {}));
      await queue.close();
      console.log("closed");`,
    );
    await expect.poll(() => queue.getWaitingCount()).toBe(1);
    await redis.stop("SIGKILL");
    const { code, stdout } = await running;
    expect([code, stdout]).toEqual([0, expect.stringMatching(/^(ERR_QUEUE_UNREACHABLE \w+\n){2}closed\n$/)]);
  });

  // Before that, a bare queue cannot be closed until it has connected.
  test.skipIf(isBefore("5.81"))("does not wait for one that was never there", async () => {
    const { redis } = await setUp();
    await redis.stop();
    const { code, stdout } = await producer(
      redis.connection,
      300,
      `await code(remote.run("job", {}));
      await code(remote.follow("1"));
      await queue.close();`,
    );
    expect([code, stdout]).toEqual([0, "ERR_QUEUE_UNREACHABLE ECONNREFUSED\n".repeat(2)]);
  });
});

test.each([
  ["wrong", { password: "not-the-password" }, "WRONGPASS"],
  ["missing", {}, "NOAUTH"],
])("a %s password is reported as that, without waiting for offlineTimeout", async (_, given, reply) => {
  const { redis, client } = await setUp();
  await client.config("SET", "requirepass", "the-password");
  const connection = new Redis({ ...redis.connection, ...given }).on("error", () => {});
  onTestFinished(() => connection.disconnect());
  const queue = new Queue("work", { connection }).on("error", () => {});
  const remote = connect(queue, { ...QUIET, offlineTimeout: 600_000 });
  onTestFinished(remote.close);
  for (const call of [() => remote.run("job", {}), () => remote.follow("1")]) {
    expect(await rejection(call())).toMatchObject({
      code: "ERR_QUEUE_AUTH",
      message: expect.stringContaining(`password for the queue "work": ${reply}`),
    });
  }
});

test("a poll that Redis refuses is repeated no sooner than any other", async () => {
  const { remote, queue, client } = await setUp({ offlineTimeout: 2000 });
  const failure = rejection(remote.run("job", {}));
  await expect.poll(() => queue.getWaitingCount()).toBe(1);
  await client.set("bull:work:1", "not a hash");
  expect(await failure).toMatchObject({ code: "ERR_QUEUE_UNREACHABLE" });
  const [, refusals] = /errorstat_WRONGTYPE:count=(\d+)/.exec(await client.info("errorstats"));
  expect(Number(refusals)).toBeLessThanOrEqual(5);
});

test("an ordinary ioredis client works, under a prefix too, and stays open", async () => {
  const { redis, worker } = await setUp();
  const connection = new Redis(redis.connection);
  onTestFinished(() => connection.disconnect());
  const remote = connect(new Queue("work", { connection, prefix: "app" }), QUIET);
  await worker("processor(() => 1)", { prefix: "app" });
  expect(await remote.run("one", {})).toBe(1);
  await remote.close();
  expect(await connection.ping()).toBe("PONG");
});

test.skipIf(isBefore("6"))("so does a node-redis client", async () => {
  const kit = await setUp();
  const connection = await createClient({ socket: kit.redis.connection })
    .on("error", () => {})
    .connect();
  onTestFinished(() => connection.destroy());
  const remote = connect(new Queue("work", { connection }), QUIET);
  onTestFinished(remote.close);
  const cancel = cancelable({ ...kit, remote });
  await expect.poll(() => kit.queue.count()).toBe(1);
  await cancel();
  expect(await kit.queue.count()).toBe(0);
  await kit.worker("processor(() => 1)");
  expect(await remote.run("one", {}, { jobId: "one" })).toBe(1);
});

test.skipIf(isBefore("6"))("a backend other than Redis is refused before any job is added", () => {
  const backend = Object.assign(new EventEmitter(), { waitUntilReady: () => new Promise(() => {}) });
  expect(() => connect(new Queue("work", { connection: {} }, () => backend))).toThrow(
    '"work" is not stored in Redis',
  );
});

test("a worker on such a backend still runs its jobs", async () => {
  const queue = { toKey: (name) => name, getBackend: () => ({}) };
  const job = { id: "1", name: "job", opts: {}, attemptsStarted: 2, queue };
  const work = (t) => {
    t.log("working");
    return "done";
  };
  expect(await processor(work, { mode: "quiet" })(job)).toBe("done");
});
