import { describe, expect, test } from "vitest";
import { gate, rejection, untilAborted } from "../support.ts";
import { project, stop } from "./support.ts";

describe("a step whose function returns while a cancel waits for it", () => {
  /** `body` is given a promise for the moment after a sibling's failure has canceled it. */
  async function isRecorded(body, above = () => {}) {
    const made = project();
    const canceled = gate();
    await made.failedRun(() =>
      made.wrap("Pay", async (parent) => {
        above(parent);
        const jobs = made.group({ failFast: true });
        jobs.go("A", async (t) => (await body(t, canceled, made)) ?? "paid", { key: "a" });
        jobs.go("B", stop).catch(() => canceled.open());
        await jobs.wait().catch(stop);
      }),
    );
    expect(made.states().A).toBe("canceled");
    return (await made.run(() => made.step("a"))) === "paid";
  }

  test("is recorded, with its value", async () => {
    expect(await isRecorded((_t, canceled) => canceled)).toBe(true);
  });

  test.each([
    ["has read its signal", (t) => untilAborted(t.signal).catch(() => {})],
    ["had a child canceled", (_t, canceled, { wrap }) => wrap("Child", () => canceled).catch(() => {})],
    [
      "was refused a child",
      (_t, canceled, { wrap }) => canceled.then(() => wrap("Child", stop)).catch(() => {}),
    ],
    ["then says that it failed", (t, canceled) => canceled.then(() => t.fail())],
    ["then skips itself", (t, canceled) => canceled.then(() => t.skip())],
    ["is rolled back", (t, canceled) => canceled.then(() => t.rollback(() => {}))],
    ["has a clean-up that throws", (t, canceled) => canceled.then(() => t.defer(stop))],
    ["can use its parent's signal", (_t, canceled) => canceled, (parent) => parent.signal],
    ["is rolled back by its parent", (_t, canceled) => canceled, (parent) => parent.rollback(() => {})],
  ])("is not if it %s", async (_case, body, above) => {
    expect(await isRecorded(body, above)).toBe(false);
  });

  test("is not if the program's own signal canceled it", async () => {
    const { failedRun, wrap, step } = project();
    const controller = new AbortController();
    const outer = () => step("a", async () => controller.abort());
    await failedRun(() => rejection(wrap("Pay", outer, { signal: controller.signal })));
    expect(await failedRun(() => step("a"))).toEqual(["a"]);
  });
});

describe("a task around resumable that times out", () => {
  const retried = { timeout: 30, retry: { times: 1 }, grace: 0 };

  test("resumes in its next attempt, and the function that hung can begin no more steps", async () => {
    const { run, wrap, step, group, record } = project();
    const [jobs, released, ran] = [group(), gate(), []];
    let late;
    const program = async () => {
      await step("a", () => void ran.push("a"));
      if (late) return;
      late = released.then(() => jobs.go("B", () => ran.push("b"), { key: "b" }));
      await late;
    };
    await wrap("Release", () => run(program), retried);
    expect(record()).toBeUndefined();
    released.open();
    await expect(late).rejects.toThrow("has been stopped");
    expect(ran).toEqual(["a"]);
  });

  test("resumes once the job that it left in another's group has ended", async () => {
    const { run, wrap, group } = project();
    const [jobs, released] = [group(), gate()];
    let [attempts, uploads] = [0, 0];
    const upload = () => jobs.go("Upload", () => released.then(() => ++uploads), { key: "upload" });
    const attempt = () => {
      if (++attempts === 2) released.open();
      return run(upload);
    };
    expect(await wrap("Release", attempt, { ...retried, retry: Infinity })).toBe(1);
  });

  test("keeps the record of a function that returns too late", async () => {
    const { run, wrap, step } = project();
    let [attempts, runs] = [0, 0];
    const attempt = (t) =>
      run(async () => {
        await step("a", () => ++runs);
        if (++attempts === 1) await untilAborted(t.signal).catch(() => {});
      });
    await wrap("Release", attempt, { ...retried, grace: 60_000 });
    expect([attempts, runs]).toEqual([2, 1]);
  });
});
