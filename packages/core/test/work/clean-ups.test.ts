import { describe, expect, test, vi } from "vitest";
import { currentTask } from "../../src/index.ts";
import { delay, never, recorded, rejection, settled, throws } from "../support.ts";
import { useFakeLoop } from "./fake-loop.ts";

useFakeLoop();

describe("clean-ups", () => {
  test("run last first after each attempt, and rollback only when it went wrong", async () => {
    const ran = [];
    let attempt = 0;
    const body = (t) => {
      const n = ++attempt;
      t.defer(() => ran.push(`defer ${n}`));
      t.rollback(async () => ran.push(`rollback ${n}`));
      if (n === 1) throw new Error("once");
    };
    await recorded().wrap("a", body, { retry: 1 });
    expect(ran).toEqual(["rollback 1", "defer 1", "defer 2"]);
  });

  test("their errors are reported and never hide the first", async () => {
    const { wrap, seen } = recorded();
    const first = new Error("first");
    const failing = wrap("a", (t) => {
      t.defer(() => Promise.reject(new Error("disk")));
      t.rollback(throws("net"));
      throw first;
    });
    await expect(failing).rejects.toBe(first);
    expect(seen.summaries[0].warnings).toEqual(["Rollback failed: net", "Clean-up failed: disk"]);
  });

  test("can run tasks and use a signal after a cancel", async () => {
    const { wrap, seen } = recorded();
    const aborted = [];
    const canceled = wrap("a", (t) => {
      t.rollback(async (undo) => {
        aborted.push(t.signal.aborted, undo.signal.aborted, currentTask().signal.aborted);
        await wrap("implicit", () => {});
        await wrap(t, "explicit", () => {});
      });
      t.cancel();
    });
    await rejection(canceled);
    expect(aborted).toEqual([true, false, false]);
    expect(seen.tree()).toBe("a: canceled\n  implicit: succeeded\n  explicit: succeeded");
  });

  test("any number of them fits on the stack", async () => {
    let count = 0;
    await recorded().wrap("a", (t) => {
      for (let i = 0; i < 20_000; i++) t.defer(() => void count++);
    });
    expect(count).toBe(20_000);
  });
});

describe("a clean-up", () => {
  test("has no time limit, and cannot skip its task", async () => {
    const { wrap, seen } = recorded();
    await settled(wrap("a", (t) => t.defer((view) => view.skip("no") ?? delay(50)), { timeout: 5 }));
    expect(seen.summaries[0]).toMatchObject({ state: "succeeded", elapsedMs: 50 });
  });

  test("does not adopt work that names another task", async () => {
    const { wrap, seen } = recorded();
    let other;
    wrap("other", (t) => {
      other = t;
      t.defer(() => delay(10));
    });
    await settled(wrap("own", (t) => t.defer(() => wrap(other, "named", () => {}))));
    expect(seen.summaries.find(({ title }) => title === "named").parentId).toBeUndefined();
  });
});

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
  await vi.runAllTimersAsync();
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
