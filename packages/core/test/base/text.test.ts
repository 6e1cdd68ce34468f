import fc from "fast-check";
import { expect, test } from "vitest";
import { cleanLine, cleanLines, MAX_LINE } from "../../src/base/text/clean.ts";
import { LineSplitter } from "../../src/base/text/line-splitter.ts";
import { cutToWidth, displayWidth } from "../../src/base/text/width.ts";
import { emulator } from "../support.ts";

const settings = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 2000) };
const ALLOWED = /\x1b\[[\d;:]*m|\x1b\]8;[^\x00-\x1f\x7f-\x9f]*\x07/g;

const fragment = fc.oneof(
  fc.constantFrom(..."\x1b[]\\P_;:0289mHJ?\x07\r\n\t\b\x9b\x9c\x9d\x7f\0\u2028 a"),
  fc.constantFrom(
    "\x1b[",
    "\x1b]8;;",
    "\x1b]0;",
    "\x1b\\",
    "\x1b[31m",
    "\x1b[0m",
    "日",
    "👩‍👩‍👧",
    "🇯🇵",
    "e\u0301",
    "❤️",
    "𠮷",
  ),
  fc.string({ unit: "binary", maxLength: 2 }),
);
const hostile = fc.array(fragment, { maxLength: 40, size: "max" }).map((parts) => parts.join(""));

test("no escape code but colours and links gets through, and those are closed", () => {
  fc.assert(
    fc.property(hostile, (text) => {
      for (const line of [cleanLine(text, true), ...cleanLines(text, true)]) {
        expect(line.replace(ALLOWED, "")).not.toMatch(/[\x00-\x1f\x7f-\x9f]/);
        expect(line.match(/\x1b\[[\d;:]*m/g)?.at(-1) ?? "\x1b[0m").toBe("\x1b[0m");
        expect(line.match(/\x1b\]8;[^\x07]*\x07/g)?.at(-1) ?? "\x1b]8;;\x07").toBe("\x1b]8;;\x07");
      }
      expect(cleanLine(text, false)).toBe(cleanLine(text, true).replace(ALLOWED, ""));
    }),
    settings,
  );
});

test("a cut line is never too wide, and is a prefix of what it was", () => {
  fc.assert(
    fc.property(hostile, fc.integer({ min: 1, max: 30 }), (text, width) => {
      const clean = cleanLine(text, true);
      const cut = cutToWidth(clean, width);
      expect(displayWidth(cut)).toBeLessThanOrEqual(width);
      expect(cut.replace(ALLOWED, "")).not.toContain("\x1b");
      expect(clean.replace(ALLOWED, "").startsWith(cut.replace(ALLOWED, "").replace(/…$/, ""))).toBe(true);
      if (displayWidth(clean) <= width) expect(cut).toBe(clean);
    }),
    settings,
  );
});

test("widths agree with the emulator's", () => {
  const { terminal, feed } = emulator({ columns: 200 });
  const text = fc.array(
    fc.constantFrom("a", " ", "日", "한", "ｱ", "👩‍👩‍👧", "👍🏽", "🇯🇵", "e\u0301", "✓", "𠮷", "█"),
    { maxLength: 30 },
  );
  fc.assert(
    fc.property(text, (parts) => {
      feed(`\r\n${parts.join("")}`);
      expect(displayWidth(parts.join(""))).toBe(terminal.buffer.active.cursorX);
    }),
    { ...settings, numRuns: 300 },
  );
});

test("chunks give the same lines wherever they are split", () => {
  const lines = fc.array(fc.string({ unit: fc.constantFrom("a", "é", "日", "😀", " ") }), { minLength: 1 });
  fc.assert(
    fc.property(
      lines,
      fc.constantFrom("\n", "\r\n"),
      fc.constantFrom("utf8", "utf16le"),
      fc.integer({ min: 1, max: 9 }),
      (given, end, encoding, size) => {
        const got = [];
        const splitter = new LineSplitter((line) => got.push(line), { encoding });
        const bytes = Buffer.from(`\ufeff${given.join(end)}${end}`, encoding);
        for (let at = 0; at < bytes.length; at += size) splitter.write(bytes.subarray(at, at + size));
        splitter.end();
        expect(got).toEqual(given);
      },
    ),
    { ...settings, numRuns: 300 },
  );
});

test("a line with any number of escape codes keeps all its text for the log file", () => {
  const words = Array.from({ length: 10_000 }, (_, i) => `${i} `);
  expect(cleanLines(words.join("\x1b[2J"), false, (whole) => whole)).toEqual([words.join("")]);
});

// Anything worse than linear would take hours here. `npm run bench -- memory` measures the time itself.
test.each(["x", "\x1b[", "\x1b]", "\x1b[1;", "\r", "日\t"])(
  "one line of 100 MB of %j is cut, with a mark",
  (unit) => {
    const line = cleanLine(`${unit.repeat(1e8 / unit.length)}${unit === "\r" ? "x".repeat(1e5) : ""}`, true);
    expect(line.length).toBeLessThanOrEqual(MAX_LINE * 4);
    expect(line).toMatch(/\d+ characters cut\]/);
    expect(displayWidth(cutToWidth(line, 40))).toBeLessThanOrEqual(40);
  },
);

test("a line that never ends takes bounded memory, and a carriage return starts it afresh", () => {
  const got = [];
  const splitter = new LineSplitter((line) => got.push(line));
  for (const ending of ["\n", "\rdone\n"]) {
    for (let i = 0; i < 100; i++) splitter.write("x".repeat(10_000));
    splitter.write(ending);
  }
  expect(got[0]).toMatch(/^x{65496} \.\.\. \[934504 characters cut\]$/);
  expect(cleanLine(got[1], false)).toBe("done");
});
