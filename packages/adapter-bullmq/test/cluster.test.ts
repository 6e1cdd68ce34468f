import { connect, processor } from "@tasklight/adapter-bullmq";
import { Queue, Worker } from "bullmq";
import { Cluster, Redis } from "ioredis";
import { wrap } from "tasklight";
import { expect, onTestFinished, test, vi } from "vitest";
import { redisServer } from "../../../test-support/redis.ts";
import { cancelable, needRedis } from "./support.ts";

needRedis();

const QUIET = { mode: "quiet", signals: false };

/** A Redis Cluster of two nodes, and a function that gives the options of a new client of it. */
async function cluster() {
  const servers = await Promise.all([0, 1].map(() => redisServer({ isCluster: true })));
  const nodes = servers.map(({ connection }) => new Redis(connection));
  await Promise.all(
    nodes.map((node, half) => node.cluster("ADDSLOTSRANGE", half * 8192, half * 8192 + 8191)),
  );
  const [, busPort] = await nodes[1].config("GET", "cluster-port");
  await nodes[0].cluster("MEET", servers[1].connection.host, servers[1].connection.port, busPort);
  for (const node of nodes) {
    await expect.poll(() => node.cluster("INFO"), { interval: 50 }).toContain("cluster_state:ok");
    node.disconnect();
  }
  return () => {
    const connection = new Cluster([servers[0].connection]);
    onTestFinished(() => connection.disconnect());
    return { connection, prefix: "{app}" };
  };
}

function producerOn(options) {
  const queue = new Queue("work", options);
  const remote = connect(queue, QUIET);
  onTestFinished(remote.close);
  return { queue, remote, client: options.connection };
}

/** Makes a slow network for `client`: `between` runs ahead of each piece that `split` makes of one of its writes. */
function slowDown(client, between, split) {
  let sending = Promise.resolve();
  const spies = client.nodes("master").flatMap(({ stream: socket }) => {
    if (!socket) return [];
    const write = socket._write.bind(socket);
    const send = (chunks, done) => {
      const bytes = Buffer.concat(chunks.map(({ chunk }) => Buffer.from(chunk)));
      for (const piece of split(bytes.toString("latin1")))
        sending = sending.then(between).then(() => new Promise((sent) => write(piece, "latin1", sent)));
      done();
    };
    return [
      vi.spyOn(socket, "_writev").mockImplementation(send),
      vi.spyOn(socket, "_write").mockImplementation((chunk, _encoding, done) => send([{ chunk }], done)),
    ];
  });
  return async () => {
    await sending;
    for (const spy of spies) spy.mockRestore();
  };
}

test("on a cluster, jobs run and are canceled, and no call gets the value of another's job", async () => {
  const newClient = await cluster();
  const [alice, bob] = [producerOn(newClient()), producerOn(newClient())];
  const cancel = cancelable({ remote: alice.remote, wrap: (...args) => wrap(...args, QUIET) });
  await expect.poll(() => alice.queue.count()).toBe(1);
  await cancel();
  expect(await alice.queue.count()).toBe(0);

  const ran = [];
  const echo = processor((_t, { data }) => ran.push(data) && data, { mode: "quiet" });
  const worker = new Worker("work", echo, newClient());
  onTestFinished(() => worker.close(true));
  expect(await Promise.all([alice.remote.run("a", 1), alice.remote.run("b", 2, { jobId: "b" })])).toEqual([
    1, 2,
  ]);

  const run = ({ remote }, data) => remote.run("job", data, { jobId: "report", removeOnComplete: true });
  /** One of Bob's jobs comes and goes ahead of each piece, and Alice's own has gone before she hears of it. */
  async function race(data, split) {
    const restore = slowDown(alice.client, () => run(bob, "bob"), split);
    const add = alice.queue.add.bind(alice.queue);
    const spy = vi.spyOn(alice.queue, "add").mockImplementation(async (...args) => {
      const job = await add(...args);
      await expect.poll(() => bob.queue.getJob("report")).toBeUndefined();
      return job;
    });
    const [result] = await Promise.allSettled([run(alice, data)]);
    spy.mockRestore();
    await restore();
    expect(ran).toContain(data);
    return result.value ?? result.reason.message;
  }
  expect(await race("whole", (text) => [text])).toBe("whole");
  // Redis reads a large write in parts, and serves other clients between them.
  expect(await race("in parts", (text) => text.split(/(?=\*\d+\r\n\$\d+\r\neval)/i))).toMatch(
    /^Several jobs had the id report /,
  );
});
