import { expect, test, vi } from "vitest";
import { delay, gate, never, recorded, rejection, untilAborted, useFakeClock } from "../support.ts";

useFakeClock();

test("a task's signal has aborted by the time that its clean-ups run, though its last child ended at once", async () => {
  const { wrap, group } = recorded();
  let wasAborted;
  const body = (t) => {
    const { signal } = t;
    t.defer(() => {
      wasAborted = signal.aborted;
    });
    wrap("child", never);
  };
  const failure = rejection(group().go("parent", body, { timeout: 5 }));
  await vi.advanceTimersByTimeAsync(5);
  await failure;
  expect(wasAborted).toBe(true);
});

test.each([
  ["timed out", () => never(), { state: "canceled", isChild: true }],
  ["returned", () => {}, { state: "succeeded", isChild: false }],
])("work that a body starts after it has %s, while its task cleans up", async (_name, end, expected) => {
  const { wrap, seen } = recorded();
  const body = (t) => {
    t.defer(() => delay(20));
    delay(10).then(() => wrap(t, "late", () => {}).catch(() => {}));
    return end();
  };
  wrap("parent", body, { timeout: 5 }).catch(() => {});
  await vi.runAllTimersAsync();
  const { state, parentId } = seen.summaries.find(({ title }) => title === "late");
  expect({ state, isChild: parentId !== undefined }).toEqual(expected);
});

test("a clean-up that names the body's t starts a child that is not canceled", async () => {
  const { wrap, seen } = recorded();
  await rejection(
    wrap("parent", (t) => {
      t.rollback(() => wrap(t, "undo", () => {}));
      t.cancel();
    }),
  );
  expect(seen.tree()).toBe("parent: canceled\n  undo: succeeded");
});

test("out of a deadlock, the job that the newest holder needs starts first", async () => {
  const jobs = recorded().group({ concurrency: 2 });
  const order = [];
  await jobs.map(["old", "new"], async (_t, name) => {
    await null;
    await jobs.go(`for ${name}`, () => order.push(name));
  });
  expect(order).toEqual(["new", "old"]);
});

test("and it is a job of the circle, not of a group that only waits for it", async () => {
  const { group } = recorded();
  const [outside, circle] = [group({ concurrency: 1 }), group({ concurrency: 1 })];
  const held = gate();
  const order = [];
  circle.go("holder", async () => {
    await held;
    await circle.go("needed", () => order.push("needed"));
  });
  const done = outside.map([1, 2], async () => await circle.go("wanted", () => order.push("wanted")));
  await vi.advanceTimersByTimeAsync(0);
  held.open();
  await done;
  expect(order).toEqual(["needed", "wanted", "wanted"]);
});

test("of the tasks that share a signal, the newest is canceled first", async () => {
  const { start, seen, wrap } = recorded();
  const controller = new AbortController();
  for (const title of ["first", "second", "third"]) start(title, { signal: controller.signal });
  const last = rejection(wrap("running", (t) => untilAborted(t.signal), { signal: controller.signal }));
  controller.abort();
  await last;
  expect(seen.summaries.map(({ title }) => title)).toEqual(["third", "second", "first", "running"]);
});
