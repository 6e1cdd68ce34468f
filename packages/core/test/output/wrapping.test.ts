import fc from "fast-check";
import { expect, test } from "vitest";
import { stripStyles } from "../../src/base/text/escapes.ts";
import { displayWidth } from "../../src/base/text/width.ts";
import { wrapLine } from "../../src/base/text/wrap.ts";
import { delay, inPipe, onTerminal, rejection, throws, useFakeClock } from "../support.ts";

useFakeClock();

test("at 50 columns, text wraps at spaces under its task, and what people copy stays whole", async () => {
  const { wrap, shown } = onTerminal({ columns: 50, rows: 40 }, { summary: false });
  const url = "https://registry.example.com/-/package/@acme/design-system/access";
  const logged = "npm error 403 Forbidden, and a long line that is npm's own to break";
  const publish = (t) => {
    t.warn("The package has no README, so its page on the registry will be empty");
    t.log(logged);
    t.hint(`ask an owner to add you at ${url} and try again`);
    const cause = new Error("ENOENT: no such file, open '/home/me/My Projects/acme/.npmrc'");
    throw new Error("The registry refused the package because your account may not publish it", { cause });
  };
  await rejection(
    wrap("Release", () => wrap("Publish the design system to the company's own registry", publish)),
  );
  expect(await shown()).toEqual([
    "✗ Release",
    "  ✗ Publish the design system to the company's own",
    "    registry",
    "    warning: The package has no README, so its",
    "             page on the registry will be empty",
    `    │ ${logged}`,
    "    The registry refused the package because your",
    "    account may not publish it",
    "    └─ caused by: ENOENT: no such file, open",
    "       '/home/me/My Projects/acme/.npmrc'",
    "    hint: ask an owner to add you at",
    `          ${url}`,
    "          and try again",
  ]);
});

test("a wrapped line keeps every word, and only a single word may be too wide", () => {
  const word = fc.constantFrom(
    "a",
    "word",
    "日本語",
    "\x1b[31mred\x1b[0m",
    "\x1b[1mbold",
    "/a/long/path/".repeat(4),
    "",
  );
  const property = fc.property(
    fc.array(word, { minLength: 1, maxLength: 40 }),
    fc.integer({ min: 14, max: 60 }),
    (words, width) => {
      const line = `start ${words.join(" ")}`;
      const lines = wrapLine(line, width, "  ").map(stripStyles);
      const wordsOf = (text) => text.split(" ").filter(Boolean);
      expect(lines.flatMap(wordsOf)).toEqual(wordsOf(stripStyles(line)));
      expect(lines.filter((each) => displayWidth(each) > width && wordsOf(each).length > 1)).toEqual([]);
    },
  );
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 200) });
});

test("a colour and a link go on after a break, and leave the indent alone", () => {
  const link = "\x1b]8;;https://example.com/a b\x07";
  expect(wrapLine(`\x1b[41m${link}one two three four five\x1b]8;;\x07\x1b[0m`, 16, "  ")).toEqual([
    `\x1b[41m${link}one two three\x1b]8;;\x07\x1b[0m`,
    expect.stringContaining(`  \x1b[41m${link}four five\x1b]8;;\x07\x1b[0m`),
  ]);
});

test("a long line with one accent is measured rightly", () => {
  expect(displayWidth(`${"👩‍👩‍👧e\u0301.".repeat(5000)}é`)).toBe(20_001);
});

test("at 50 columns a live row gives up its rate before it cuts a number", async () => {
  const { start, frame } = onTerminal({ columns: 50 });
  const task = start("Download");
  for (let second = 0; second < 4; second++)
    await frame(1000, task.progress(second * 8e6, 64e6, { unit: "bytes" }));
  expect(await frame()).toEqual(["* Download  ━━━╾──────  37%  24 MB/64 MB  5s left"]);
});

test("a long progress message is cut, and takes no number off the row", async () => {
  const { start, frame } = onTerminal();
  const task = start("Copy");
  for (let done = 0; done < 4; done++) await frame(1000, task.progress(done, 8, "a/long/path/".repeat(9)));
  expect(await frame()).toEqual([expect.stringMatching(/37% {2}3\/8 {2}1\/s {2}5s left {2}a\/long.*…$/)]);
});

test("a running task's log is dim, and a failed one's is not", async () => {
  const { start, frame, term } = onTerminal({}, { color: true });
  const isDim = () => {
    const { active } = term.terminal.buffer;
    const rows = Array.from({ length: 5 }, (_, y) => active.getLine(y));
    return (
      rows
        .find((row) => row.translateToString().includes("│ text"))
        .getCell(4)
        .isDim() !== 0
    );
  };
  const task = start("Build");
  await frame(80, task.log("text"));
  expect(isDim()).toBe(true);
  task.fail("no");
  expect(isDim()).toBe(false);
});

test("live times all have tenths, and a skipped task has none", async () => {
  const { wrap, frame, term } = onTerminal();
  wrap("All", async () => {
    await wrap("Cache", (t) => t.skip("up to date"));
    await wrap("Build", () => delay(5000));
  });
  await frame(2880);
  expect((await term.lines()).map((line) => line.trim().slice(2))).toEqual([
    "All  2.9s",
    "Cache  skipped: up to date",
    "Build  2.9s",
  ]);
});

test("fail() with no reason names the task once, but an error that says the same is kept", async () => {
  const [tree, plain] = [onTerminal({}, { summary: false }), inPipe({ summary: false, timestamps: false })];
  for (const { start, wrap } of [tree, plain]) {
    start("Load").fail();
    await rejection(wrap("Build", throws(new Error("Build failed"))));
  }
  expect(await tree.shown()).toEqual(["✗ Load", "✗ Build", "  Build failed"]);
  expect(plain.lines().slice(0, 3)).toEqual(["► Load: started", "✗ Load: failed", "► Build: started"]);
});

test.each([
  ["⊘ One  canceled: Interrupted by SIGINT  at 3/10  3.4s", "  at 3/10  3.4s"],
  ["✓ A title that is just long enough to fill a line  3.4s", "  line  3.4s"],
])("a time does not wrap alone: %s", (line, last) => {
  expect(wrapLine(line, 50, "  ").slice(1)).toEqual([last]);
});
