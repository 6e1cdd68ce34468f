import { describe, expect, onTestFinished, test, vi } from "vitest";
import { decodeEvent, describeError, overrideOutput } from "../../src/adapter/index.ts";
import { createLogger } from "../../src/log/index.ts";
import { delay, inPipe, onTerminal, rejection, sink, throws, useFakeClock } from "../support.ts";

useFakeClock();

const bare = { timestamps: false, summary: false };

const batch = ({ group }, count, failing) =>
  rejection(
    group({ title: "Hash" }).map(
      [...Array(count).keys()],
      (n) => `f${n}`,
      (t, n) => {
        t.log(`reading ${n}`);
        t.hint("check the disk");
        if (failing.includes(n)) throw new Error(`boom ${n}`);
      },
    ),
  );

describe("the recap", () => {
  const recap = ["", "1 task failed", "✗ Hash › f7", "  │ reading 7", "  boom 7", "  hint: check the disk"];

  test("ends a run whose failure has left the screen, in a terminal and in a pipe", async () => {
    const [tree, plain] = [onTerminal(), inPipe(bare)];
    for (const runner of [tree, plain]) await batch(runner, 200, [7]);
    expect((await tree.shown()).slice(-6)).toEqual(recap);
    expect(plain.lines().slice(-7)).toEqual(["✗ Hash: failed, 200 jobs, 1 failed", ...recap]);
  });

  test.each([
    ["auto", 200, [198], false],
    ["auto", 3, [1], false],
    [true, 3, [1], true],
    [false, 200, [7], false],
  ])(
    "with recap: %s, %d jobs and failures at %j it is printed: %s",
    async (option, count, failing, isPrinted) => {
      const [tree, plain] = [onTerminal({}, { recap: option }), inPipe({ recap: option })];
      for (const runner of [tree, plain]) await batch(runner, count, failing);
      expect([await tree.term.text(), plain.text()].map((text) => text.includes("1 task failed"))).toEqual([
        isPrinted,
        isPrinted,
      ]);
    },
  );

  test("counts the program's own lines, which can push a failure off the screen", async () => {
    const { wrap, stream, text } = inPipe();
    const tidyUp = () => stream.write("noise\n".repeat(30));
    await rejection(wrap("All", () => wrap("Step", throws("no")).finally(tidyUp)));
    expect(text()).toMatch(/1 task failed\n✗ All › Step\n {2}no\n$/);
  });

  test("counts the live rows, which can push a printed failure off the screen", async () => {
    const { start, frame, shown } = onTerminal({ rows: 10 }, { summary: false });
    const others = Array.from({ length: 9 }, () => start("Other", { transient: true }));
    start("Step").fail(new Error("no"));
    await frame();
    for (const other of others) other.succeed();
    expect(await shown()).toEqual(["✗ Step", "  no", "", "1 task failed", "✗ Step", "  no"]);
  });

  test("is not misled by a later line that reads like the failure", async () => {
    const { wrap, stream, text } = inPipe(bare);
    const quote = () => stream.write(`${"noise\n".repeat(30)}✗ All › Step: failed\n`);
    await rejection(wrap("All", () => wrap("Step", throws("no")).finally(quote)));
    expect(text()).toContain("1 task failed");
  });

  test("counts a line that wraps once for each row", async () => {
    const { wrap, term } = onTerminal({ columns: 20, rows: 10 });
    const others = rejection(
      wrap("Slow", () =>
        delay(100)
          .then(() => term.stream.write(`${"x".repeat(200)}\n`))
          .then(() => Promise.reject("late")),
      ),
    );
    await rejection(wrap("Step", throws("no")));
    await vi.advanceTimersByTimeAsync(100);
    await others;
    expect(await term.text()).toContain("2 tasks failed");
  });

  test("names ten, and counts the rest", async () => {
    const plain = inPipe();
    await batch(plain, 50, [...Array(25).keys()]);
    const block = plain.text().split("25 tasks failed\n")[1];
    expect([block.match(/^✗/gm).length, block.endsWith("… and 15 more\n")]).toEqual([10, true]);
  });

  test("leaves out failures that were allowed, caught or retried", async () => {
    const { wrap, group, text } = inPipe({ recap: true });
    let attempts = 0;
    const root = async () => {
      await wrap("Copes", () => wrap("Caught", throws("a")).catch(() => {}));
      await group().map([1], String, throws("b"), { allowFailure: true });
      await wrap(`Try ${++attempts}`, throws("c"));
    };
    await rejection(wrap("All", root, { retry: 1 }));
    expect(text()).toMatch(/\n1 task failed\n✗ All › Try 2\n {2}c\n$/);
  });
});

test.each([
  [8, ["1", "2", "… 292 more lines, in the log file", "295", "296", "297", "298", "299", "300"]],
  [0, ["… 300 more lines, in the log file"]],
  [Infinity, Array.from({ length: 300 }, (_, i) => `${i + 1}`)],
])(
  "failureLines: %d shows the start and the end, and says where the rest is",
  async (failureLines, lines) => {
    const { start, shown } = onTerminal({}, { failureLines, recap: false, logFile: sink().stream });
    const task = start("Build");
    for (let line = 1; line <= 300; line++) task.log(`${line}`);
    task.fail(new Error("no"));
    expect((await shown()).slice(1, -1)).toEqual(lines.map((line) => `  │ ${line}`));
  },
);

test("collapse leaves one row with a count, unless something below warned or failed", async () => {
  const { wrap, group, shown } = onTerminal({}, { summary: false });
  const steps = (last) => () => wrap("one", () => {}).then(() => wrap("two", () => wrap("deep", last)));
  await wrap(
    "Calm",
    steps(() => {}),
    { collapse: true },
  );
  await group({ title: "Jobs", collapse: true }).map([...Array(5100).keys()], String, () => {});
  await wrap(
    "Noisy",
    steps((t) => t.warn("hm")),
    { collapse: true },
  );
  expect(await shown()).toEqual([
    "✓ Calm  2 tasks",
    "✓ Jobs  5,100/5,100",
    "✓ Noisy",
    "  ✓ one",
    "  ✓ two",
    "    ⚠ deep",
    "      warning: hm",
  ]);
  expect(() => group({ collapse: true })).toThrow(/collapse.*title/);
});

test.each([
  ["--verbose", ", shown with --verbose"],
  ["", ""],
])("advice names the program's own flag, if it has one: %j", async (verboseFlag, advice) => {
  overrideOutput({ verboseFlag });
  onTestFinished(() => overrideOutput({}));
  const { start, shown } = onTerminal({}, { failureLines: 0 });
  const task = start("Build");
  task.log("one");
  task.fail("no");
  expect((await shown())[1]).toBe(`  │ … 1 more line${advice}`);
});

describe("a running group with collapse", () => {
  const users = (runner, options, job = (_t, n) => delay(n < 100 ? 500 : 0)) =>
    runner
      .group({ title: "Users", concurrency: 50, collapse: true, ...options })
      .map([...Array(1500).keys()], job);

  test("shows its bar at once, and four rows at most, which leaves room for other tasks", async () => {
    const tree = onTerminal();
    const done = users(tree);
    const other = tree.start("Other");
    other.log("its line");
    expect(await tree.frame(600)).toEqual([
      "* Users  ╾───────────────   3%  50/1,500",
      ...["  * 50", "  * 51", "  * 52", "  * 53"],
      ...["* Other", "  │ its line"],
    ]);
    other.stop();
    await tree.term.resize(80, 3);
    expect((await tree.frame()).slice(-2)).toEqual([expect.stringContaining("Users"), "  * 50"]);
    await vi.advanceTimersByTimeAsync(500);
    await done;
  });

  test("gives spare rows to a job's log and to failures, and none to the jobs that wait", async () => {
    const tree = onTerminal({}, { summary: false });
    const jobs = tree.group({ title: "Users", concurrency: 1, collapse: true });
    const done = rejection(
      jobs.map([0, 1, 2, 3], (t, n) => (n === 1 ? t.fail("no") : n === 2 && (t.log("slow") ?? delay(500)))),
    );
    expect((await tree.frame(200)).slice(1)).toEqual(["  ✗ 1  no", "  * 2", "    │ slow"]);
    await vi.advanceTimersByTimeAsync(500);
    await done;
  });

  test("leaves nothing with transient, unless a job failed", async () => {
    const [tree, plain] = [onTerminal({}, { summary: false }), inPipe(bare)];
    for (const runner of [tree, plain]) await users(runner, { transient: true }, () => {});
    expect([await tree.shown(), plain.lines()]).toEqual([[], []]);
    await rejection(users(tree, { transient: true }, (t, n) => n === 7 && t.fail("no")));
    expect(await tree.shown()).toEqual(["✗ Users  1,500/1,500  1 failed", "  ✗ 7  no"]);
  });

  test("prints nothing early for the jobs that went well", async () => {
    const tree = onTerminal({}, { summary: false });
    const jobs = tree.group({ title: "Users", concurrency: 100, collapse: true });
    await rejection(jobs.map([...Array(5200).keys()], (t, n) => n === 7 && t.fail("no")));
    expect(await tree.shown()).toEqual(["✗ Users  5,200/5,200  1 failed", "  ✗ 7  no"]);
  });
});

test("brief mode has top-level lines, warnings, failures with their logs, and signs of life", async () => {
  vi.stubEnv("TASKLIGHT_MODE", "brief");
  const { wrap, lines } = inPipe(bare);
  const done = rejection(
    wrap("CI", async (t) => {
      t.stage("Test");
      for (let i = 0; i < 31; i++) await wrap("Quick", (quick) => quick.log("unseen") ?? delay(1000));
      await wrap("Lint", (lint) => lint.log("unseen") ?? lint.warn("slow"));
      await wrap("Unit", (unit) => unit.log("expected 1") ?? throws(new Error("exit 1"))());
    }),
  );
  await vi.advanceTimersByTimeAsync(31_000);
  await done;
  expect(lines()).toEqual([
    "► CI: started",
    "· CI: still running after 30.0s",
    "⚠ CI › Lint: slow",
    "│ CI › Unit: expected 1",
    "✗ CI › Unit: failed",
    "│ CI › Unit: exit 1",
    "✗ CI: failed during Test",
  ]);
});

describe("in CI", () => {
  test("on GitHub a compiler's error matches the tsc problem matcher once, with its own path", async () => {
    vi.stubEnv("GITHUB_ACTIONS", "true");
    for (const mode of ["plain", "brief"]) {
      const { wrap, lines } = inPipe({ mode, recap: true });
      await rejection(
        wrap("Types", (t) => t.log("src/a.ts(3,7): error TS2322: No.") ?? throws(new Error("exit 2"))()),
      );
      const files = lines().flatMap((line) => /^(?!::)(\S.*)\(\d+,\d+\): error TS\d+:/.exec(line)?.[1] ?? []);
      expect(files).toEqual(["src/a.ts"]);
    }
  });

  test("on Azure logs fold, and problems become issues", async () => {
    vi.stubEnv("TF_BUILD", "True");
    const { start, lines } = inPipe(bare);
    const task = start("Test");
    task.log("running");
    task.fail(new Error("50% failed\n##vso[task.complete]"));
    expect(lines().filter((line) => line.includes("##"))).toEqual([
      "##[group]Test",
      "##[endgroup]",
      "│ Test: ## vso[task.complete]",
      "##vso[task.logissue type=error]Test: 50%AZP25 failed%0A## vso[task.complete]%0A%0Arunning",
    ]);
  });

  test.each(["TF_BUILD", "TEAMCITY_VERSION"])(
    "%s means CI, where text gives no command in any mode",
    async (variable) => {
      vi.stubEnv(variable, "2025.1");
      const text = "##vso[task.setvariable variable=a]b ##teamcity[buildStatus status='SUCCESS'] ##[error]x";
      for (const mode of ["auto", "tty", "json"]) {
        const { wrap, term } = onTerminal({ columns: 200 }, { mode, ci: false });
        await wrap(text, (t) => t.log(text) ?? t.warn(text));
        createLogger({ stream: term.stream }).info(text);
        expect(term.writes.join("")).not.toMatch(/##\w*\[/);
        expect(term.writes.join("").includes("\x1b[?2026h")).toBe(mode === "tty");
      }
    },
  );
});

test("a table takes rows that come later", async () => {
  const [tree, plain] = [onTerminal({}, { summary: false }), inPipe(bare)];
  for (const { wrap } of [tree, plain]) {
    await wrap("T", (t) => {
      const [sizes, other] = [t.table("", ["file", "kB"], [["a", 1]]), t.table("", ["n"])];
      other.add([3]);
      sizes.add({ kB: 20, file: "b" });
    });
  }
  const rows = ["file  kB", "────  ──", "a      1", "b     20", "n", "─", "3"];
  expect((await tree.shown()).slice(1)).toEqual(rows.map((row) => `  ${row}`));
  expect(plain.lines().slice(2)).toEqual(rows.map((row) => `│ T: ${row}`));
});

test("a table that is too large for JSON, and a tree of too many errors, say what is missing", async () => {
  const { wrap, lines } = inPipe({ mode: "json" });
  await wrap("T", (t) => void t.table("", ["x"], Array(10_000).fill(["x".repeat(1000)])));
  const { rows } = decodeEvent(lines()[1]).event;
  expect(rows.at(-1)).toEqual([`[${10_000 - (rows.length - 1)} more rows]`]);

  const many = (count) =>
    new AggregateError(
      Array.from({ length: count }, () => new Error("x")),
      "many",
    );
  const { errors } = describeError(new AggregateError([many(300), many(5)]));
  expect(errors.map((each) => each.errors.at(-1).message)).toEqual(["[102 more errors]", "[5 more errors]"]);
});

test.each(["tty", "plain", "json"])("a bidi override reaches no output in %s mode", async (mode) => {
  const log = sink();
  const { wrap, text } = inPipe({ mode, logFile: log.stream });
  const name = "invoice\u202efdp\u2067.exe";
  await rejection(
    wrap(
      name,
      (t) => t.log(name) ?? t.fields({ name }) ?? t.table(name, [name], [[name]]).add([]) ?? t.fail(name),
    ),
  );
  expect(text() + log.text()).not.toMatch(/[\u202a-\u202e\u2066-\u2069]/);
});
