import { describe, expect, test, vi } from "vitest";
import { createRunner, suspend } from "../../src/index.ts";
import { gate, onTerminal, rejection, throws, useFakeClock } from "../support.ts";

useFakeClock();

const history = (count) => Array.from({ length: count }, (_, i) => `earlier ${i}`);
const filled = (lines) => lines.filter(Boolean);
/** A result wraps at spaces, so its words are the same at any width. */
const words = (lines) => lines.join(" ").match(/\S+/g);

describe.each([0, 30])("after %d earlier lines", (count) => {
  function setUp(size) {
    const view = onTerminal(size);
    for (const line of history(count)) view.term.stream.write(`${line}\n`);
    return view;
  }

  test.each([
    [80, 24, 30, 24],
    [80, 24, 21, 24],
    [30, 24, 100, 24],
    [80, 12, 80, 40],
    [80, 24, 80, 12],
  ])(
    "a resize from %d×%d to %d×%d leaves no stale row and erases nothing",
    async (columns, rows, ...next) => {
      const { start, term, frame, shown } = setUp({ columns, rows });
      const titles = ["short", `long ${"a".repeat(55)}`, `wide ${"日".repeat(25)}`, "last"];
      const tasks = titles.map((title) => start(title));
      await frame();
      await term.resize(...next);
      expect(filled(await frame())).toEqual([
        ...history(count),
        ...titles.map((title) => expect.stringContaining(`* ${title.slice(0, 4)}`)),
      ]);
      for (const task of tasks) task.succeed();
      const results = titles.map((title) => `✓ ${title}  T`);
      expect(words(await shown())).toEqual(words([...history(count), ...results]));
    },
  );

  test("a screen that becomes shorter than the live rows leaves none behind", async () => {
    const { start, term, frame, shown } = setUp({ rows: 24 });
    const tasks = Array.from({ length: 20 }, (_, i) => start(`job ${i}`));
    await frame();
    await term.resize(80, 5);
    expect((await frame()).slice(count)).toEqual(["* job 0", "* job 1", "* job 2", "+17 more (running)"]);
    for (const task of tasks) task.stop();
    expect(await shown()).toEqual(history(count));
  });

  test("typing and Enter leave no duplicate row", async () => {
    const { start, term, frame, shown } = setUp({ rows: 10 });
    const tasks = [start("first"), start("the second has a longer title")];
    const rows = ["* first", "* the second has a longer title"];
    for (const keys of ["\r\n", "abc", "x\r\n", "\r\n"]) {
      term.feed(keys);
      expect((await frame()).filter((line) => line.includes("*"))).toEqual(rows);
    }
    term.feed("\r\n");
    for (const task of tasks) task.stop();
    expect(filled(await shown())).toEqual([...history(count), "abcx"]);
  });

  test("a line written in parts stays one line, above the live rows", async () => {
    const { start, term, frame, shown } = setUp({ rows: 10 });
    const [task, other] = [start("work"), start("other")];
    term.stream.write("first ");
    expect((await frame()).slice(count)).toEqual(["first", "* work", "* other"]);
    other.succeed();
    term.stream.write(Buffer.from("second "));
    await frame();
    term.stream.write("third\n");
    task.succeed();
    expect(await shown()).toEqual([...history(count), "✓ other  T", "first second third", "✓ work  T"]);
  });
});

test("a row that was typed over is repaired", async () => {
  const { start, term, frame } = onTerminal();
  const parent = start("parent");
  await createRunner({ signals: false }).wrap(parent, "done", () => {});
  term.feed("\r\nabc");
  expect(await frame(880)).toEqual(["", "abc", "* parent", "  ✓ done  T"]);
});

test("an unfinished line that exactly fills a row loses no character", async () => {
  const { start, term, frame, shown } = onTerminal({ columns: 20 });
  const task = start("work");
  term.stream.write("x".repeat(20));
  await frame();
  term.stream.write("y\n");
  task.stop();
  expect(await shown()).toEqual([`${"x".repeat(20)}y`]);
});

test("a line left unfinished before the first task is not erased", async () => {
  const { wrap, term, shown } = onTerminal();
  term.stream.write("Working...");
  await wrap("task", () => {});
  expect(await shown()).toEqual(["Working...", "✓ task  T"]);
});

test("a terminal that reports no size is taken as 80 by 24", async () => {
  const { start, term, frame } = onTerminal({ columns: 120, rows: 50 });
  Object.assign(term.stream, { columns: 0, rows: 0 });
  for (let i = 0; i < 30; i++) start("x".repeat(100));
  const lines = await frame();
  expect([lines.length, lines[0].length]).toEqual([23, 79]);
});

test("the program's writes keep their callback and return value, and the stream is left as it was", async () => {
  const { start, term } = onTerminal();
  const task = start("work");
  const callback = vi.fn();
  expect(term.stream.write("6869", "hex", callback)).toBe(true);
  await vi.waitFor(() => expect(callback).toHaveBeenCalledOnce());
  task.stop();
  expect(await term.lines()).toEqual(["hi"]);
  expect([
    Object.hasOwn(term.stream, "write"),
    term.stream.listenerCount("resize"),
    vi.getTimerCount(),
  ]).toEqual([false, 0, 0]);
});

test("separate runners share one live region", async () => {
  const { start, term, frame } = onTerminal();
  const other = createRunner({ stream: term.stream, signals: false });
  const first = start("one");
  other.start("two");
  other.start("three", { mode: "plain", timestamps: false });
  first.succeed();
  expect(await frame()).toEqual(["► three: started", "✓ one  T", "* two"]);
});

test("the title is drawn before a body blocks, and a busy loop still redraws", async () => {
  const { wrap, term } = onTerminal();
  const firstRow = () => term.terminal.buffer.active.getLine(1).translateToString(true);
  await wrap("blocking", (t) => {
    expect(firstRow()).toContain("blocking");
    for (let i = 0; i <= 1000; i++) {
      vi.setSystemTime(Date.now() + 1);
      t.progress(i / 2000);
    }
    expect(firstRow()).toMatch(/(4\d|50)%/);
  });
  expect(term.writes.length).toBeLessThan(25);
});

test("10,000 quick jobs do not mean 10,000 frames", async () => {
  const { group, term } = onTerminal();
  await group({ concurrency: 16 }).map(
    Array.from({ length: 10_000 }),
    (_, i) => `job ${i}`,
    async () => {},
  );
  expect(await term.lines()).toHaveLength(10_000);
  expect(term.writes.length).toBeLessThan(100);
});

test("a frame is one synchronized write", async () => {
  const { start, term, frame } = onTerminal();
  for (const title of ["one", "two", "three"]) start(title);
  term.writes.length = 0;
  await frame();
  expect(term.writes).toEqual([expect.stringMatching(/^\x1b\[\?2026h.*\x1b\[\?2026l$/s)]);
});

describe("suspend", () => {
  test("clears the rows, holds task output, and redraws after", async () => {
    const { start, term, frame } = onTerminal();
    const [slow, quick] = [start("slow"), start("quick")];
    const answer = await suspend(async () => {
      expect(await term.lines()).toEqual([]);
      term.stream.write("Password: ");
      expect(await frame(500)).toEqual(["Password:"]);
      term.stream.write("ok\n");
      return 42;
    });
    expect(answer).toBe(42);
    const held = gate();
    const second = suspend(() => held);
    quick.succeed();
    expect(await frame()).toEqual(["Password: ok"]);
    held.open();
    await second;
    expect(await frame(0)).toEqual(["Password: ok", "✓ quick  T", "* slow"]);
    slow.stop();
  });

  test("callers take turns, may nest, and may throw", async () => {
    const order = [];
    const held = gate();
    const first = suspend(async () => {
      await suspend(() => order.push("nested"));
      await held;
      order.push("first");
    });
    const second = rejection(suspend(() => order.push("second") && throws("oops")()));
    const third = suspend(() => order.push("third"));
    await vi.advanceTimersByTimeAsync(0);
    held.open();
    expect(await Promise.all([first, second, third])).toEqual([undefined, "oops", 4]);
    expect(order).toEqual(["nested", "first", "second", "third"]);
  });

  test("a task that gives up on its body takes the terminal back, and leaves the queue", async () => {
    const { wrap, shown } = onTerminal();
    const queued = vi.fn();
    const body = (t) => {
      t.rollback(() => suspend(() => t.warn("had its turn")));
      return Promise.all([suspend(gate), suspend(queued)]);
    };
    const failure = rejection(wrap("slow", body, { timeout: 100, grace: 0 }));
    await vi.advanceTimersByTimeAsync(101);
    await failure;
    expect(await shown()).toEqual(["✗ slow  T", "  warning: had its turn", '  Timed out after T in "slow"']);
    expect(queued).not.toHaveBeenCalled();
  });

  test("holds a megabyte of output without losing a line", async () => {
    const { start, term } = onTerminal({ columns: 250 }, { mode: "verbose" });
    const task = start("t");
    const held = gate();
    const lent = suspend(() => held);
    const lines = Array.from({ length: 5000 }, (_, i) => `${i} é ${"x".repeat(200)}`);
    for (const line of lines) task.log(line);
    held.open();
    await lent;
    task.stop();
    expect(await term.lines()).toEqual(lines.map((line) => `t │ ${line}`));
  });
});
