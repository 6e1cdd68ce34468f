import { connect, processor } from "@tasklight/adapter-bullmq";
import { FlowProducer, QueueEvents } from "bullmq";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { sink } from "../../../test-support/sink.ts";
import { collector, pathsOf } from "../../adapter-otel/test/support.ts";
import { needRedis, program, rejection, release, setUp } from "./support.ts";

needRedis();

const FAILS = `() => {
  const cause = Object.assign(new TypeError("no disk"), { code: "ENOSPC" });
  throw Object.assign(new RangeError("cannot render", { cause }), { code: "E_RENDER" });
}`;
const FAILURE = {
  name: "RangeError",
  message: "cannot render",
  code: "E_RENDER",
  cause: { name: "TypeError", message: "no disk", code: "ENOSPC" },
};

describe("run", () => {
  test("is pending until a worker takes the job, then shows its tasks, logs and progress live", async () => {
    const { remote, seen, wrap, workerProcess, shows, logs, queue } = await setUp();
    const film = wrap("Film", () => remote.run("render", { scene: 7 }));
    await expect.poll(() => queue.getWaitingCount()).toBe(1);
    expect(seen.tree()).toBe("Film: running\n  render: pending");
    const { go, stderr } = await workerProcess(`processor(async (t, job) => {
      t.log("scene " + job.data.scene);
      await wrap("Encode", (encode) => { encode.progress(3, 4); return go(); });
      t.fields({ fps: 24 });
      t.succeed("96 frames");
      return { frames: 96 };
    })`);
    await shows("  render: running\n    Encode: running");
    await expect
      .poll(() => seen.events.find(({ type }) => type === "progress"))
      .toMatchObject({ done: 3, total: 4 });
    expect(logs()).toEqual(["scene 7"]);
    go();
    expect(await film).toEqual({ frames: 96 });
    expect(seen.tree()).toBe(
      "Film: succeeded\n  render: succeeded (96 frames) fps=24\n    Encode: succeeded",
    );
    await expect.poll(stderr).toMatch(/render.*scene 7[\s\S]*✓ render › Encode/);
    expect(await queue.getJob("1")).toMatchObject({ data: { scene: 7 }, progress: 0 });
  });

  test("keeps a failure's name, message, code and cause, and prints it once", async () => {
    const { queue, worker } = await setUp();
    const { stream, text } = sink();
    const remote = connect(queue, { stream, signals: false });
    onTestFinished(remote.close);
    await worker(`processor((t) => { t.hint("free some space"); return wrap("Encode", ${FAILS}); })`);
    expect(await rejection(remote.run("render", {}))).toMatchObject(FAILURE);
    expect(text().match(/cannot render/g)).toHaveLength(1);
    expect(text()).toContain("free some space");
  });

  test("fails for a thrown null, and for a value that cannot be stored", async () => {
    const { remote, worker } = await setUp();
    const { stderr } = await worker(
      `processor((t, job) => { if (job.name === "null") throw null; return 1n; })`,
    );
    expect(await rejection(remote.run("null", {}))).toMatchObject({ message: "null" });
    expect(await rejection(remote.run("big", {}))).toMatchObject({ name: "TypeError" });
    await expect.poll(stderr).toContain("✗ big");
  });

  test("fails for a task that nothing awaited on the worker, and fails its own parent if nothing awaits it", async () => {
    const { remote, worker, wrap, queue } = await setUp();
    await worker(`processor(() => void wrap("Upload", ${FAILS}))`);
    expect(await rejection(wrap("Film", () => void remote.run("render", {})))).toMatchObject(FAILURE);
    expect(await queue.getJobState("1")).toBe("failed");
  });

  test("shows BullMQ's retries as attempts", async () => {
    const { remote, seen, worker, retries } = await setUp();
    await worker(`processor((t, job) => wrap("Try", () => {
      if (job.attemptsMade < 2) throw new Error("flake " + job.attemptsMade);
    }))`);
    await remote.run("flaky", {}, { attempts: 4, backoff: 20 });
    expect(retries()).toMatchObject([
      { attempt: 2, attempts: 4, error: { message: "flake 0" } },
      { attempt: 3, attempts: 4, error: { message: "flake 1" } },
    ]);
    expect(seen.tree()).toBe(
      "flaky: succeeded\n  Try: failed (flake 0)\n  Try: failed (flake 1)\n  Try: succeeded",
    );
    expect(seen.summaries.at(-1).attempts).toBe(3);
  });

  test("takes a job that delays itself, or waits for children, as no failure", async () => {
    const { remote, seen, worker, retries, queue, redis } = await setUp();
    const { stderr } = await worker(`processor(async (t, job, token) => {
      if (job.name === "child") return 5;
      if (job.attemptsStarted === 1) {
        await job.moveToDelayed(Date.now() + 20, token);
        throw new DelayedError();
      }
      if (job.attemptsStarted === 2) {
        const queue = new Queue("work", { connection });
        await queue.add("child", {}, { parent: { id: job.id, queue: job.queueQualifiedName } });
        await queue.close();
        if (await job.moveToWaitingChildren(token)) throw new WaitingChildrenError();
      }
      return Object.values(await job.getChildrenValues());
    })`);
    expect(await remote.run("steps", {})).toEqual([5]);
    expect([seen.tree(), retries()]).toEqual(["steps: succeeded", []]);
    expect(seen.events.map(({ status }) => status).filter(Boolean)).toEqual([
      "delayed",
      "waiting for its children",
    ]);
    expect(stderr()).not.toContain("✗");

    const flows = new FlowProducer({ connection: redis.connection });
    onTestFinished(() => flows.close());
    const children = [{ name: "child", queueName: queue.name }];
    const { job } = await flows.add({ name: "child", queueName: queue.name, children });
    expect(await remote.follow(job.id)).toBe(5);
  });

  test("loses nothing that a job reports after it has delayed itself", async () => {
    const { remote, seen, worker, logs, queue, shows } = await setUp();
    const { go } = await worker(`processor(async (t, job, token) => {
      if (job.attemptsStarted > 1) return;
      await wrap("Put off", async (step) => {
        await go();
        await job.moveToDelayed(Date.now() + 600000, token);
        step.log("later");
      });
      throw new DelayedError();
    })`);
    const running = remote.run("job", {});
    await shows("Put off: running");
    go();
    await shows("Put off: succeeded");
    await (await queue.getJob("1")).promote();
    await running;
    expect([seen.tree(), logs()]).toEqual(["job: succeeded\n  Put off: succeeded", ["later"]]);
  });

  test("keeps what a canceled job goes on to do out of the next job", async () => {
    const { remote, seen, worker, shows } = await setUp();
    const { go, said } = await worker(`processor(async (t, job) => {
      if (job.name === "slow") {
        t.cancel("late");
        await go();
        await wrap("Stray", () => {}).catch(() => say("refused"));
      } else await wrap("Step", go);
    }, { grace: 0 })`);
    await rejection(remote.run("slow", {}));
    const next = remote.run("next", {});
    await shows("Step: running");
    go();
    await said("refused");
    go();
    await next;
    expect(seen.tree()).toBe("slow: canceled (late)\nnext: succeeded\n  Step: succeeded");
  });

  test("that times out cancels its job", async () => {
    const { worker, queue } = await setUp();
    await worker(`processor((t) => wrap("Step", aborted))`);
    const late = connect(queue, { mode: "quiet", signals: false, timeout: 300 });
    onTestFinished(late.close);
    expect(await rejection(late.run("job", {}))).toMatchObject({ name: "TimeoutError" });
    expect(await queue.getJobState("1")).toMatch(/failed|unknown/);
  });

  test("that times out shows the last lines of the step that was running", async () => {
    const { worker, shows, remote, seen } = await setUp({ timeout: 600_000 });
    await worker(`processor(() => wrap("Step", aborted))`);
    const timers = vi.spyOn(globalThis, "setTimeout");
    const running = rejection(remote.run("job", {}));
    await shows("Step: running");
    timers.mock.calls.find(([, ms]) => ms === 600_000)[0]();
    expect(await running).toMatchObject({ name: "TimeoutError" });
    expect(seen.events).toContainEqual(expect.objectContaining({ title: "Step", evidence: true }));
  });

  test("of an id that is taken joins that job, running or finished", async () => {
    const { remote, worker, logs, warnings } = await setUp();
    const { go } = await worker(
      `processor(async (t, job) => { t.log("once"); await go(); return job.data; })`,
    );
    const first = remote.run("job", 1, { jobId: "same" });
    await expect.poll(logs).toEqual(["once"]);
    const second = remote.run("job", 2, { jobId: "same" });
    await expect.poll(logs).toEqual(["once", "once"]);
    go();
    expect([await first, await second, await remote.run("job", 3, { jobId: "same" })]).toEqual([1, 1, 1]);
    expect(warnings()).toEqual([]);
  });

  test.runIf(release.isDefault)(
    "of thousands of jobs at once loses nothing, on one subscription",
    async () => {
      const { remote, worker, client, logs, warnings, queue } = await setUp();
      await worker(`processor((t, job) => { t.log("hi"); return job.data; }, { mode: "quiet" })`, {
        concurrency: 20,
      });
      const numbers = Array.from({ length: 3000 }, (_, n) => n + 1);
      const all = Promise.all(numbers.map((n) => remote.run("n", n, { removeOnComplete: true })));
      await expect.poll(() => logs().length).toBeGreaterThan(0);
      expect((await client.client("LIST")).trim().split("\n").length).toBeLessThan(10);
      expect(await all).toEqual(numbers);
      expect([logs().length, warnings(), await queue.getCompletedCount()]).toEqual([3000, [], 0]);
    },
  );

  test("shows no secret of either side, and stores none of the worker's in its events", async () => {
    const { secret } = await import("tasklight");
    const { remote, workerProcess, logs, client } = await setUp();
    secret("producers-key");
    await workerProcess(`processor((t, job) => t.log(secret("workers-key"), job.data))`);
    await remote.run("keys", "producers-key");
    expect(logs()).toEqual(["*** ***"]);
    expect(JSON.stringify(await client.xrange("bull:work:events", "-", "+"))).not.toContain("workers-key");
  });

  test("shows a wait for a limit, and a service with its readiness", async () => {
    const { remote, seen, worker, shows } = await setUp();
    const { go } = await worker(`processor(async () => {
      const lock = limit({ name: "the lock", concurrency: 1 });
      await service("Database", (t) => { t.log("listening"); return aborted(t); }, { ready: /listening/ });
      await Promise.all(["a", "b"].map((title) => wrap(title, go, { limit: lock })));
    })`);
    const running = remote.run("job", {});
    await shows("a: running\n  b: pending");
    for (const part of [{ service: true }, { ready: "listening" }, { waitingFor: "the lock" }])
      await expect.poll(() => seen.events).toContainEqual(expect.objectContaining(part));
    go();
    go();
    await running;
  });

  test("keeps the last lines of a step that a time-out stopped, even past the job's quota", async () => {
    const { remote, seen, worker, logs } = await setUp();
    await worker(`processor(async (t) => {
      for (let i = 0; i < 3000; i++) t.log("x".repeat(1000));
      await wrap("Slow", () => wrap("Stuck", (step) => { step.log("last words"); return aborted(step); }), { timeout: 1 });
    }, { mode: "quiet" })`);
    await rejection(remote.run("job", {}));
    expect(seen.events).toContainEqual(expect.objectContaining({ title: "Stuck", evidence: true }));
    expect(logs()).toContain("last words");
  });

  test("masks a secret that is registered while its line waits for a batch", async () => {
    const { remote, workerProcess, logs } = await setUp();
    await workerProcess(`processor((t) => { t.log("key late-key"); secret("late-key"); })`);
    await remote.run("job", {});
    expect(logs()).toEqual(["key ***"]);
  });
});

describe("follow", () => {
  test("shows a running job from its beginning, and a cancel only stops the watching", async () => {
    const { remote, seen, wrap, worker, queue, shows, logs, client } = await setUp();
    const { go } = await worker(
      `processor(async (t) => { t.log("early"); await wrap("Step", go); return "done"; })`,
    );
    const { id } = await queue.add("theirs", {});
    await expect
      .poll(async () => String(await client.xrange("bull:work:events", "-", "+")))
      .toContain("Step");
    const controller = new AbortController();
    const glance = rejection(wrap(controller.signal, "Glance", () => remote.follow(id)));
    await shows("  theirs: running\n    Step: running");
    controller.abort();
    await glance;
    const following = remote.follow(id);
    await expect.poll(logs).toEqual(["early", "early"]);
    go();
    expect(await following).toBe("done");
    expect(seen.tree()).toBe(
      "Glance: canceled\n  theirs: canceled\n    Step: canceled\ntheirs: succeeded\n  Step: succeeded",
    );
  });

  test("gives the value or the whole error of a job that has finished", async () => {
    const { remote, seen, worker, queue, client } = await setUp();
    await worker(`processor((t, job) => job.name === "good" ? 42 : (${FAILS})())`);
    const [good, bad] = [await queue.add("good", {}), await queue.add("bad", {})];
    await expect.poll(() => bad.getState()).toBe("failed");
    await client.del("bull:work:events");
    expect(await remote.follow(good.id)).toBe(42);
    expect(await rejection(remote.follow(bad.id))).toMatchObject(FAILURE);
    expect(seen.tree()).toBe("good: succeeded\nbad: failed (cannot render)");
  });

  test("names a job that does not exist", async () => {
    const { remote, warnings } = await setUp();
    expect(await rejection(remote.follow("404"))).toMatchObject({
      code: "ERR_JOB_NOT_FOUND",
      message: expect.stringContaining('no job 404 in the queue "work"'),
    });
    expect(warnings()).toEqual([]);
  });
});

describe("with plain BullMQ on the other side", () => {
  test("a plain worker's progress, retries, value and error show", async () => {
    const { remote, seen, worker, retries, warnings } = await setUp();
    await worker(`async (job) => {
      await job.updateProgress(40);
      if (job.name === "bad" || job.attemptsMade === 0) throw new RangeError("out of range");
      return "plain";
    }`);
    expect(await remote.run("good", {}, { attempts: 2 })).toBe("plain");
    expect(await rejection(remote.run("bad", {}))).toMatchObject({
      name: "RangeError",
      message: "out of range",
    });
    expect(retries()).toMatchObject([{ attempt: 2, attempts: 2, error: { message: "out of range" } }]);
    expect(seen.events.find(({ type }) => type === "progress")).toMatchObject({ fraction: 0.4 });
    expect(warnings()).toEqual([]);
  });

  test("a plain producer gets the value or the failure", async () => {
    const { queue, redis, worker } = await setUp();
    const events = new QueueEvents("work", { connection: redis.connection, lastEventId: "0" });
    onTestFinished(() => events.close());
    await worker(
      `processor((t, job) => { t.log("hello"); return job.name === "good" ? 42 : (${FAILS})(); })`,
    );
    expect(await (await queue.add("good", {})).waitUntilFinished(events)).toBe(42);
    await expect((await queue.add("bad", {})).waitUntilFinished(events)).rejects.toThrow("cannot render");
  });
});

test("with the OpenTelemetry plugin on both sides, a job is in its producer's trace", async () => {
  const { redis, workerProcess } = await setUp();
  const { spans, preamble } = await collector();
  const onWorker = preamble.replace(/import .* from "tasklight";/, "");
  await workerProcess(`processor(() => wrap("Encode", (t) => t.log("encoded")))`, {}, onWorker);
  const { code } = await program(`${preamble}
      import { connect } from "@tasklight/adapter-bullmq";
      import { Queue } from "bullmq";
      const queue = new Queue("work", { connection: ${JSON.stringify(redis.connection)} });
      const remote = connect(queue);
      await wrap("Film", () => remote.run("render", {}));
      await remote.run("alone", {});
      await remote.close();
      await queue.close();`);
  expect(code).toBe(0);
  expect(pathsOf(spans)).toEqual([
    "Film",
    "Film > render",
    "Film > render > render",
    "Film > render > render > Encode",
    "alone",
    "alone > alone",
    "alone > alone > Encode",
  ]);
  expect(new Set(spans.map(({ traceId }) => traceId)).size).toBe(2);
  // OTLP's numbers for a consumer and a producer.
  expect(spans.filter(({ name }) => name === "render").map(({ kind }) => kind)).toEqual([5, 4]);
});

test("close rejects what is in flight and what comes later, and leaves the jobs alone", async () => {
  const { remote, queue } = await setUp();
  const running = rejection(remote.run("waits", {}));
  await expect.poll(() => queue.getWaitingCount()).toBe(1);
  await remote.close();
  for (const error of [await running, await rejection(remote.run("late", {}))])
    expect(error).toMatchObject({ code: "ERR_QUEUE_CLOSED" });
  expect(await queue.getWaitingCount()).toBe(1);
});

test("bad input is named", async () => {
  const { queue, remote } = await setUp();
  expect(() => processor()).toThrow(/Invalid argument to processor/);
  expect(() => processor(async function* () {})).toThrow("a generator would not run");
  expect(() => processor(() => {}, { retry: 2 })).toThrow(/Invalid option "retry"/);
  for (const name of ["limit", "key"]) {
    expect(() => processor(() => {}, { [name]: "x" })).toThrow(`Invalid option "${name}"`);
    expect(() => connect(queue, { [name]: "x" })).toThrow(`Invalid option "${name}"`);
  }
  expect(() => connect("work")).toThrow(/Invalid queue: expected a Queue/);
  expect(() => connect(queue, { offlineTimeout: 0 })).toThrow(RangeError);
  expect(() => remote.run(7)).toThrow(/Invalid job name/);
  expect(() => remote.follow(7)).toThrow(/Invalid job id/);
  await expect(remote.run("job", {}, { jobId: "7" })).rejects.toThrow(/Custom Ids? cannot be integers/);
});
