import { expect, test, vi } from "vitest";
import { labels } from "../../src/index.ts";
import { delay, gate, inPipe, onTerminal, rejection, throws, useFakeClock } from "../support.ts";

const realImmediate = setImmediate;
useFakeClock();

test("draws the live tree, then leaves the results", async () => {
  const { wrap, group, frame, term } = onTerminal();
  const backend = gate();
  let task;
  const deploy = rejection(
    wrap("Deploy", async (t) => {
      t.stage("Build", 1, 2);
      const jobs = group({ concurrency: 2 });
      jobs.go("Frontend", (job) => job.log("vanishes") ?? delay(2300));
      const second = jobs.go(
        "Backend",
        (job) => {
          task = job;
          return backend;
        },
        { unit: "bytes" },
      );
      jobs.go("Docs", () => {}, { after: [second] });
      await jobs.wait();
    }),
  );
  task.progress(0, 64e6);
  await frame(4080);
  task.progress(33.3e6, 64e6);
  task.log("compiling src/server.ts");
  await frame();
  expect((await term.lines()).map((line) => line.replace(/[\u2800-\u28ff]/, "*"))).toEqual([
    "* Deploy  [1/2] Build  4.2s",
    "  ✓ Frontend  2.3s",
    "  * Backend  ━━━━━━━━────────  52%  33 MB/64 MB  8.2 MB/s  4s left",
    "    │ compiling src/server.ts",
    "  ○ Docs  pending",
  ]);

  task.hint("run pnpm install");
  backend.fail(new Error("tsc exited with code 2"));
  await deploy;
  expect(await term.lines()).toEqual([
    "✗ Deploy  during Build  4.2s",
    "  ✓ Frontend  2.3s",
    "  ✗ Backend  at 33 MB/64 MB  4.2s",
    "    │ compiling src/server.ts",
    "    tsc exited with code 2",
    "    hint: run pnpm install",
    "  ↷ Docs  skipped: Backend failed",
  ]);
});

test("shows a tail of 5 lines, and 20 from the start and the end after a failure", async () => {
  const { start, frame, shown } = onTerminal({ rows: 40 });
  const task = start("Build");
  task.log(Array.from({ length: 30 }, (_, i) => `line ${i + 1}`).join("\n"));
  expect(await frame()).toEqual(["* Build", ...[26, 27, 28, 29, 30].map((n) => `  │ line ${n}`)]);
  task.fail(new Error("no"));
  expect(await shown()).toEqual([
    "✗ Build  T",
    ...Array.from({ length: 5 }, (_, i) => `  │ line ${i + 1}`),
    "  │ … 10 more lines, shown with TASKLIGHT_MODE=verbose",
    ...Array.from({ length: 15 }, (_, i) => `  │ line ${i + 16}`),
    "  no",
  ]);
});

test("a header counts its jobs, and labels name their states", async () => {
  const { group, frame } = onTerminal();
  const jobs = group({ title: "Packages", concurrency: 1, labels: labels.installing });
  for (const name of ["a", "b", "c"]) jobs.go(name, () => delay(100));
  const done = jobs.wait();
  expect(await frame(160)).toEqual([
    "* Packages  1/3",
    "  ✓ a  installed  T",
    "  * b  installing",
    "  ○ c  pending",
  ]);
  expect((await frame(200))[0]).toBe("✓ Packages  3/3  T");
  await done;
});

test("a retry shows its attempt, its wait and its cause", async () => {
  const { wrap, frame } = onTerminal();
  let calls = 0;
  wrap("Fetch", () => (calls++ === 0 ? Promise.reject(new Error("ECONNRESET")) : delay(500)), {
    retry: { times: 2, delay: 3000 },
  });
  expect(await frame(1040)).toEqual(["↻ Fetch  attempt 2/3 in 2s", "  ECONNRESET"]);
  expect(await frame(2000)).toEqual(["* Fetch  attempt 2/3  T"]);
  expect(await frame(500)).toEqual(["✓ Fetch  attempt 2/3  T"]);
});

test("title, status and fields change the row; stop and transient leave none", async () => {
  const { start, wrap, frame, shown } = onTerminal({}, { summary: false });
  const task = start("Old");
  task.title = "New";
  task.status("waiting");
  task.fields({ region: "eu west" });
  expect(await frame()).toEqual(['* New  waiting  region="eu west"']);
  task.stop();
  await wrap("Gone", () => wrap("Gone too", () => {}), { transient: true });
  await rejection(wrap("Stays", throws("why"), { transient: true }));
  start("Note").info("nothing to do");
  expect(await shown()).toEqual(["✗ Stays", "  why", "ℹ Note  nothing to do"]);
});

test("a child's own look applies to it, in its parent's tree", async () => {
  const { wrap, group, frame } = onTerminal({}, { indent: 4 });
  wrap("Parent", () =>
    group({ spinner: { frames: ["@"] }, tail: 1 }).go("Child", (t) => t.log("one\ntwo") ?? delay(100)),
  );
  expect(await frame()).toEqual(["* Parent", "    @ Child", "        │ two"]);
});

test("a named spinner turns at its own pace", async () => {
  const { start, frame } = onTerminal({}, { spinner: "line", interval: 10 });
  start("Turn");
  const seen = new Set();
  for (let i = 0; i < 4; i++) seen.add((await frame(130))[0][0]);
  expect([...seen].sort()).toEqual(["-", "/", "\\", "|"]);
});

test("with more rows than the screen, running tasks come first and every result appears once", async () => {
  const { group, frame, shown } = onTerminal({ rows: 8 });
  const titles = Array.from({ length: 60 }, (_, i) => `job ${i}`);
  const done = group({ title: "All", concurrency: 3 }).map(titles, String, () => delay(100));
  expect(await frame(560)).toEqual([
    "* All  15/60",
    "  ✓ job 14  T",
    "  * job 15",
    "  * job 16",
    "  * job 17",
    "  ○ job 18  pending",
    "  +55 more (41 pending, 14 done)",
  ]);
  await frame(2000);
  await done;
  expect(await shown()).toEqual(["✓ All  60/60  T", ...titles.map((title) => `  ✓ ${title}  T`)]);
});

test("more finished tasks than can be held are printed early, each once", async () => {
  const { wrap, shown } = onTerminal();
  await wrap("Root", async () => {
    for (let i = 0; i < 10_100; i++) await wrap(`task ${i}`, () => {});
  });
  const lines = await shown();
  expect(lines.filter((line) => line.includes("task"))).toEqual(
    Array.from({ length: 10_100 }, (_, i) => `  ✓ task ${i}  T`),
  );
  expect(lines.filter((line) => !line.includes("task"))).toEqual([
    "► Root  so far",
    "► Root  so far",
    "✓ Root  T",
  ]);
});

test("live rows are cut by display width, and final rows print whole", async () => {
  const { start, frame, shown } = onTerminal({ columns: 20 });
  const titles = [
    "日本語のとても長いタイトルです",
    "👨‍👩‍👧‍👦".repeat(12),
    "\x1b[31mred and far too long to fit\x1b[0m",
    "a\tb\tc\td",
  ];
  const tasks = titles.map((title) => start(title));
  expect(await frame()).toEqual([
    "* 日本語のとても長…",
    `* ${"👨‍👩‍👧‍👦".repeat(8)}…`,
    "* red and far too …",
    "* a       b       …",
  ]);
  tasks[0].fail(new Error("an error that is longer than the screen is wide"));
  for (const task of tasks) task.stop();
  expect(await shown()).toEqual([
    "✗ 日本語のとても長いタイトルです",
    "  T",
    "  an error that is",
    "  longer than the",
    "  screen is wide",
  ]);
});

test("on a narrow screen the title gives way to the percent", async () => {
  const { start, frame } = onTerminal({ columns: 20 });
  start("A long title for so small a screen").progress(0.5);
  expect(await frame()).toEqual(["* A long tit…  50%"]);
});

test.each([
  [[Number.NaN], "* P"],
  [[-1], "* P  ────────────────   0%"],
  [[7], "* P  ━━━━━━━━━━━━━━━━ 100%"],
  [[Infinity], "* P  ━━━━━━━━━━━━━━━━ 100%"],
  [[0.29, "note"], "* P  ━━━━╾───────────  29%  note"],
  [[3, 0], "* P  3"],
  [[3, Number.NaN], "* P  3"],
  [[Infinity, Infinity], "* P"],
  [[9000, 2000, { unit: "rows" }], "* P  ━━━━━━━━━━━━━━━━ 100%  2,000/2,000 rows"],
])("progress%j is drawn safely", async (args, row) => {
  const { start, frame } = onTerminal();
  start("P").progress(...args);
  expect(await frame()).toEqual([row]);
});

test("a flood of progress calls still ends on the last value, and a plugin gets every one", async () => {
  const { start, shown, frame } = onTerminal();
  const handle = vi.fn();
  for (const task of [start("A"), start("B", { plugins: [{ handle }] })]) {
    for (let done = 1; done <= 10_001; done++) task.progress(done, 20_000);
  }
  await new Promise((resolve) => realImmediate(resolve));
  await frame();
  expect(await shown()).toEqual(Array(2).fill(expect.stringContaining("10,001/20,000")));
  expect(handle).toHaveBeenCalledTimes(10_002);
});

test.each([1100, 20_000, 1_000_000])("a flood of %i progress calls is never far behind", (calls) => {
  const { start, text } = inPipe({ mode: "tty" });
  const task = start("A");
  for (let done = 1; done <= calls; done++) task.progress(done, 2_000_000);
  // A frame with no real turn of the event loop, which would send the last call.
  vi.advanceTimersByTime(80);
  const shown = text()
    .match(/[\d,]+(?=\/2,000,000)/g)
    .at(-1);
  expect(Number(shown.replaceAll(",", ""))).toBeGreaterThan(calls * 0.98);
  task.stop();
});

test("the estimate follows a change of pace without jumping", async () => {
  const { start, frame } = onTerminal();
  const task = start("Copy");
  let done = 0;
  const run = async (seconds, perSecond) => {
    for (let i = 0; i < seconds * 4; i++) {
      await vi.advanceTimersByTimeAsync(250);
      done += perSecond / 4;
      task.progress(done, 10_000);
    }
    return Number(/(\d+)\/s/.exec((await frame(0))[0])[1]);
  };
  expect(await run(10, 100)).toBe(100);
  expect(await run(1, 20)).toBeGreaterThan(70);
  expect(await run(20, 20)).toBe(20);
});

test("text cannot move the cursor, clear the screen or set the title; colour and links survive", async () => {
  const { wrap, term, shown } = onTerminal();
  const onTitle = vi.fn();
  term.terminal.onTitleChange(onTitle);
  term.stream.write("earlier\n");
  const attack = "\x1b[2J\x1b[5A\x1b]0;owned\x07\x1b]52;c;eA==\x07\x9b2J\x1bc";
  await rejection(
    wrap(`ti${attack}tle`, (t) => {
      t.fields({ [`k${attack}`]: `v${attack}` });
      t.log("10%\r55%\r\x1b[32mgreen");
      t.log("\x1b]8;;https://example.com\x1b\\link");
      t.table(`T${attack}`, [`h${attack}`], [[`c${attack}`]]);
      t.hint(`h${attack}int`);
      throw new Error(`er${attack}ror`);
    }),
  );
  expect(await shown()).toEqual([
    "earlier",
    "✗ title  k=v  T",
    "  │ green",
    "  │ link",
    "  error",
    "  hint: hint",
    "  T",
    "  h",
    "  ─",
    "  c",
  ]);
  expect(onTitle).not.toHaveBeenCalled();
  expect(term.writes.join("")).toContain("\x1b[32mgreen\x1b[0m");
  expect(term.writes.join("")).toContain("\x1b]8;;https://example.com\x07link\x1b]8;;\x07");
});

test("without colour or Unicode, every state still looks different, in ASCII", async () => {
  vi.stubEnv("LANG", "C");
  const { start, term, shown } = onTerminal({}, { color: false, summary: false });
  start("a").succeed();
  start("b").fail("why");
  start("c").skip();
  start("d").cancel();
  const warned = start("e");
  warned.progress(0.5);
  warned.warn("hm");
  warned.succeed();
  expect(await shown()).toEqual(["+ a", "x b  why", "- c  skipped", "/ d  canceled", "! e", "  warning: hm"]);
  expect(term.writes.join("")).not.toMatch(/[^\0-\x7f]|\x1b\[\d+m/);
});

test("titles and messages use the default foreground", async () => {
  const { start, term } = onTerminal({}, { theme: "dracula" });
  start("Title").succeed("message");
  const line = term.terminal.buffer.active.getLine(0);
  expect([0, 2, 9].map((x) => line.getCell(x).isFgDefault())).toEqual([false, true, true]);
});

test("anything can be thrown", async () => {
  const { wrap, shown } = onTerminal({}, { summary: false });
  const circular = { code: 7 };
  circular.self = circular;
  const cyclic = new Error("first", { cause: new Error("second") });
  cyclic.cause.cause = cyclic;
  const trap = Object.defineProperty(new Error("has a trap"), "cause", { get: throws(1) });
  const many = new AggregateError([new TypeError("one"), new Error("two", { cause: "deep" })], "many");
  for (const value of [null, "text", circular, cyclic, trap, many]) await rejection(wrap("t", throws(value)));
  expect((await shown()).filter((line) => line !== "✗ t")).toEqual([
    "  null",
    "  text",
    "  <ref *1> { code: 7, self: [Circular *1] }",
    "  first",
    "  └─ caused by: second",
    "     └─ caused by: [circular]",
    "  has a trap",
    "  many",
    "  ├─ TypeError: one",
    "  └─ two",
    "     └─ caused by: deep",
  ]);
});

test("verbose mode keeps each log line under its task's name, and shows stacks", async () => {
  const { wrap, shown } = onTerminal({ columns: 200 }, { mode: "verbose" });
  await rejection(wrap("A", () => wrap("B", (t) => t.log("hello") ?? t.fail(new Error("no")))));
  const lines = await shown();
  expect(lines.slice(0, 4)).toEqual(["A › B │ hello", "✗ A  T", "  ✗ B  T", "    no"]);
  expect(lines[4]).toMatch(/^ {6}at .*tree\.test\.ts/);
});
