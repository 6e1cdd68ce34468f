import { describe, expect, test } from "vitest";
import { cancelable, isBefore, needRedis, rejection, setUp } from "./support.ts";

needRedis();

const ECHO = "processor((t, job) => job.data)";
const GATED = `processor(async (t, job) => { t.log("has " + job.data); await go(); return job.data; })`;
const JOINING = [{ jobId: "same" }, ...(isBefore("5.81") ? [] : [{ deduplication: { id: "same" } }])];

test.each(JOINING)(
  "a run that joined by %j cancels neither a waiting job nor a running one",
  async (options) => {
    const kit = await setUp();
    const owner = kit.remote.run("job", "first", options);
    const joinAndCancel = async (entries) => {
      const cancel = cancelable(kit, options, "second");
      const stream = async () => String(await kit.client.xrange("bull:work:events", "-", "+"));
      await expect.poll(async () => (await stream()).match(/\b(de)?duplicated\b/g)).toHaveLength(entries);
      await cancel();
    };
    await expect.poll(() => kit.queue.getWaitingCount()).toBe(1);
    await joinAndCancel(1);
    const { go } = await kit.worker(GATED);
    await expect.poll(kit.logs).toContain("has first");
    await joinAndCancel(2);
    expect(await kit.client.keys("*:logs")).toEqual([]);
    go();
    expect(await owner).toBe("first");
    expect(kit.logs()).toContain("Another call added this job, so it goes on");
  },
);

test("a cancel of the run that added a job ends those that joined it", async () => {
  const kit = await setUp();
  const cancel = cancelable(kit, { jobId: "same" });
  await expect.poll(() => kit.queue.getWaitingCount()).toBe(1);
  const joined = rejection(kit.remote.run("job", {}, { jobId: "same" }));
  await expect
    .poll(async () => String(await kit.client.xrange("bull:work:events", "-", "+")))
    .toContain("duplicated");
  await cancel();
  expect((await joined).code).toMatch(/ERR_JOB_(REMOVED|NOT_FOUND)/);
});

test("with one id that is used again and again, a call whose job ran gets that job's value", async () => {
  const { remote, worker } = await setUp();
  const { stdout, said } = await worker(`async (job) => { say("ran " + job.data); return job.data; }`);
  const values = new Map();
  const caller = async (name) => {
    for (let n = 0; n < 25; n++)
      values.set(name + n, await remote.run("job", name + n, { jobId: "hot", removeOnComplete: true }));
  };
  await Promise.all(["a", "b", "c"].map(caller));
  for (const value of values.values()) await said(`ran ${value}\n`);
  const ran = stdout().match(/(?<=ran )\w+/g);
  expect(ran.map((data) => values.get(data))).toEqual(ran);
});

describe.skipIf(isBefore("5.81"))("deduplication", () => {
  test("throttle gives the first job's value, or says that it is gone", async () => {
    const { remote, worker, queue } = await setUp();
    await worker(ECHO);
    const run = (data) => remote.run("job", data, { deduplication: { id: "d", ttl: 600_000 } });
    expect([await run(1), await run(2)]).toEqual([1, 1]);
    await queue.clean(0, 0, "completed");
    const [third] = await Promise.allSettled([run(3)]);
    // Later releases notice that the job is gone, and add a new one.
    expect(third.value ?? third.reason.message).toSatisfy(
      (got) => got === 3 || /job 1 stands for it/.test(got),
    );
  });

  test("debounce with replace gives every call the value of the job that ran", async () => {
    const { remote, worker, queue, seen, warnings } = await setUp();
    const options = { delay: 600_000, deduplication: { id: "d", ttl: 600_000, extend: true, replace: true } };
    const delayed = async () => (await queue.getDelayed()).map(({ data }) => data);
    const calls = [remote.run("job", 1, options)];
    await expect.poll(delayed).toEqual([1]);
    calls.push(remote.run("job", 2, options), remote.run("job", 3, options));
    await expect.poll(delayed).toEqual([3]);
    await (await queue.add("job", 4, options)).promote();
    await worker(ECHO);
    expect(await Promise.all(calls)).toEqual([4, 4, 4]);
    expect([seen.tree(), warnings()]).toEqual([Array(3).fill("job: succeeded").join("\n"), []]);
  });

  test("keepLastIfActive gives later calls the value of the next job, not of the one that was running", async () => {
    const { remote, worker, client, logs, warnings } = await setUp();
    const { go } = await worker(GATED);
    const run = (data) => remote.run("job", data, { deduplication: { id: "d", keepLastIfActive: true } });
    const calls = [run(1)];
    await expect.poll(logs).toEqual(["has 1"]);
    calls.push(run(2), run(3));
    await expect.poll(() => client.hget("bull:work:dn:d", "data")).toBe("3");
    go();
    go();
    expect(await Promise.all(calls)).toEqual([1, 3, 3]);
    expect([logs(), warnings()]).toEqual([["has 1", "has 3", "has 3"], []]);
  });

  test("keepLastIfActive joins a job that has not begun", async () => {
    const { remote, worker, client } = await setUp();
    const run = (data) => remote.run("job", data, { deduplication: { id: "d", keepLastIfActive: true } });
    const calls = [run(1), run(2)];
    await expect.poll(() => client.get("bull:work:id")).toBe("2");
    await worker(ECHO);
    expect(await Promise.all(calls)).toEqual([1, 1]);
  });
});
