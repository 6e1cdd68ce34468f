import fs, { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { resumable } from "../../src/resume/index.ts";
import { gate, rejection } from "../support.ts";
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

test("the erasure is on the disk before the rollback runs", async () => {
  const { failedRun, wrap, steps, record } = withRollbacks();
  const seen = [];
  const { fdatasyncSync } = fs;
  vi.spyOn(fs, "fdatasyncSync").mockImplementation((fd) => {
    seen.push(readFileSync(record(), "utf8").includes('"value"') ? "synced too early" : "synced");
    fdatasyncSync(fd);
  });
  await failedRun(() =>
    wrap("Deploy", async (t) => {
      t.rollback(() => void seen.push("rolled back"));
      await steps("a", "b");
      stop();
    }),
  );
  expect(seen).toEqual(["synced", "rolled back"]);
});

describe("steps that this run has not met", () => {
  /** Fails after three steps, and then again in Deploy, before it reaches the second. Gives those that run next time. */
  async function afterRollback(optionsBefore, options) {
    const { failedRun, wrap, steps, undone, notices } = withRollbacks();
    const build = () => wrap("Build", () => steps("built"));
    await failedRun(async () => {
      await build();
      await wrap("Deploy at 9", () => steps("a").then(stop), optionsBefore).catch(() => {});
      await wrap("Announce", () => steps("announced"));
    });
    await failedRun(() => build().then(() => undone("Deploy at 10", undefined, options)));
    return [await failedRun(() => steps("built", "a", "announced")), notices()];
  }

  test("are all erased by the rollback of a task with no key, and a line says so", async () => {
    expect(await afterRollback({}, {})).toEqual([
      ["a", "announced"],
      expect.stringContaining(
        '2 steps will run again, since the rollback of "Deploy at 10" may undo them. Give',
      ),
    ]);
  });

  test("are erased only below it if it has a key", async () => {
    const options = { key: "deploy" };
    expect(await afterRollback(options, options)).toEqual([["a"], expect.not.stringContaining("may undo")]);
  });

  test("are erased if it has been given its key since", async () => {
    expect((await afterRollback({}, { key: "deploy" }))[0]).toContain("a");
  });

  test("are erased only below the nearest key above it", async () => {
    const { failedRun, step, steps, undone } = withRollbacks();
    await failedRun(() => steps("outside").then(() => step("deploy", () => steps("a").then(stop))));
    await failedRun(() => step("deploy", () => undone("Upload").then(stop)));
    expect(await failedRun(() => steps("outside", "a"))).toEqual(["a"]);
  });

  test("are erased if only an earlier attempt above that key has met them", async () => {
    const { failedRun, wrap, step, steps, undone } = withRollbacks();
    let attempts = 0;
    const deploy = () => (++attempts === 1 ? steps("a") : undone("Upload")).then(stop);
    await failedRun(() => wrap("Release", () => step("deploy", deploy), { retry: 1 }));
    expect(await failedRun(() => steps("a"))).toEqual(["a"]);
  });

  test("are erased when a reordered list gives their task another item's title", async () => {
    const { failedRun, group, steps } = withRollbacks();
    const deploy = (order, bad) => () =>
      group({ concurrency: 1 })
        .map(
          [...order].map((name) => ({ name })),
          (t, { name }) => {
            t.rollback(() => {});
            return name === bad ? stop() : steps(name);
          },
        )
        .catch(stop);
    await failedRun(deploy("ab"));
    await failedRun(deploy("ba", "a"));
    expect(await failedRun(deploy("ba"))).toEqual(["a"]);
  });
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

describe("a rollback that a later run would not know of is refused:", () => {
  test("around resumable, before any work", async () => {
    const { run, wrap, steps, undone, folder } = withRollbacks();
    const error = await undone("Release", () => wrap("Middle", () => run(() => steps("a"))));
    expect(error.message).toMatch(/^"Release" cannot have a rollback around resumable.*outermost/);
    expect(fs.readdirSync(folder)).toEqual([]);
  });

  test("around one in an outer run", async () => {
    const { run, undone, folder } = withRollbacks();
    const error = await run(() => undone("Release", () => resumable("inner", stop, { folder })));
    expect(error.message).toContain("cannot have a rollback around resumable");
  });

  test("registered after the call, for as long as there is a record", async () => {
    const { run, failedRun, wrap, steps } = withRollbacks();
    await wrap("Release", async (t) => {
      await failedRun(() => steps("a"));
      expect(() => t.rollback(stop)).toThrow("cannot have a rollback around resumable");
      await run(() => steps("a"));
      t.rollback(stop);
    });
  });

  test("registered by a step on a task above it, however deep in the step", async () => {
    const { run, wrap, step } = withRollbacks();
    const register = (t) => () => t.rollback(() => {});
    for (const body of [register, (t) => () => wrap("Helper", register(t))])
      await expect(run(() => wrap("Deploy", (t) => step("a", body(t))))).rejects.toThrow(
        'The step "a" cannot register a rollback on "Deploy"',
      );
    await run(() => wrap("Deploy", (t) => wrap("No key", register(t))));
    await run(() => step("a", (t) => wrap("Helper", register(t))));
  });

  test("on a task whose group takes steps from a task beside it", async () => {
    const { run, wrap, group } = withRollbacks();
    const [made, done] = [gate(), gate()];
    const program = async () => {
      let jobs;
      const owner = wrap("Owner", (t) => {
        t.rollback(() => {});
        jobs = group();
        made.open();
        return done;
      });
      await made;
      await wrap("Other", () => jobs.go("A", stop, { key: "a" })).finally(() => done.open());
      await owner;
    };
    await expect(run(program)).rejects.toThrow('"Owner" cannot have a rollback while other tasks add steps');
  });
});

test("the rollback of a handle that outlives the run deletes the record", async () => {
  const { failedRun, start, wrap, record, notices } = withRollbacks();
  let handle;
  await failedRun(() => {
    handle = start("Deploy");
    handle.rollback(() => {});
    return wrap(handle, "A", () => {}, { key: "a" });
  });
  handle.fail();
  expect([record(), notices()]).toEqual([undefined, expect.stringContaining("starts over")]);
});

test("a step whose parent's line was deleted by hand runs again, since no rollback could find it", async () => {
  const { failedRun, wrap, steps, record, notices } = withRollbacks();
  await failedRun(() => wrap("Deploy", () => steps("a")));
  writeFileSync(record(), readFileSync(record(), "utf8").replace(/.*"position".*\n/, ""));
  expect(await failedRun(() => steps("a"))).toEqual(["a"]);
  expect(notices()).toContain("lacks the parents");
});
