import { expect, test } from "vitest";
import { inPty, script } from "../../../test-support/processes.ts";
import {
  cancelable,
  isBefore,
  needRedis,
  network,
  QUICK_STALL,
  rejection,
  release,
  setUp,
} from "./support.ts";

needRedis();

const TIDY = `processor((t, job) => wrap("Step", (step) => {
  step.defer(() => wrap("Tidy", () => say("tidied " + job.id)));
  say("started " + job.attemptsStarted);
  return aborted(step);
}))`;

test("a cancel removes a job that waits or is delayed, and adds none that was not yet sent", async () => {
  const kit = await setUp();
  const cancels = [cancelable(kit), cancelable(kit, { delay: 600_000 }), cancelable(kit, { priority: 2 })];
  await expect.poll(() => kit.queue.count()).toBe(3);
  for (const cancel of [...cancels, cancelable(kit)])
    expect(await cancel()).toMatchObject({ name: "AbortError" });
  expect([await kit.queue.count(), await kit.client.keys("bull:work:[0-9]*")]).toEqual([0, []]);
  expect(kit.seen.tree()).toBe(Array(4).fill("Main: canceled\n  job: canceled").join("\n"));
});

test("a cancel stops a running job, whose clean-ups run, and which is not retried", async () => {
  const kit = await setUp();
  const { said } = await kit.worker(TIDY);
  const cancel = cancelable(kit, { attempts: 3 });
  await kit.shows("Step: running");
  await cancel();
  expect(kit.seen.tree()).toBe("Main: canceled\n  job: canceled\n    Step: canceled\n      Tidy: succeeded");
  const job = await kit.queue.getJob("1");
  expect([await job.getState(), job.attemptsStarted, job.failedReason]).toEqual([
    "failed",
    1,
    "Canceled by its producer",
  ]);

  // The old cancel does not stop it when it is retried by hand.
  await job.retry();
  await said("started 2");
});

test.each([
  ["good", { status: "fulfilled", value: "sent" }, "completed", /^ {2}good: warned/m],
  ["bad", { reason: { message: "bounced" } }, "failed", /^ {2}bad: failed \(bounced\)/m],
])(
  "a %s job that ended before its cancel keeps its outcome and its record",
  async (name, ending, state, row) => {
    const net = network();
    const { remote, seen, wrap, worker, shows, client } = await setUp({
      through: net.through,
      grace: 600_000,
    });
    const { go } = await worker(`async (job) => {
    await go();
    if (job.name === "bad") throw new Error("bounced");
    return "sent";
  }`);
    const controller = new AbortController();
    let call;
    const main = rejection(
      wrap(controller.signal, "Main", () => {
        call = Promise.allSettled([remote.run(name, {})]);
        return call;
      }),
    );
    await shows(`${name}: running`);
    net.cut();
    go();
    await expect.poll(() => client.zcard(`bull:work:${state}`)).toBe(1);
    controller.abort();
    net.mend();
    await main;
    expect(await call).toMatchObject([ending]);
    expect(seen.tree()).toMatch(row);
    expect(await client.zcard(`bull:work:${state}`)).toBe(1);
  },
);

test("a job that waits for its next attempt is failed, and its record stays", async () => {
  const kit = await setUp({ grace: 600_000 });
  const { said } = await kit.worker(`processor(async (t, job) => {
    say("started " + job.attemptsStarted);
    if (job.attemptsStarted === 1) throw new Error("flake");
  })`);
  const cancel = cancelable(kit, { attempts: 5, backoff: 600_000 });
  await expect.poll(kit.retries).toHaveLength(1);
  await cancel();
  expect([kit.seen.tree(), kit.warnings()]).toEqual(["Main: canceled\n  job: canceled", []]);
  const job = await kit.queue.getJob("1");
  expect([await job.getState(), job.failedReason]).toEqual(["failed", "Canceled by its producer"]);
  await job.retry();
  await said("started 2");
});

test.each([false, true])(
  "on a busy queue, the rows after a cancel match what the workers did (removeOnComplete: %s)",
  async (removeOnComplete) => {
    const { remote, seen, wrap, worker, queue, client } = await setUp({
      title: ({ data }) => `n${data}`,
      grace: 600_000,
    });
    const { stdout } = await worker(`processor((t, job) => say("n" + job.data), { mode: "quiet" })`, {
      concurrency: 5,
      limiter: { max: 400, duration: 600_000 },
    });
    const controller = new AbortController();
    const runAll = () => Array.from({ length: 600 }, (_, n) => remote.run("job", n, { removeOnComplete }));
    const main = rejection(wrap(controller.signal, "Main", () => Promise.allSettled(runAll())));
    await expect.poll(stdout).toContain("n50\n");
    controller.abort();
    await main;
    const counts = await queue.getJobCounts("waiting", "delayed", "active", "failed", "completed");

    const ran = stdout().match(/^n\d+$/gm);
    const shown = seen.summaries.filter(({ title, state }) => title !== "Main" && state !== "canceled");
    expect(shown.map(({ title }) => title).sort()).toEqual(ran.sort());
    const kept = removeOnComplete ? 0 : ran.length;
    expect(counts).toMatchObject({ waiting: 0, delayed: 0, active: 0, failed: 0, completed: kept });
    expect(await client.keys("bull:work:*[0-9]")).toHaveLength(kept);
  },
);

test("a cancel outlasts the worker that it was meant for", async () => {
  const kit = await setUp({ grace: 100 });
  const first = await kit.workerProcess(TIDY, QUICK_STALL);
  const cancel = cancelable(kit);
  await kit.shows("Step: running");
  first.child.kill("SIGKILL");
  await first.ended();
  await cancel();
  await kit.expireLock();
  const second = await kit.worker(TIDY, QUICK_STALL);
  await expect.poll(() => kit.queue.getJobState("1")).toMatch(/failed|unknown/);
  expect(second.stdout()).not.toContain("started");
});

test("a plain worker cannot be stopped, and the row says so", async () => {
  const kit = await setUp({ grace: 600_000 });
  await kit.worker("() => go()");
  const cancel = cancelable(kit);
  await kit.shows("job: running");
  await cancel();
  expect(kit.warnings()).toEqual(["The job was not seen to stop, and may still run"]);
});

test.skipIf(isBefore("5.81"))(
  "worker.cancelJob reaches the task and is retried as usual, and a task's own cancel is final",
  async () => {
    const { workerProcess, remote, seen, retries } = await setUp();
    await workerProcess(`processor((t, job) => {
    if (job.attemptsMade > 0) return t.cancel("not needed");
    setImmediate(() => worker.cancelJob(job.id, "make room"));
    return aborted(t);
  })`);
    expect(await rejection(remote.run("job", {}, { attempts: 5 }))).toMatchObject({ message: "not needed" });
    expect(retries()).toMatchObject([{ error: { message: "make room" } }]);
    expect(seen.tree()).toBe("job: canceled (not needed)");
  },
);

test("Ctrl-C on the producer cancels its jobs, and ends it by that signal", async () => {
  const { redis, worker, queue } = await setUp();
  const { said } = await worker(TIDY);
  const term = inPty(
    script(`
      import { connect } from "@tasklight/adapter-bullmq";
      import { Queue } from "bullmq";
      import { wrap } from "tasklight";
      const remote = connect(new Queue("work", { connection: ${JSON.stringify(redis.connection)} }));
      await wrap("Main", () => Promise.all(["a", "b", "c"].map((name) => remote.run(name, {}, { attempts: 2 }))));`),
    { cwd: release.folder },
  );
  await term.waitFor("Step");
  term.type("\x03");
  expect(await term.exited).toMatchObject({ signal: 2 });
  await said("tidied 1");
  expect(await term.text()).toMatch(/✓ Tidy/);
  expect(await queue.getJobCounts("waiting", "active", "delayed", "failed")).toMatchObject({
    waiting: 0,
    active: 0,
    delayed: 0,
    failed: 1,
  });
});

test("SIGTERM on a worker leaves worker.close() to drain, and the process then exits", async () => {
  const { remote, seen, workerProcess, shows } = await setUp();
  const { child, said, go, ended } = await workerProcess(
    `processor((t) => wrap("Step", go).then(() => t.signal.aborted))`,
  );
  const running = remote.run("job", {});
  await shows("Step: running");
  child.kill("SIGTERM");
  await said("draining");
  go();
  expect(await running).toBe(false);
  expect(seen.tree()).toBe("job: succeeded\n  Step: succeeded");
  expect(await ended()).toMatchObject({ code: 0 });
});
