import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { createRunner } from "../../src/index.ts";
import { recorder } from "../../src/testing/index.ts";
import { useFakeClock } from "../support.ts";
import { checkEvents } from "./random/events.ts";
import { player } from "./random/play.ts";
import { busyGroup, runs, scenario } from "./random/trees.ts";

useFakeClock();

const isWrong = ({ state }) => state === "failed" || state === "canceled";
const hasTick = ({ state, display }) => ["succeeded", "warned"].includes(state) && display !== "info";

/** Each task's last event, with what the script said of it, and the children of its last attempt. */
function tasksOf(events) {
  const tasks = new Map();
  for (const event of events) {
    if (!tasks.has(event.id)) {
      tasks.set(event.id, { ...event, ...event.meta, children: [] });
      tasks.get(event.parentId)?.children.push(tasks.get(event.id));
    }
    if (event.type === "retry")
      Object.assign(tasks.get(event.id), { children: [], nextAttempt: event.attempt });
    if (event.type === "finish") Object.assign(tasks.get(event.id), event);
  }
  return [...tasks.values()];
}

/** The user's rules. They go by what the script did, and know nothing of how the engine decides. */
function checkOutcomes(tasks, { bodies, cleanups }) {
  const lastBodyOf = ({ id }) => bodies.findLast((body) => body.id === id);
  // One that was canceled while it waited to retry had put its last attempt behind it.
  const hasBadCleanup = (task) =>
    !(task.nextAttempt > task.attempts) &&
    cleanups.some(({ kind, body }) => kind === "throwing" && body === lastBodyOf(task));
  const lacksDependency = ({ state, message }) => {
    const [, title] = (state === "skipped" && /^(.*) (failed|was canceled)$/.exec(message)) || [];
    return tasks.find((task) => task.title === title && !task.allowFailure && !task.isExtra);
  };
  const partsOf = ({ children }) => children.flatMap((child) => (child.kind ? child.children : child));
  const isFailure = (task) =>
    task.state === "failed" ||
    lacksDependency(task) ||
    (task.state === "canceled" &&
      (task.error.message === "late" || hasBadCleanup(task) || partsOf(task).some(isIgnored)));
  // A job that was skipped for another's failure adds none of its own.
  const isIgnored = (task) =>
    !(task.isHandled || task.allowFailure || task.isExtra) &&
    isFailure(task) &&
    !isFailure(lacksDependency(task) ?? {});

  for (const task of tasks) {
    const body = lastBodyOf(task);
    if (task.kind) {
      const lost = task.children.filter((job) => !job.allowFailure && isFailure(job));
      if (hasTick(task)) expect(lost, "a group has a tick, and a job of it is not done").toEqual([]);
    } else if (!isWrong(task)) {
      // A task that said it was done, and returned, outlasts a cancel that stopped its whole group.
      const parts = partsOf(task).filter(({ state }) => !(body?.spec.early && state === "skipped"));
      // So an ignored failure reaches the root, whose rejection is the exit status.
      expect(parts.filter(isIgnored), "a failure that nothing handled was dropped").toEqual([]);
      expect(hasBadCleanup(task), "a clean-up threw, and its task did not fail").toBe(false);
      if (body)
        expect([body.hasReturned, body.spec.ending === "fail"], "its work was not done").toEqual([
          true,
          false,
        ]);
      if (task.isHandle && hasTick(task)) expect(task.saidDone, "nobody said that it succeeded").toBe(true);
    }
  }
  for (const { kind, body, runs } of cleanups) {
    const task = tasks.find(({ id }) => id === body.id);
    const { early, ending } = body.spec;
    if (kind !== "rollback") expect(runs).toBe(1);
    else if (!isWrong(task) && lastBodyOf(task) === body) expect(runs, "a success was rolled back").toBe(0);
    // Work that was marked as done is not rolled back, and neither is work whose only fault was in a clean-up.
    else if (early) expect(runs).toBe(0);
    else if (ending !== "skip" && task.error?.message !== "clean-up") expect(runs, "no rollback").toBe(1);
  }
}

test("random trees of tasks and groups keep every promise about how they end, and every bound", async () => {
  const unhandled = vi.fn();
  process.on("unhandledRejection", unhandled);
  onTestFinished(() => void process.off("unhandledRejection", unhandled));
  const statesSeen = new Set();

  const property = fc.asyncProperty(fc.oneof(scenario, busyGroup), async ({ root }) => {
    const seen = recorder();
    const runner = createRunner({ mode: "quiet", plugins: [seen], signals: false });
    const played = player(runner);
    let hasResolved = false;
    const done = played.run(root).then(() => {
      hasResolved = true;
    });
    expect(await played.settle(done), "deadlock").toBe(true);

    checkEvents(seen.events);
    const tasks = tasksOf(seen.events);
    checkOutcomes(tasks, played);
    expect(hasResolved, "the status").toBe(!isWrong(tasks[0]));
    expect(played.running.faults).toEqual([]);
    expect(unhandled).not.toHaveBeenCalled();
    // The warning of a long wait follows the real clock, so now and then it turns a success into `warned`.
    const hasLongWait = seen.events.some(({ message }) => message?.startsWith("Tasks wait for each other"));
    if (!hasLongWait) for (const { state } of tasks) statesSeen.add(state);

    if (played.running.isAnyOpen()) return;
    const { limits } = played;
    const nested = vi.fn();
    await played.settle(
      runner.wrap("all", () => runner.wrap("second place", nested, { limit: limits[1] }), { limit: limits }),
    );
    expect(nested, "a limit was left held").toHaveBeenCalled();
  });
  await fc.assert(property, runs(500));
  expect([...statesSeen].sort()).toEqual(["canceled", "failed", "skipped", "succeeded"]);
});
