import stringWidth from "string-width";
import { expect, test, vi } from "vitest";
import { displayWidth } from "../../src/base/text/width.ts";
import { delay, inPipe, onTerminal, recorded, useFakeClock } from "../support.ts";

useFakeClock();

function watched(options) {
  const { start, term } = onTerminal({ columns: 120 }, options);
  const task = start("Work");
  const row = async (ms = 80) => {
    // The frames of a long wait are skipped, but for the last.
    if (ms > 1000) await vi.advanceTimersByTime(ms - 80);
    await vi.advanceTimersByTimeAsync(ms > 1000 ? 80 : ms);
    return (await term.lines())[0];
  };
  const secondsLeft = async (ms) => {
    const [, minutes = 0, seconds] = /(?:(\d+)m)?(\d+)s left/.exec(await row(ms));
    return minutes * 60 + Number(seconds);
  };
  return { task, row, secondsLeft, term };
}

test("a transfer that stalls stops promising, and one that resumes is soon right again", async () => {
  const { task, row } = watched();
  let done = 0;
  const flow = async (seconds) => {
    for (let i = 0; i < seconds * 10; i++) {
      done += 1e5;
      task.progress(done, 1e9, { unit: "bytes" });
      await row(100);
    }
  };
  await flow(5);
  expect(await row()).toContain("1 MB/s");
  expect(await row(20_000)).toMatch(/GB {2}no progress for 20s/);
  await flow(12);
  expect(await row()).toContain("1 MB/s");
});

test("slow items have a rate, and keep it between items", async () => {
  const { task, row, secondsLeft } = watched();
  for (let done = 1; done <= 3; done++) {
    await row(25_000);
    task.progress(done, 10);
  }
  expect(await row()).toContain("2.4/min");
  expect(await secondsLeft(24_000)).toBe(175);
});

test("items that end in bunches give a time within a factor of two", async () => {
  const { task, row, secondsLeft } = watched();
  for (let bunch = 1; bunch <= 9; bunch++) {
    await row(5000);
    if (bunch > 1)
      expect((await secondsLeft(0)) / ((10 - bunch) * 10 + 5)).toSatisfy((ratio) => ratio > 0.5 && ratio < 2);
    await row(4200);
    for (let item = 1; item <= 8; item++) await row(100, task.progress((bunch - 1) * 8 + item, 80));
  }
});

test.each([0, 1500])(
  "a download that resumes near its end after %d ms does not count old bytes",
  async (connecting) => {
    const { task, row } = watched();
    task.progress(0, 1000e6, { unit: "bytes" });
    await row(connecting);
    for (let i = 0; i <= 10; i++) await row(100, task.progress(900e6 + i * 1e5, 1000e6, { unit: "bytes" }));
    expect(await row(0)).toContain(" 1 MB/s");
  },
);

test.each([-3600e3, 3600e3])("times and intervals go on when the wall clock steps by %d", async (step) => {
  const { task, row } = watched();
  const plain = inPipe({ timestamps: false });
  const { wrap, seen } = recorded();
  const silent = plain.start("Silent");
  const staged = wrap("Staged", (t) => t.stage("one") ?? delay(3000));
  await row(1000);
  vi.setSystemTime(Date.now() + step);
  expect(await row(1000)).toMatch(/Work {2}2\.0s/);
  await vi.advanceTimersByTimeAsync(29_000);
  await staged;
  expect(plain.lines().slice(1)).toEqual(["· Silent: still running after 30.0s"]);
  expect(seen.summaries[0].stages).toEqual([{ name: "one", elapsedMs: 3000 }]);
  for (const each of [task, silent]) each.stop();
});

test.each([
  ["한국어".normalize("NFD"), 6],
  ["বাংলা", 5],
  ["हिन्दी", 5],
  ["தமிழ் மொழி", 9],
  ["a\u200cb", 2],
  ["\u200fab", 2],
])("%s takes %d columns", (text, width) => {
  expect(displayWidth(text)).toBe(width);
});

test("widths agree with string-width across scripts and emoji", () => {
  const samples = [
    "日本語",
    "ｱｲｳ",
    "Ｆｕｌｌ",
    "한글",
    "e\u0301",
    "ภาษาไทย",
    "العربية",
    "עִבְרִית",
    "Tiếng Việt".normalize("NFD"),
  ];
  samples.push("👩‍👩‍👧", "🇯🇵", "👍🏽", "☝🏽", "❤️", "❤", "1️⃣", "©", "⚠️", "✅", "🏳️‍🌈", "a\u200bb");
  expect(samples.map((text) => [text, displayWidth(text)])).toEqual(
    samples.map((text) => [text, stringWidth(text)]),
  );
});

test("a warning can be read in full while its task waits, and is printed once", async () => {
  const { start, frame, shown } = onTerminal({ columns: 40, rows: 12 });
  const url = `https://example.test/device?code=${"abcdefghij".repeat(9)}`;
  const [task, other] = [start("Sign in"), start("Other")];
  task.warn(`Open\n${url}\nand\nenter\n1234`);
  for (let i = 0; i < 5; i++) task.log(`poll ${i}`);
  const warning = ["  warning: Open", ...[url, "and", "enter", "1234"].map((line) => " ".repeat(11) + line)];
  expect(await frame()).toEqual(["* Sign in", ...warning, "  │ poll 4", "* Other"]);
  other.stop();
  task.succeed();
  expect(await shown()).toEqual(["⚠ Sign in  T", ...warning]);
});

test("a result message keeps its line breaks, and stop is no success", async () => {
  const [tree, plain] = [onTerminal({}, { summary: false }), inPipe({ timestamps: false, summary: false })];
  for (const { start } of [tree, plain]) {
    start("A").succeed("Published:\n- core");
    start("B").stop();
  }
  expect(await tree.shown()).toEqual(["✓ A  Published:", "  - core"]);
  expect(plain.lines()).toEqual([
    "► A: started",
    "✓ A: done: Published:",
    "│ A: - core",
    "► B: started",
    "· B: stopped",
  ]);
});

test("taskbar progress is repeated before Ghostty drops it, and cleared at the end", async () => {
  vi.stubEnv("TERM_PROGRAM", "ghostty");
  vi.stubEnv("TERM_PROGRAM_VERSION", "1.2.0");
  const { task, row, term } = watched({ signals: true });
  task.progress(0.5);
  await row();
  term.writes.length = 0;
  await row(10_000);
  expect(term.writes.join("")).toContain("\x1b]9;4;1;50\x07");
  task.stop();
  expect(term.writes.at(-1)).toContain("\x1b]9;4;0\x07");
});
