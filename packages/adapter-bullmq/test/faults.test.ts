import { connect } from "@tasklight/adapter-bullmq";
import { Queue } from "bullmq";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { sink } from "../../../test-support/sink.ts";
import { MISSED, needRedis, network, QUICK_STALL, rejection, release, setUp } from "./support.ts";

needRedis();

const STREAM = "bull:work:events";
const LOST = "The worker was lost: it died, or did not renew the job's lock";
const GATED = `processor(async (t, job) => {
  await wrap("Step", async (step) => { step.log("before"); await go(); step.log("after"); });
  if (job.name === "bad") throw Object.assign(new RangeError("no good"), { code: "E_BAD" });
  return process.pid;
})`;

describe("a worker that is lost in a job", () => {
  test("killed: the job ends once, on another worker, and the lost attempt's tasks have failed", async () => {
    const { remote, seen, worker, workerProcess, shows, retries, expireLock } = await setUp();
    const first = await workerProcess(GATED, QUICK_STALL);
    const running = remote.run("job", {});
    await shows("Step: running");
    const second = await worker(GATED, QUICK_STALL);
    first.child.kill("SIGKILL");
    await first.ended();
    await expireLock();
    second.go();
    expect(await running).toBe(process.pid);
    expect(seen.tree()).toBe(`job: succeeded\n  Step: failed (${LOST})\n  Step: succeeded`);
    expect(retries()).toMatchObject([{ attempt: 2, attempts: 2, error: { code: "ERR_JOB_STALLED" } }]);
  });

  test("frozen: what it says when it wakes does not count", async () => {
    const { remote, seen, worker, workerProcess, shows, client, expireLock } = await setUp();
    const first = await workerProcess(GATED, QUICK_STALL);
    const running = remote.run("job", {});
    await shows("Step: running");
    const second = await worker(GATED, QUICK_STALL);
    first.child.kill("SIGSTOP");
    await expireLock();
    await shows(`Step: failed (${LOST})\n  Step: running`);
    first.child.kill("SIGCONT");
    first.go();
    await expect.poll(async () => String(await client.xrange(STREAM, "-", "+"))).toContain("succeeded");
    second.go();
    expect(await running).toBe(process.pid);
    expect(seen.tree()).toBe(`job: succeeded\n  Step: failed (${LOST})\n  Step: succeeded`);
  });

  test("too often: the job fails with BullMQ's reason, and so does a task that did not await it", async () => {
    const { remote, wrap, worker, workerProcess, shows, expireLock } = await setUp();
    const first = await workerProcess(GATED, QUICK_STALL);
    const running = rejection(wrap("Film", () => void remote.run("job", {})));
    await shows("Step: running");
    first.child.kill("SIGKILL");
    await first.ended();
    await expireLock();
    await worker(GATED, { ...QUICK_STALL, maxStalledCount: 0 });
    expect(await running).toMatchObject({ message: "job stalled more than allowable limit" });
  });
});

describe("when Redis or the way to it fails", () => {
  test("a restart with its data loses no line, and the job's outcome stands", async () => {
    const { remote, redis, workerProcess, logs, warnings } = await setUp({ persists: true });
    const { go, child, stderr } = await workerProcess(GATED);
    const running = remote.run("job", {});
    await expect.poll(logs).toEqual(["before"]);
    await redis.stop();
    go();
    await expect.poll(stderr).toContain("✓ job:");
    await redis.start();
    expect(await running).toBe(child.pid);
    expect([logs(), warnings()]).toEqual([["before", "after"], []]);
  });

  test("a restart without its data gives an error that says so, and later jobs run", async () => {
    const { remote, redis, seen, workerProcess, shows } = await setUp();
    const { go } = await workerProcess(GATED, { concurrency: 2 });
    const running = rejection(remote.run("job", {}));
    await shows("Step: running");
    await redis.stop("SIGKILL");
    await redis.start();
    expect(await running).toMatchObject({
      code: "ERR_JOB_REMOVED",
      message: expect.stringContaining("Redis lost it"),
    });
    expect(seen.tree()).toMatch(/^job: failed.*\n {2}Step: failed/);
    go();
    go();
    expect(await remote.run("next", {})).toEqual(expect.any(Number));
  });

  test("a dropped connection is caught up on, even for a job that is removed as it completes", async () => {
    const net = network();
    const { remote, worker, logs, warnings, client } = await setUp({ through: net.through });
    const { go } = await worker(GATED);
    const running = remote.run("job", {}, { removeOnComplete: true });
    await expect.poll(logs).toEqual(["before"]);
    net.cut();
    go();
    await expect.poll(() => client.exists("bull:work:1")).toBe(0);
    net.mend();
    expect(await running).toBe(process.pid);
    expect([logs(), warnings()]).toEqual([["before", "after"], []]);
  });

  test.each([
    ["good", "completed", { status: "fulfilled" }],
    ["bad", "failed", { reason: { name: "RangeError", message: "no good", code: "E_BAD" } }],
  ])(
    "if the stream was trimmed meanwhile, a %s job's outcome stands and the gap is marked",
    async (name, set, ending) => {
      const net = network();
      const { remote, seen, worker, logs, warnings, client } = await setUp({ through: net.through });
      const { go } = await worker(GATED);
      const running = Promise.allSettled([remote.run(name, {})]);
      await expect.poll(logs).toEqual(["before"]);
      net.cut();
      go();
      await expect.poll(() => client.zcard(`bull:work:${set}`)).toBe(1);
      await client.xtrim(STREAM, "MAXLEN", 0);
      net.mend();
      expect(await running).toMatchObject([ending]);
      expect(warnings()).toEqual([MISSED]);
      expect(seen.tree()).toContain("Step: canceled (Its end was missed)");
    },
  );

  test("after a gap in a running job, tasks that began in it show", async () => {
    const net = network();
    const { remote, seen, worker, logs, client } = await setUp({ through: net.through });
    const { go } = await worker(`processor(async (t) => {
      t.log("one");
      await go();
      await wrap("Outer", () => wrap("Inner", async (inner) => { inner.log("two"); await go(); inner.log("three"); }));
    })`);
    const running = remote.run("job", {});
    await expect.poll(logs).toEqual(["one"]);
    net.cut();
    go();
    await expect.poll(async () => String(await client.xrange(STREAM, "-", "+"))).toContain("two");
    await client.xtrim(STREAM, "MAXLEN", 0);
    net.mend();
    go();
    await running;
    expect(logs()).toEqual(["one", "three"]);
    expect(seen.tree()).toBe(`job: warned\n  warning: ${MISSED}\n  Outer: succeeded\n    Inner: succeeded`);
  });

  test("a Redis that goes away for good fails what is in flight", async () => {
    const { remote, redis, queue } = await setUp({ offlineTimeout: 1000 });
    const running = rejection(remote.run("job", {}));
    await expect.poll(() => queue.getWaitingCount()).toBe(1);
    await redis.stop();
    expect(await running).toMatchObject({ code: "ERR_QUEUE_UNREACHABLE", cause: expect.any(Error) });
  });

  test.runIf(release.isDefault)("connections that go silent are replaced", async () => {
    const net = network();
    const timers = vi.spyOn(globalThis, "setInterval");
    const { remote, worker, logs } = await setUp({ through: net.through, offlineTimeout: 600_000 });
    const { go } = await worker(GATED);
    const running = remote.run("job", {});
    await expect.poll(logs).toEqual(["before"]);
    net.freeze();
    go();
    // Three of the four seconds of silence.
    const eachSecond = timers.mock.calls.filter(([, ms]) => ms === 1000);
    for (let second = 0; second < 3; second++) for (const [tick] of eachSecond) tick();
    expect(await running).toBe(process.pid);
  });
});

describe("a call does not get the value of a later job with its id", () => {
  const ECHO = "async (job) => job.data";

  test.each([
    ["in the stream", {}, false],
    ["when the stream has been trimmed", {}, true],
    ["when that job is gone too", { removeOnComplete: true }, true],
  ])("after Redis lost its data: %s", async (_, options, isTrimmed) => {
    const net = network();
    const { remote, redis, worker, client, queue } = await setUp({ through: net.through });
    const alice = rejection(remote.run("invoice", "alice"));
    // On the producer's own connection, so that its `add` has been answered and is not sent again.
    await expect.poll(() => queue.getWaitingCount()).toBe(1);
    net.cut();
    await client.flushall();
    const other = new Queue("work", { connection: redis.connection });
    onTestFinished(() => other.close());
    expect(await other.add("invoice", "bob", options)).toMatchObject({ id: "1" });
    if (isTrimmed) await client.xtrim(STREAM, "MAXLEN", 0);
    await worker(ECHO);
    await expect.poll(async () => String(await client.xrange(STREAM, "-", "+"))).toContain("completed");
    net.mend();
    expect(await alice).toMatchObject({ code: "ERR_JOB_REMOVED" });
  });

  test("after a drain, with a custom id", async () => {
    const { remote, queue, worker } = await setUp();
    const alice = rejection(remote.run("invoice", "alice", { jobId: "same" }));
    await expect.poll(() => queue.getWaitingCount()).toBe(1);
    await queue.drain();
    const bob = remote.run("invoice", "bob", { jobId: "same" });
    await worker(ECHO);
    expect([(await alice).code, await bob]).toEqual(["ERR_JOB_REMOVED", "bob"]);
  });

  test("and a job that is added after the loss gets its own", async () => {
    const { remote, queue, worker } = await setUp();
    await worker(ECHO);
    for (const data of ["before", "after"]) {
      expect(await remote.run("job", data, { removeOnComplete: true })).toBe(data);
      await queue.obliterate();
    }
  });

  test("but a mere trim does not cost a job that is removed as it completes its value", async () => {
    const net = network();
    const { remote, worker, client, queue } = await setUp({ through: net.through });
    const running = remote.run("job", "mine", { removeOnComplete: true });
    await expect.poll(() => queue.getWaitingCount()).toBe(1);
    net.cut();
    await client.xtrim(STREAM, "MAXLEN", 0);
    await worker(ECHO);
    await expect.poll(() => client.exists("bull:work:1")).toBe(0);
    net.mend();
    expect(await running).toBe("mine");
  });
});

test.each(["remove", "drain", "obliterate"])("jobs that are taken away by %s reject", async (how) => {
  const { remote, queue } = await setUp();
  const count = how === "remove" ? 1 : 350;
  const running = Array.from({ length: count }, () => rejection(remote.run("job", {})));
  await expect.poll(() => queue.getWaitingCount()).toBe(count);
  await (how === "remove" ? queue.remove("1") : queue[how]());
  expect((await Promise.all(running)).map(({ code }) => code)).toEqual(Array(count).fill("ERR_JOB_REMOVED"));
});

test("a job that is removed as it ends gives its value or its error, and is then not found", async () => {
  const { remote, worker } = await setUp();
  const { go } = await worker(GATED);
  go();
  go();
  expect(await remote.run("good", {}, { removeOnComplete: true })).toBe(process.pid);
  expect(await rejection(remote.run("bad", {}, { removeOnFail: true }))).toMatchObject({ code: "E_BAD" });
  expect(await rejection(remote.follow("1"))).toMatchObject({ code: "ERR_JOB_NOT_FOUND" });
});

describe.runIf(release.isDefault)("a flood", () => {
  test("of a million lines neither fills Redis nor crowds out other jobs, and every line is shown or counted", async () => {
    const { remote, seen, worker, client, warnings } = await setUp();
    await worker(
      `processor(async (t, job) => {
        if (job.name === "quiet") return t.log("a word");
        for (let i = 0; i < 1e6; i++) {
          t.log("line " + i);
          if (i === 5e5) t.warn("halfway");
          if (i % 1000 === 0) await new Promise(setImmediate);
        }
      }, { mode: "quiet" })`,
      { concurrency: 2 },
    );
    await Promise.all([
      remote.run("flood", {}),
      ...Array.from({ length: 20 }, () => remote.run("quiet", {})),
    ]);
    const { id } = seen.summaries.find(({ title }) => title === "flood");
    const lines = seen.events
      .filter((event) => event.id === id && event.type === "log")
      .map(({ message }) => message);
    const counted = lines.map((line) => Number(/^\[(\d+) lines? left out/.exec(line)?.[1] ?? 1));
    expect([counted.reduce((sum, count) => sum + count), lines[0], lines.at(-1)]).toEqual([
      1e6,
      "line 0",
      "line 999999",
    ]);
    expect(warnings()).toEqual(["halfway"]);
    expect(seen.summaries.filter(({ logs }) => logs[0] === "a word")).toHaveLength(20);
    expect(await client.memory("USAGE", STREAM, "SAMPLES", 0)).toBeLessThan(8 * 2 ** 20);
    expect(await client.xlen(STREAM)).toBeLessThan(1000);
    expect(await client.xrange(STREAM, "-", "+", "COUNT", 3).then(String)).toContain("added");
  });

  test("of tasks is counted, and a failure among them still shows", async () => {
    const { remote, seen, worker, client, logs } = await setUp();
    await worker(`processor(async () => {
      for (let i = 0; i < 20000; i++) await wrap("Item", () => {});
      await wrap("Last", () => { throw new Error("broken"); }).catch(() => {});
    }, { mode: "quiet" })`);
    await remote.run("many", {});
    const leftOut = Number(/^\[(\d+) tasks left out/.exec(logs().at(-1))[1]);
    expect(seen.summaries.filter(({ title }) => title === "Item").length + leftOut).toBe(20_000);
    expect(seen.tree()).toContain("Last: failed (broken)");
    expect(await client.memory("USAGE", STREAM, "SAMPLES", 0)).toBeLessThan(8 * 2 ** 20);
  });

  test("does not trim a stream below the queue's own limit", async () => {
    const { remote, worker, client } = await setUp({
      queueOptions: { streams: { events: { maxLen: 50_000 } } },
    });
    await Promise.all(Array.from({ length: 12_000 }, () => client.xadd(STREAM, "*", "event", "filler")));
    await worker("processor(() => {})");
    for (const name of ["one", "two"]) await remote.run(name, {});
    expect(await client.xlen(STREAM)).toBeGreaterThan(12_000);
  });
});

test("damaged and huge events are passed over with a notice, and text stays text", async () => {
  const { queue, worker, client } = await setUp();
  const notices = [];
  vi.spyOn(process.stderr, "write").mockImplementation((text) => notices.push(String(text)) > 0);
  const { stream, text } = sink();
  const remote = connect(queue, { stream, signals: false, ci: "github" });
  onTestFinished(remote.close);
  const { go } = await worker(`processor(async (t) => {
    t.log("up");
    await go();
    await wrap("Title\\x1b[2J", (step) => step.log("\\x1b]52;c;aGk=\\x07clip\\n::error::forged"));
    t.log("x".repeat(5e6));
    return "true value";
  })`);
  const running = remote.run("job", {});
  await expect.poll(text).toContain("up");
  const add = (fields) => client.xadd(STREAM, "*", ...Object.entries({ jobId: "1", ...fields }).flat());
  const batch = { event: "tasklight", attempt: 1, startedAt: 0, number: 1 };
  await add({ event: "tasklight" });
  await add({ ...batch, lines: '{"tasklight":1,"type":"log"' });
  await add({ ...batch, lines: "x".repeat(3e6) });
  await add({ ...batch, lines: "{}", number: "-1" });
  await add({ ...batch, lines: '{"tasklight":2}' });
  await add({ event: "completed", returnvalue: "{not json" });
  await add({ event: "completed" });
  await add({ event: "progress", data: "{not json" });
  go();
  expect(await running).toBe("true value");
  expect(
    notices.join("").match(/tasklight: passed over a damaged event from the queue "work"/g),
  ).toHaveLength(7);
  expect(text()).toMatch(/clip[\s\S]*forged[\s\S]*characters cut/);
  expect(text()).not.toMatch(/\x1b\[2J|\x1b\]52|^\s*::error::forged/m);
});
