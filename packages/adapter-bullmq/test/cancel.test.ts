import { expect, test } from "vitest";
import { inPty, script } from "../../../test-support/processes.ts";
import { needRedis, QUICK_STALL, rejection, setUp } from "./support.ts";

needRedis();

const TIDY = `processor((t, job) => wrap("Step", (step) => {
  step.defer(() => wrap("Tidy", () => say("tidied " + job.id)));
  say("started " + job.attemptsStarted);
  return aborted(step);
}))`;

function cancelable({ wrap, remote }, jobOptions) {
  const controller = new AbortController();
  const ended = rejection(wrap(controller.signal, "Main", () => remote.run("job", {}, jobOptions)));
  return () => {
    controller.abort();
    return ended;
  };
}

test("a cancel removes a job that waits or is delayed, and adds none that was not yet sent", async () => {
  const kit = await setUp();
  const cancels = [cancelable(kit), cancelable(kit, { delay: 600_000 })];
  await expect.poll(() => kit.queue.count()).toBe(2);
  for (const cancel of [...cancels, cancelable(kit)])
    expect(await cancel()).toMatchObject({ name: "AbortError" });
  expect(await kit.queue.count()).toBe(0);
  expect(kit.seen.tree()).toBe(Array(3).fill("Main: canceled\n  job: canceled").join("\n"));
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

test("a cancel outlasts the worker that it was meant for", async () => {
  const kit = await setUp({ grace: 100 });
  const first = await kit.worker(TIDY, QUICK_STALL);
  const cancel = cancelable(kit);
  await kit.shows("Step: running");
  first.child.kill("SIGKILL");
  await first.ended();
  await cancel();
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

test("worker.cancelJob reaches the task and is retried as usual, and a task's own cancel is final", async () => {
  const { worker, remote, seen, retries } = await setUp();
  await worker(`processor((t, job) => {
    if (job.attemptsMade > 0) return t.cancel("not needed");
    setImmediate(() => worker.cancelJob(job.id, "make room"));
    return aborted(t);
  })`);
  expect(await rejection(remote.run("job", {}, { attempts: 5 }))).toMatchObject({ message: "not needed" });
  expect(retries()).toMatchObject([{ error: { message: "make room" } }]);
  expect(seen.tree()).toBe("job: canceled (not needed)");
});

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
  const { remote, seen, worker, shows } = await setUp();
  const { child, said, go, ended } = await worker(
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
