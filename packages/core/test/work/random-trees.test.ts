import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { createRunner } from "../../src/index.ts";
import { recorder } from "../../src/testing/index.ts";
import { useFakeClock } from "../support.ts";
import { checkEvents, mostAtOnce } from "./random/events.ts";
import { LIMITS, player } from "./random/play.ts";
import { runs, scenario } from "./random/trees.ts";

useFakeClock();

async function checkLimits({ usage, limits }, { wrap }) {
  for (const [index, { concurrency = Infinity, rate }] of LIMITS.entries()) {
    const { most, starts } = usage[index];
    expect(most, "a limit was exceeded").toBeLessThanOrEqual(concurrency);
    if (rate) expect(starts.filter((time, at) => time - starts[at - rate.count] < rate.per)).toEqual([]);
  }
  const nested = vi.fn();
  await wrap("all", () => wrap("second place", nested, { limit: limits[1] }), { limit: limits });
  expect(nested, "a limit was left held").toHaveBeenCalled();
}

test("random trees of tasks and groups keep every promise about how they end", async () => {
  const unhandled = vi.fn();
  process.on("unhandledRejection", unhandled);
  onTestFinished(() => void process.off("unhandledRejection", unhandled));
  const statesSeen = new Set();

  const property = fc.asyncProperty(scenario, async ({ root }) => {
    const seen = recorder();
    const runner = createRunner({ mode: "quiet", plugins: [seen], signals: false });
    const played = player(runner);
    const { cleanups, groups, bodies } = played;
    expect(await played.settle(played.run(root)), "deadlock").toBe(true);
    const { events, summaries } = seen;

    checkEvents(events);
    for (const { concurrency, pool } of groups.filter(({ isAwaitedInside }) => !isAwaitedInside)) {
      expect(mostAtOnce(events, new Set(pool.results().map(({ id }) => id)))).toBeLessThanOrEqual(
        concurrency,
      );
    }
    const summaryOf = (id) => summaries.find((summary) => summary.id === id);
    const lastBodies = new Map(bodies.map((body) => [body.id, body]));
    for (const { id, awaited } of lastBodies.values()) {
      if (awaited.some((child) => summaryOf(child)?.state === "failed"))
        expect(["failed", "canceled"]).toContain(summaryOf(id).state);
    }
    for (const { body } of played.thrown)
      if (lastBodies.get(body.id) === body)
        expect(["failed", "canceled"]).toContain(summaryOf(body.id).state);
    for (const { kind, body, runs, raced } of cleanups) {
      expect(raced, "a clean-up ran beside its body").toBe(false);
      const isWrong =
        lastBodies.get(body.id) !== body || ["failed", "canceled"].includes(summaryOf(body.id).state);
      if (kind !== "rollback") expect(runs).toBe(1);
      // Work that was marked as done is not rolled back, and `skip` as an ending may come before or after a time-out.
      else if (body.spec.ending !== "skip" && !body.spec.cleanups.includes("throwing"))
        expect(runs).toBe(isWrong && !body.spec.early ? 1 : 0);
    }
    await checkLimits(played, runner);
    expect(unhandled).not.toHaveBeenCalled();
    for (const { state } of summaries) statesSeen.add(state);
  });
  await fc.assert(property, runs(300));
  expect([...statesSeen].sort()).toEqual(["canceled", "failed", "skipped", "succeeded", "warned"]);
});
