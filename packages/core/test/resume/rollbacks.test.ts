import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { resumable } from "../../src/resume/index.ts";
import { rejection } from "../support.ts";
import { project, stop } from "./support.ts";

/** A project with `steps`, which runs several in turn, and `undone`, a task that runs `body` and then rolls back. */
function withRollbacks() {
  const made = project();
  const steps = async (...keys) => {
    for (const key of keys) await made.step(key);
  };
  const undone = (title, body = () => {}, options = {}) =>
    rejection(
      made.wrap(
        title,
        async (t) => {
          t.rollback(() => {});
          await body();
          stop();
        },
        options,
      ),
    );
  return { ...made, steps, undone };
}

test("a rollback erases the steps below its task and no others, before it runs", async () => {
  const { failedRun, wrap, steps, record } = withRollbacks();
  let atRollback;
  await failedRun(async () => {
    await wrap("Build", () => steps("built"));
    await wrap("Deploy", async (t) => {
      t.rollback(() => {
        atRollback = readFileSync(record());
      });
      await wrap("Middle", () => steps("a", "b"));
      stop();
    });
  });
  // As if the process had been killed in the rollback.
  writeFileSync(record(), atRollback);
  expect(await failedRun(() => steps("built", "a", "b"))).toEqual(["a", "b"]);
});

test("a defer erases nothing", async () => {
  const { failedRun, wrap, steps } = withRollbacks();
  await failedRun(() => wrap("Deploy", (t) => steps("a").then(() => stop(t.defer(() => {})))));
  expect(await failedRun(() => steps("a"))).toEqual([]);
});

test("it erases steps of an earlier run, and those that a skipped parent hides", async () => {
  const { failedRun, wrap, step, steps, undone } = withRollbacks();
  const body = () => step("parent", () => wrap("Middle", () => steps("a", "b")));
  await failedRun(() => wrap("Deploy", body));
  expect(await failedRun(() => undone("Deploy", body))).toEqual([]);
  expect(await failedRun(() => wrap("Deploy", body))).toEqual(["parent", "a", "b"]);
});

test.each([
  ["by its title", "Deploy", {}],
  ["by its key, whatever its title", "Other", { key: "deploy" }],
])("it erases steps that this run never met, and knows its task %s", async (_case, title, options) => {
  const { failedRun, wrap, steps, undone, notices } = withRollbacks();
  await failedRun(async () => {
    await wrap("Build", () => steps("built"));
    await wrap("Deploy", () => steps("a").then(stop), options);
  });
  await failedRun(() => undone(title, undefined, options));
  expect(await failedRun(() => steps("built", "a"))).toEqual(["a"]);
  expect(notices()).not.toContain("another title");
});

test("a task whose title has changed is taken for the one in its place, and a line says so", async () => {
  const { failedRun, wrap, steps, undone, notices } = withRollbacks();
  await failedRun(() =>
    wrap("Release on Monday", async () => {
      await wrap("Build", () => steps("built"));
      await wrap("Deploy at 9", () => steps("a"));
      await wrap("Announce", () => steps("announced"));
    }),
  );
  await failedRun(() =>
    wrap("Release on Tuesday", () => wrap("Build", () => steps("built")).then(() => undone("Deploy at 10"))),
  );
  expect(notices()).toContain('1 step will run again: the rollback of "Deploy at 10"');
  expect(await failedRun(() => steps("built", "a", "announced"))).toEqual(["a"]);
});

test("the rollback of an earlier task with no steps spares those of later tasks", async () => {
  const { failedRun, wrap, steps, undone } = withRollbacks();
  await failedRun(() => wrap("Prepare", () => {}).then(() => wrap("Publish", () => steps("a"))));
  await failedRun(() => undone("Prepare"));
  expect(await failedRun(() => steps("a"))).toEqual([]);
});

test("of two tasks with one title, it spares the steps of the other", async () => {
  const { failedRun, wrap, steps, undone } = withRollbacks();
  await failedRun(() => wrap("Deploy", () => steps("a")).then(() => undone("Deploy", () => steps("b"))));
  expect(await failedRun(() => steps("a", "b"))).toEqual(["b"]);
});

test("it finds a step that has moved to another parent, also in a later run", async () => {
  const { failedRun, wrap, step, steps, undone } = withRollbacks();
  const parent = () => step("parent", () => steps("a"));
  await failedRun(() => wrap("Old", parent));
  await failedRun(() => wrap("Old", () => {}).then(() => wrap("New", parent)));
  await failedRun(() => wrap("Old", () => {}).then(() => undone("New")));
  expect(await failedRun(parent)).toEqual(["parent", "a"]);
});

test("the next attempt does again what a rollback erased", async () => {
  const { failedRun, steps, undone } = withRollbacks();
  expect(await failedRun(() => undone("Deploy", () => steps("a"), { retry: 1 }))).toEqual(["a", "a"]);
});

test.each([
  ["the same title", () => "Deploy"],
  ["a new title", (attempt) => `Deploy, attempt ${attempt}`],
])("a rollback in a later attempt, under %s, erases what an earlier attempt did", async (_case, titleAt) => {
  const { failedRun, wrap, steps, undone } = withRollbacks();
  let attempt = 0;
  const body = async () => {
    const title = titleAt(++attempt);
    await (attempt === 2 ? undone(title) : wrap(title, () => steps("a")));
    if (attempt < 3) stop();
  };
  expect(await failedRun(() => wrap("Outer", body, { retry: 2 }))).toEqual(["a", "a"]);
});

test("a keyed task inside a rollback runs in each rollback", async () => {
  const { failedRun, wrap, steps } = withRollbacks();
  const program = () => wrap("Deploy", (t) => stop(t.rollback(() => steps("undo"))));
  expect([await failedRun(program), await failedRun(program)]).toEqual([["undo"], ["undo"]]);
});

test("a rollback around resumable deletes its record", async () => {
  const { failedRun, steps, undone, record, notices } = withRollbacks();
  await undone("Release", () => failedRun(() => steps("a")));
  expect(record()).toBeUndefined();
  expect(notices()).toContain("starts over");
});

test("so does one in an outer run", async () => {
  const { failedRun, steps, undone, folder, record } = withRollbacks();
  await failedRun(() => undone("Release", () => resumable("inner", () => steps("a").then(stop), { folder })));
  expect(record()).toBeUndefined();
});

test("a step whose parent's line was deleted by hand runs again, since no rollback could find it", async () => {
  const { failedRun, wrap, steps, record, notices } = withRollbacks();
  await failedRun(() => wrap("Deploy", () => steps("a")));
  writeFileSync(record(), readFileSync(record(), "utf8").split("\n").toSpliced(1, 1).join("\n"));
  expect(await failedRun(() => steps("a"))).toEqual(["a"]);
  expect(notices()).toContain("lacks the parents");
});
