import { describe, expect, test, vi } from "vitest";
import { piped } from "../../../../test-support/processes.ts";
import { limit } from "../../src/index.ts";
import { delay, inPipe, onTerminal, program, rejection, sink, throws, useFakeClock } from "../support.ts";
import { byEvents } from "./by-events.ts";

useFakeClock();

const MODES = ["tty", "verbose", "plain", "brief", "log file"];
const range = (count) => [...Array(count).keys()];
const pass = (ms) => vi.advanceTimersByTimeAsync(ms);
const matching = (lines, pattern) => lines.filter((line) => pattern.test(line));

describe("a task that waits for a limit", () => {
  test.each(MODES)("says so in %s mode, before its start and before a retry", async (mode) => {
    const { start, queue, lines } = byEvents(mode);
    const root = start("Release");
    const task = queue("Publish", root);
    const waiting = async () =>
      matching(await pass(80).then(lines), /○.* Publish.* waiting for the registry$/);
    const isLive = mode === "tty" || mode === "verbose";
    task.emit("update", { waitingFor: "the registry" });
    expect(await waiting()).toHaveLength(1);
    task.start();
    expect(await waiting()).toHaveLength(isLive ? 0 : 1);
    task.emit("retry", { attempt: 2, delayMs: 0, error: { name: "Error", message: "429" } });
    task.emit("update", { waitingFor: "the registry" });
    expect(await waiting()).toHaveLength(isLive ? 1 : 2);
    task.emit("update", { waitingFor: "" });
    await pass(40_000);
    expect(await waiting()).toHaveLength(isLive ? 0 : 2);
  });

  test.each(["plain", "brief"])("does not flood %s mode when there are 20,000", async (mode) => {
    const { start, queue, lines } = byEvents(mode);
    const root = start("Crawl");
    for (const n of range(20_000)) queue(`page ${n}`, root).emit("update", { waitingFor: "the site" });
    await pass(45_000);
    expect(matching(await lines(), /waiting/)).toEqual([
      ...range(5).map((n) => `○ Crawl › page ${n}: waiting for the site`),
      ...Array(2).fill("○ Crawl › page 0: waiting for the site, with 19,999 other tasks"),
    ]);
  });
});

describe("resumed tasks", () => {
  test.each(MODES)("are rows in %s mode while they are few", async (mode) => {
    const { start, resume, flush, lines } = byEvents(mode);
    const root = start("Release");
    for (const title of ["Build", "Pack"]) resume(title, root);
    start("Publish", root).finish();
    root.finish();
    flush();
    expect(matching(await lines(), /earlier/)).toEqual([
      expect.stringMatching(/↷.* Build:? +skipped: done in an earlier run$/),
      expect.stringMatching(/↷.* Pack:? +skipped: done in an earlier run$/),
    ]);
  });

  test.each(MODES.flatMap((mode) => [true, false].map((hasParent) => [mode, hasParent])))(
    "take one line in %s mode when there are thousands (under a parent: %s)",
    async (mode, hasParent) => {
      const { start, resume, flush, lines } = byEvents(mode);
      const root = hasParent ? start("Migrate") : undefined;
      for (const n of range(6000)) resume(`row ${n}`, root);
      root?.finish();
      flush();
      expect(matching(await lines(), /↷/)).toEqual([
        expect.stringMatching(/6,000 tasks:? +skipped: done in an/),
      ]);
    },
  );

  test.each(["tty", "plain"])("are all counted in %s mode when they alternate with others", async (mode) => {
    const { start, resume, flush, lines } = byEvents(mode);
    const root = start("Migrate");
    for (const n of range(100)) {
      resume(`old ${n}`, root);
      start(`new ${n}`, root).finish();
    }
    root.finish();
    flush();
    const rows = matching(await lines(), /↷/);
    expect([rows.length, rows.at(-1)]).toEqual([7, expect.stringContaining("94 tasks")]);
  });

  test.each(["tty", "plain"])(
    "are counted in %s mode when each is top-level work of its own",
    async (mode) => {
      const { resume, flush, lines } = byEvents(mode);
      for (const n of range(300)) flush(resume(`row ${n}`));
      await pass(1000);
      const rows = await lines();
      expect([rows.length, rows.at(-1)]).toEqual([6, expect.stringContaining("295 tasks")]);
      expect(vi.getTimerCount()).toBe(0);
    },
  );

  test("count as done, and leave the rate and the time left alone", async () => {
    const { start, queue, resume, lines } = byEvents("tty");
    const header = start("Migrate", undefined, { kind: "group" });
    for (const n of range(900)) resume(`old ${n}`, header);
    const jobs = range(100).map((n) => queue(`new ${n}`, header));
    for (const job of jobs.slice(0, 10)) {
      job.start();
      await pass(500);
      job.finish();
    }
    await pass(80);
    expect((await lines())[0]).toBe("* Migrate  ━━━━━━━━━━━━━━━━━━──  91%  910/1,000  2/s  45s left");
  });
});

describe("a group's header", () => {
  const hash = ({ group }, count) =>
    group({ title: "Hash", concurrency: 2 }).map(range(count), String, () => delay(500));

  test("gains a bar, the rate and the time left after two seconds", async () => {
    const runner = onTerminal();
    hash(runner, 40);
    expect((await runner.frame(1600))[0]).toBe("* Hash  6/40  T");
    expect((await runner.frame(3500))[0]).toMatch(
      /^\* Hash {2}━{8}─{8} {2}50% {2}20\/40 {2}4(\.\d)?\/s {2}[56]s left$/,
    );
  });

  test.each([
    ["plain", 7],
    ["brief", 2],
  ])("is printed now and then in %s mode", async (mode, count) => {
    const runner = inPipe({ mode, timestamps: false });
    const done = hash(runner, 150);
    await pass(38_000);
    await done;
    const notes = matching(runner.lines(), /^· Hash: /);
    expect(notes[0]).toMatch(/^· Hash: 12% {2}19\/150 {2}[34](\.\d)?\/s {2}3\ds left$/);
    expect(notes).toHaveLength(count);
  });

  test("does not count skipped and canceled jobs as done", async () => {
    const [tree, plain] = [onTerminal({}, { summary: false }), inPipe({ summary: false, timestamps: false })];
    for (const { group } of [tree, plain]) {
      const jobs = group({ title: "Steps" });
      jobs.go("Good", () => {});
      jobs.go("Needs it", () => {}, { after: [jobs.go("Bad", throws("no"))] });
      jobs.go("Not wanted", (t) => t.skip());
      jobs.go("Stopped", (t) => t.cancel());
      await rejection(jobs.wait());
    }
    expect((await tree.shown())[0]).toBe("✗ Steps  2/5  1 failed  2 skipped  1 canceled");
    expect(plain.lines().at(-1)).toBe("✗ Steps: failed, 5 jobs, 1 failed, 2 skipped, 1 canceled");
  });
});

describe("the recap", () => {
  const migrate = ({ group }, count, job) =>
    rejection(group({ title: "Migrate" }).map(range(count), (n) => `row ${n}`, job));

  test("shows an error that many jobs share once, and still finds the one that differs", async () => {
    const runner = inPipe();
    await migrate(
      runner,
      101,
      (t, n) => t.log(`reading ${n}`) ?? throws(n === 100 ? "bad date" : "no database")(),
    );
    expect(runner.text().split("\n\n")[1].trimEnd().split("\n")).toEqual([
      "101 tasks failed",
      "✗ Migrate › row 0",
      "  │ reading 0",
      "  no database",
      "  the same error in 100 tasks: row 0, row 1, row 2, row 3, …",
      "✗ Migrate › row 100",
      "  │ reading 100",
      "  bad date",
    ]);
  });

  test("lists a few that share an error when their logs differ", async () => {
    const runner = inPipe({ recap: true });
    await migrate(runner, 3, (t, n) => t.log(`problem ${n}`) ?? throws("exit 1")());
    expect(
      runner
        .text()
        .split("3 tasks failed")[1]
        .match(/problem \d/g),
    ).toHaveLength(3);
  });

  describe("of top-level tasks that run one after another", () => {
    const run = (ending) => {
      vi.useRealTimers();
      return piped(
        program(`
          await wrap("Lint", () => { throw new Error("3 problems"); }).catch(() => {});
          for (let i = 0; i < 40; i++) await wrap("suite " + i, () => {});
          ${ending}`),
      );
    };

    test.each(["process.exitCode = 1", "process.exit(3)"])("comes last, once, after %s", async (ending) => {
      const { stderr } = await run(ending);
      expect(stderr.slice(stderr.indexOf("1 task failed"))).toBe("1 task failed\n✗ Lint\n  3 problems\n");
    });

    test("is left out if the program got over the failure", async () => {
      const { code, stderr } = await run("");
      expect([code, stderr.includes("task failed")]).toEqual([0, false]);
    });
  });
});

test("brief mode shows a service's ready line", async () => {
  const { start, lines } = byEvents("brief");
  const service = start("API", start("Test"), { service: true });
  service.emit("log", { message: "compiling" });
  service.emit("update", { status: "ready", ready: "  Local: http://localhost:5173/" });
  expect(await lines()).toEqual(["► Test: started", "· Test › API: ready: Local: http://localhost:5173/"]);
});

test.each(MODES)("in %s mode a line that stdout has had is shown only to explain a failure", async (mode) => {
  const { start, flush, lines } = byEvents(mode);
  for (const state of ["succeeded", "failed"]) {
    const task = start("Run");
    task.emit("log", { message: `output when ${state}`, printed: true });
    task.finish(state);
  }
  flush();
  expect((await lines()).join("\n").match(/(?<=output when )\w+/g)).toEqual(
    mode === "log file" ? ["succeeded", "failed"] : ["failed"],
  );
});

describe("a batch that stops early", () => {
  const migrate = ({ group }, options) =>
    rejection(
      group({ title: "Rows", concurrency: 1, failFast: true, ...options }).map(
        range(1200),
        String,
        async (t, n) => {
          if (n === 1) t.warn("odd date");
          if (n === 3) throw new Error("no database");
        },
      ),
    );

  test("gives the jobs that never started one line, and names each in the log file", async () => {
    const log = sink();
    const [tree, plain] = [onTerminal(), inPipe({ timestamps: false, logFile: log.stream })];
    for (const runner of [tree, plain]) await migrate(runner);
    expect(matching(await tree.shown(), /⊘/)).toEqual(["  ⊘ 1,196 tasks  canceled: 3 failed"]);
    expect(matching(plain.lines(), /⊘/)).toEqual(["⊘ Rows › 1,196 tasks: canceled: 3 failed"]);
    expect(matching(log.lines(), /⊘/)).toHaveLength(1196);
  });

  test("with collapse, lists only the jobs that failed or warned", async () => {
    const tree = onTerminal({}, { summary: false });
    await migrate(tree, { collapse: true });
    expect(await tree.shown()).toEqual([
      "✗ Rows  4/1,200  1 failed  1,196 canceled",
      "  ⚠ 1",
      "    warning: odd date",
      "  ✗ 3",
      "    no database",
    ]);
  });
});

test("a task that is canceled while it waits says for what", async () => {
  const [tree, plain] = [onTerminal(), inPipe({ timestamps: false })];
  for (const { wrap } of [tree, plain]) {
    const options = { limit: limit({ name: "the lock", concurrency: 1 }) };
    const both = () => Promise.all(["Holder", "Next"].map((title) => wrap(title, () => delay(500), options)));
    const done = rejection(wrap("All", both, { timeout: 100 }));
    await pass(500);
    await done;
  }
  expect(await tree.shown()).toContain("  ⊘ Next  canceled while waiting for the lock");
  expect(plain.lines()).toContain("⊘ All › Next: canceled while waiting for the lock");
});

test("brief mode says how a task ended if it said that the task was waiting", async () => {
  const { wrap, lines } = inPipe({ mode: "brief", timestamps: false, summary: false });
  const options = { limit: limit({ name: "the lock", concurrency: 1 }) };
  const done = wrap("All", () =>
    Promise.all(["Holder", "Next"].map((title) => wrap(title, () => delay(50), options))),
  );
  await pass(100);
  await done;
  expect(lines()).toEqual([
    "► All: started",
    "○ All › Next: waiting for the lock",
    "✓ All › Next: done",
    "✓ All: done",
  ]);
});
