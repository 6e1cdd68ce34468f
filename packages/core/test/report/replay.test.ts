import { createReadStream, readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { piped, script } from "../../../../test-support/processes.ts";
import { wrap } from "../../src/index.ts";
import { replay } from "../../src/report/index.ts";
import { recorder } from "../../src/testing/index.ts";
import { emulator, sink } from "../support.ts";

// Recorded by the first release. It must never be edited: every later release has to replay it whole.
const path = new URL("fixtures/format-1.jsonl", import.meta.url);
const text = readFileSync(path, "utf8");
const lines = text.trimEnd().split("\n");

async function replayed(recording) {
  const seen = recorder();
  await replay(recording, { renderer: seen });
  return seen;
}

describe("a format 1 recording", () => {
  test("gives back every event whole", async () => {
    const { events } = await replayed(text);
    const withoutIds = ({ tasklight, pid, id, parentId, after, remote, ...rest }) => ({
      ...rest,
      after: after?.length,
    });
    expect(events.map(withoutIds)).toEqual(lines.map((line) => withoutIds(JSON.parse(line))));
    expect(new Set(events.map(({ type }) => type)).size).toBe(10);
  });

  test("draws as a tree", async () => {
    const term = emulator({ rows: 40 });
    await replay(text, { stream: term.stream, summary: false });
    expect(await term.lines()).toEqual([
      "✗ Déploiement 日本  during Build",
      "  ℹ Cache  cold",
      "  ✗ Packages  4/6  2 failed  1 skipped  1 canceled",
      "    ✓ web  installed  kB=2 cached=false",
      "      Sizes",
      "      File     kB",
      "      ───────  ──",
      "      main.js   2",
      "    ⚠ api v2  installed  attempt 2/3",
      "      warning: deprecated flag",
      "    ✗ docs",
      "      │ reading index.md",
      "      2 problems",
      "      ├─ TypeError: bad link",
      "      └─ caused by: offline",
      "      hint: check the links",
      "    ↷ publish  skipped: docs failed",
      "    ✗ bench  allowed to fail",
      "      too slow",
      "    ⊘ preview  canceled: not needed",
    ]);
  });

  const utf16 = Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  const noise = [
    "",
    "npm warn something",
    '{"level":30,"v":1}',
    '{"tasklight":1,"type":"hologram","id":1,"time":1}',
    "[1,",
  ];
  test.each([
    ["lines", () => lines],
    ["bytes with a BOM and CRLF", () => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["text with a BOM and no last newline", () => `\ufeff${text.trimEnd()}`],
    ["UTF-16, as PowerShell redirects it", () => utf16],
    ["UTF-16, big-endian", () => Buffer.from(utf16).swap16()],
    ["UTF-16, a byte at a time", () => Array.from(utf16, (byte) => Uint8Array.of(byte))],
    ["a stream of bytes", () => createReadStream(path, { highWaterMark: 7 })],
    ["a stream of text", () => createReadStream(path, { highWaterMark: 7, encoding: "utf8" })],
    ["other output and unknown events mixed in", () => lines.flatMap((line) => [line, ...noise])],
    ["a CI log's timestamps", () => lines.map((line) => `2026-01-01T00:00:00Z ${line}`)],
    ["properties from a later release", () => lines.map((line) => line.replace(/}$/, ',"later":[1]}'))],
  ])("reads the same from %s", async (_name, make) => {
    expect((await replayed(make())).tree()).toBe((await replayed(text)).tree());
  });

  test("cut off anywhere, still ends every task that it began", async () => {
    for (let end = 20; end < text.length; end += 97) {
      const { events, summaries } = await replayed(text.slice(0, end));
      expect(summaries).toHaveLength(new Set(events.map(({ id }) => id)).size);
    }
    expect((await replayed(text.slice(0, 200))).tree()).toBe(
      "Déploiement 日本: canceled (The recording ends here)",
    );
  });

  test("mixed with another process's, keeps the two apart", async () => {
    const twice = lines.flatMap((line) => [line, line.replace(/"pid":\d+/, '"pid":1')]);
    const once = (await replayed(text)).tree();
    expect((await replayed(twice)).tree()).toBe(`${once}\n${once}`);
  });

  test("with wrong values, breaks no renderer", async () => {
    const stderr = vi.spyOn(process.stderr, "write").mockImplementation(() => true);
    for (const wrong of [null, -1e300, "x", [[]], { a: {} }]) {
      const damaged = lines.flatMap((line) => {
        const event = JSON.parse(line);
        return [...Object.keys(event).map((key) => JSON.stringify({ ...event, [key]: wrong })), line];
      });
      for (const mode of ["tty", "plain"]) await replay(damaged, { mode, stream: sink().stream });
    }
    expect(stderr.mock.calls.join()).not.toContain("threw");
  });

  test("with damaged lines, says which, but not for a cut-off last line", async () => {
    const stderr = vi.spyOn(process.stderr, "write").mockImplementation(() => true);
    await replayed(text.slice(0, -20));
    expect(stderr).not.toHaveBeenCalled();
    await replayed(Buffer.from(text.replace('"name":"Build"', '"name":7'), "latin1"));
    expect(stderr.mock.calls.map(([message]) => message)).toEqual([
      "tasklight: the recording has a damaged event on line 2, which was passed over\n",
      expect.stringMatching(/bytes that are not UTF-8 or UTF-16 on line 1 and \d+ more/),
    ]);
  });
});

test.each([
  ["a newer major version", ['{"tasklight":2,"type":"start"}'], /format 2.*reads up to format 1.*Upgrade/],
  ["an oversized line", [lines[0], "x".repeat(9 * 2 ** 20)], /Line 2 .* longer than 8388608/],
  ["a file's name", "events.jsonl", /no Tasklight events/],
])("%s is refused with a clear message", async (_name, recording, message) => {
  await expect(replayed(recording)).rejects.toThrow(message);
});

test("what json mode writes today replays to the same tree, however large or hostile its text", async () => {
  const out = sink();
  const live = recorder();
  await wrap(
    "##[error]\u2028\x9b",
    (t) => {
      t.log(`${"line ".repeat(20)}\n`.repeat(1e5));
      t.table("big", ["a"], Array(3000).fill(["x".repeat(3000)]));
      for (let i = 0; i <= 100_000; i++) t.progress(i, 200_001);
    },
    { mode: "json", stream: out.stream, plugins: [live] },
  );
  expect(out.text()).not.toMatch(/##\[|[\u2028\x9b]/);
  const again = await replayed(out.text());
  expect(again.tree()).toBe(live.tree());
  expect(again.events.length).toBeLessThan(1000);
  expect(again.events.map(({ type }) => type).slice(0, 3)).toEqual(["start", "log", "table"]);
  expect(again.events.at(-2)).toMatchObject({ type: "progress", done: 100_000 });
});

test("a real program's recording, taken through TASKLIGHT_MODE, replays", async () => {
  const source = `import { wrap } from "tasklight"; await wrap("Real", (t) => { console.error("noise"); t.warn("w"); });`;
  const { stderr } = await piped(script(source), { env: { TASKLIGHT_MODE: "json" } });
  expect((await replayed(stderr)).tree()).toBe("Real: warned\n  warning: w");
});
