import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { expect, test, vi } from "vitest";
import { tempFolder } from "../../../../test-support/processes.ts";
import { createRunner } from "../../src/index.ts";
import { htmlReport, replay, stepSummary } from "../../src/report/index.ts";
import { onTerminal, recorded, rejection, sink, throws } from "../support.ts";

const bare = { signals: false, summary: false, timestamps: false, color: false };

function printed(options, use) {
  const { stream, text } = sink();
  use(createRunner({ ...bare, mode: "plain", ci: false, stream, ...options }));
  return text();
}
const refuse = ({ start }) => start("Load").fail("No such file");

test("the tree has the text on the result's row, and an error under it", async () => {
  const { start, wrap, shown } = onTerminal({}, bare);
  start("Load").fail("No such file");
  await rejection(wrap("Outer", () => wrap("Inner", (t) => t.fail("First\nSecond"))));
  await rejection(wrap("Thrown", throws(new Error("Broken"))));
  expect((await shown()).join("\n").trimEnd().split("\n")).toEqual([
    "✗ Load  No such file",
    "✗ Outer",
    "  ✗ Inner  First",
    "    Second",
    "✗ Thrown",
    "  Broken",
  ]);
});

test("plain mode has one line for it, and keeps the hint", () => {
  expect(printed({}, refuse)).toBe("► Load: started\n✗ Load: failed: No such file\n");
  const text = printed({}, ({ start }) => {
    const task = start("Load");
    task.hint("Run init");
    task.fail("No such file");
  });
  expect(text).toMatch(/failed: No such file\n│ Load: hint: Run init\n$/);
});

test("verbose mode adds the stack, and not the text again", () => {
  expect(printed({ mode: "verbose" }, refuse)).toMatch(/failed: No such file\n│ Load: +at /);
});

test("the rejection and the summary have an error", async () => {
  let summary;
  const { wrap } = recorded({ onFinish: (given) => (summary = given) });
  const error = await rejection(wrap("Load", (t) => t.fail("No such file")));
  expect(error).toEqual(new Error("No such file"));
  expect(summary.error).toBe(error);
});

test("the recap and the annotations say why", () => {
  expect(printed({ recap: true }, refuse)).toMatch(/1 task failed\n✗ Load\n {2}No such file\n$/);
  expect(printed({ ci: "github" }, refuse)).toContain("::error title=Load::No such file\n");
  expect(printed({ ci: "azure" }, refuse)).toMatch(/##vso\[task\.logissue type=error.*No such file\n/);
});

test("a replay says why, once", async () => {
  const { stream, text } = sink();
  const recording = Readable.from([printed({ mode: "json" }, refuse)]);
  await replay(recording, { ...bare, mode: "plain", ci: false, stream });
  expect(text()).toBe("► Load: started\n✗ Load: failed: No such file\n");
});

test("the job summary has the text once, and the page has it as the error alone", async () => {
  const [summary, page] = ["summary.md", "page.html"].map((name) => join(tempFolder(), name));
  vi.stubEnv("GITHUB_STEP_SUMMARY", summary);
  const plugins = [stepSummary(), htmlReport(page)];
  await rejection(recorded().wrap("Load", (t) => t.fail("No such file"), { plugins }));
  expect(readFileSync(summary, "utf8")).toContain("<td>No such file</td>");
  expect(readFileSync(page, "utf8").match(/"\w+":"No such file"/g)).toEqual(['"error":"No such file"']);
});
