import fs, { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { resumable } from "../../src/resume/index.ts";
import { gate, rejection, untilAborted } from "../support.ts";
import { filesIn, project, STOP, stop } from "./support.ts";

describe("a second run", () => {
  test("skips what was done, gives its value, and deletes the record once it succeeds", async () => {
    const { run, failedRun, step, wrap, seen, folder, notices } = project();
    await failedRun(() => step("pack", () => ({ size: 3 })));
    expect(notices()).toBe('1 step of "id" is done. Run it again to resume.\n');
    seen.events.length = 0;
    expect(await run(async () => [await step("pack", stop), await wrap("Plain", () => 1)])).toEqual([
      { size: 3 },
      1,
    ]);
    expect(seen.events.slice(0, 2)).toMatchObject([
      { type: "queue" },
      { type: "finish", state: "skipped", resumed: true, message: "done in an earlier run" },
    ]);
    expect(readdirSync(folder)).toEqual([]);
  });

  test("runs again what failed, was canceled, timed out or skipped itself, but not what warned", async () => {
    const { failedRun, step, wrap } = project();
    const bodies = {
      threw: stop,
      failed: (t) => t.fail(),
      canceled: (t) => t.cancel(),
      skipped: (t) => t.skip(),
      "threw after succeed": (t) => stop(t.succeed()),
      warned: (t) => t.warn("careful"),
    };
    const all = async () => {
      for (const [key, body] of Object.entries(bodies)) await step(key, body).catch(() => {});
    };
    await failedRun(all);
    expect(await failedRun(all)).toEqual(Object.keys(bodies).slice(0, -1));
    await failedRun(() =>
      rejection(wrap("Slow", (t) => untilAborted(t.signal), { key: "slow", timeout: 1 })),
    );
    await failedRun(() => wrap("Off", stop, { key: "off", skip: true }));
    expect(await failedRun(() => Promise.all([step("slow"), step("off")]))).toEqual(["slow", "off"]);
  });

  test("skips jobs of go and map, and runs those that come after them", async () => {
    const { run, group } = project();
    const ran = [];
    async function* items() {
      yield* ["c", "d"];
    }
    const program = (bad) => async () => {
      const work = (name) => (name === bad ? stop() : ran.push(name) && name.toUpperCase());
      const jobs = group({ concurrency: 1 });
      const first = jobs.go("a", () => work("a"), { key: "a" });
      jobs.go("b", () => work("b"), { after: [first] });
      const key = (item, index) => `${index} ${item}`;
      const mapped = await jobs.map(items(), String, (_t, item) => work(item), { key });
      return [await first, ...mapped];
    };
    await rejection(run(program("d")));
    expect(ran.splice(0).sort()).toEqual(["a", "b", "c"]);
    expect(await run(program())).toEqual(["A", "C", "D"]);
    expect(ran.sort()).toEqual(["b", "d"]);
  });

  test("starts over with fresh, or with another id", async () => {
    const { failedRun, step, folder } = project();
    await failedRun(() => step("a"));
    expect(await resumable("other", () => step("a", () => "new"), { folder })).toBe("new");
    expect(await failedRun(() => step("a"))).toEqual([]);
    expect(await failedRun(() => step("a"), { fresh: true })).toEqual(["a"]);
  });
});

test("a step is recorded after its clean-ups, and before its promise resolves", async () => {
  const { failedRun, step, record } = project();
  const isRecorded = [];
  const look = () => void isRecorded.push(readFileSync(record(), "utf8").includes('"value"'));
  await failedRun(() => step("a", (t) => t.defer(look)).then(look));
  expect(isRecorded).toEqual([false, true]);
});

test.each([
  ["a child", ({ wrap }) => void wrap("Upload", () => nextTurn().then(stop))],
  ["a job", ({ group }) => void group().go("Upload", () => nextTurn().then(stop))],
  ["a grandchild", ({ wrap }) => wrap("Middle", () => void wrap("Upload", stop))],
  ["a clean-up", (_made, t) => t.defer(stop)],
])("a step is not recorded if %s fails and nothing handles that", async (_case, body) => {
  const made = project();
  await made.failedRun(() => made.step("kept").then(() => made.step("a", (t) => body(made, t))));
  expect(await made.failedRun(() => made.step("kept").then(() => made.step("a")))).toEqual(["a"]);
});

describe("the end of a run", () => {
  test.each([
    ["its own task failed, though that was caught", true, ({ wrap }) => rejection(wrap("X", stop))],
    ["its own task was canceled", true, ({ wrap }) => rejection(wrap("X", (t) => t.cancel()))],
    ["its own job failed", true, ({ group }) => rejection(group().go("X", stop))],
    [
      "a job failed in a group that is still open",
      true,
      ({ group }) => rejection(group({ title: "G" }).go("X", stop)),
    ],
    ["a task caught the failure", false, ({ wrap }) => wrap("Outer", () => rejection(wrap("X", stop)))],
    [
      "the failure was allowed",
      false,
      ({ group }) => rejection(group().go("X", stop, { allowFailure: true })),
    ],
  ])("when %s, keeping the record is %s", async (_case, isKept, rest) => {
    const made = project();
    await made.run(() => made.step("a").then(() => rest(made)));
    expect(made.record() !== undefined).toBe(isKept);
  });

  test("comes only when a task that was not awaited has ended", async () => {
    const { run, failedRun, step, wrap } = project();
    const held = gate();
    let late;
    await run(() => {
      late = wrap("Late", () => held.then(() => step("a")).then(stop));
    });
    await expect(run(stop)).rejects.toThrow("already running");
    held.open();
    await rejection(late);
    expect(await failedRun(() => step("a"))).toEqual([]);
  });

  test("does not wait for an open handle, and says nothing if no step was done", async () => {
    const { run, start, folder, notices } = project();
    const handle = await run(() => start("Open"));
    expect(await rejection(run(stop))).toBe(STOP);
    expect([readdirSync(folder), notices()]).toEqual([[], ""]);
    handle.succeed();
  });

  test("promises nothing if the record was deleted meanwhile", async () => {
    const { failedRun, step, folder, notices } = project();
    await failedRun(() => step("a").then(() => rmSync(folder, { recursive: true })));
    expect(notices()).toMatch(/^tasklight: .* was deleted during the run, so every step will run again\n$/);
  });
});

describe("a key", () => {
  test("does nothing outside resumable, even while a run is open", async () => {
    const { run, step } = project();
    const held = gate();
    const running = run(() => step("a").then(() => held));
    expect([await step("a", () => 1), await step("a", () => 2)]).toEqual([1, 2]);
    held.open();
    await running;
  });

  test("belongs to the innermost run, and runs side by side keep theirs apart", async () => {
    const { run, step, wrap, folder } = project();
    const inner = (id) => resumable(id, () => step("a", () => id), { folder });
    const values = await run(() =>
      wrap("Outer", async () => [await step("a"), ...(await Promise.all([inner("x"), inner("y")]))]),
    );
    expect(values).toEqual(["a", "x", "y"]);
  });

  test("follows a task that is given as the context, from outside the run's async context", async () => {
    const { failedRun, step, wrap } = project();
    const [given, done] = [gate(), gate()];
    let parent;
    given.then(() => wrap(parent, "A", () => {}, { key: "a" })).then(done.open);
    await failedRun(() =>
      wrap("Outer", (t) => {
        parent = t;
        given.open();
        return done;
      }),
    );
    expect(await failedRun(() => step("a"))).toEqual([]);
  });

  test("fails on its second use, in the first run and in a resumed one", async () => {
    const { run, step } = project();
    for (let round = 0; round < 2; round++)
      await expect(run(() => step("a").then(() => step("a")))).rejects.toThrow('The key "a" is used twice');
  });

  test("is used up too when it is below a step that was skipped", async () => {
    const { run, step } = project();
    const program = () => step("outer", () => step("a")).then(() => step("a"));
    for (let round = 0; round < 2; round++) await expect(run(program)).rejects.toThrow("used twice");
  });

  test("is told from one that differs only in a lone surrogate", async () => {
    const { failedRun, step } = project();
    await failedRun(() => step("\ud800"));
    expect(await failedRun(() => step("\ud801"))).toEqual(["\ud801"]);
  });
});

describe("a retry", () => {
  test("skips what the last attempt finished, and gives a value that the attempt could not change", async () => {
    const { failedRun, step, wrap } = project();
    const seen = [];
    const attempt = async () => {
      const list = await wrap("Middle", () => step("a", () => [1]));
      seen.push([...list]);
      list.push(2);
      await step("b", () => seen.length < 3 && stop());
    };
    expect(await failedRun(() => wrap("Outer", attempt, { retry: 2 }))).toEqual(["a", "b", "b", "b"]);
    expect(seen).toEqual([[1], [1], [1]]);
  });

  test("allows one more use of a key, and only below the task that is retried", async () => {
    const { run, step, wrap } = project();
    let attempts = 0;
    const twice = () => step("a").then(() => (++attempts === 1 ? stop() : step("a")));
    await expect(run(() => wrap("Outer", twice, { retry: 1 }))).rejects.toThrow("used twice");
    const once = () => (++attempts === 3 ? step("b").then(stop) : step("c"));
    await expect(run(() => wrap("Outer", once, { retry: 1 }).then(() => step("b")))).rejects.toThrow(
      "used twice",
    );
  });
});

describe("the file", () => {
  test("is private, and in the folder, for any id", async () => {
    const { step, folder } = project();
    const ids = ["", "..", "../../x", "a/b", "A/B", "\0", "CON", "é".repeat(5000)];
    for (const id of ids) await rejection(resumable(id, () => step("a").then(stop), { folder }));
    expect(filesIn(folder, "").map((path) => statSync(path).mode & 0o777)).toEqual(ids.map(() => 0o600));
  });

  test("is emptied on the disk before it is unlinked, which a power cut could undo", async () => {
    const { run, step, record } = project();
    const sizes = [];
    vi.spyOn(fs, "fsyncSync").mockImplementation(() => void sizes.push(statSync(record()).size));
    await run(() => step("a"));
    expect([sizes, record()]).toEqual([[0], undefined]);
  });

  test("that cannot be made rejects the call before any work", async () => {
    const { run, folder } = project();
    writeFileSync(join(folder, "file"), "");
    const error = await rejection(run(stop, { folder: join(folder, "file", "records") }));
    expect(error.message).toMatch(/^Cannot write the resume record .*file.records.*ENOTDIR/);
  });
});

test.each([
  [[1, stop], "id"],
  [["id"], "argument to resumable"],
  [["id", function* () {}], "generator"],
  [["id", stop, { folder: "" }], "folder"],
  [["id", stop, { fresh: 1 }], "fresh"],
  [["id", stop, { dir: "x" }], "dir"],
])("bad arguments %j throw at once", (args, name) => {
  expect(() => resumable(...args)).toThrow(
    expect.objectContaining({ name: "TypeError", message: expect.stringContaining(name) }),
  );
});
