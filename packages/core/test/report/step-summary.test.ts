import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { tempFolder } from "../../../../test-support/processes.ts";
import { stepSummary } from "../../src/report/index.ts";
import { rejection, throws } from "../support.ts";
import { reportedTo } from "./runs.ts";

function onGitHub(earlier = "") {
  const path = join(tempFolder(), "summary.md");
  writeFileSync(path, earlier);
  vi.stubEnv("GITHUB_STEP_SUMMARY", path);
  return { ...reportedTo([stepSummary()]), path, summary: () => readFileSync(path, "utf8") };
}

/** As GitHub's runner does it: in each line, the value as it is and as .NET's SecurityElement.Escape gives it. */
function maskedByRunner(text, value) {
  const xml = value.replace(
    /[&<>"']/g,
    (c) => `&${{ "&": "amp", "<": "lt", ">": "gt", '"': "quot", "'": "apos" }[c]};`,
  );
  return text
    .split("\n")
    .map((line) => line.replaceAll(value, "***").replaceAll(xml, "***"))
    .join("\n");
}

test("it appends a table in which titles stay text", async () => {
  const { wrap, summary } = onGitHub("earlier\n");
  await rejection(wrap("Build", () => wrap("<img src=x> | [a](b)\n\n*c*", throws("`bad`"))));
  expect(summary().replace(/\d+ms/g, "0ms").split("\n")).toEqual([
    ...["earlier", "", "<h3>❌ Build</h3>", "", "2 tasks: 2 failed, in 0ms.", "", "<table>"],
    '<tr><th>Task</th><th>State</th><th align="right">Time</th><th>Notes</th></tr>',
    '<tr><td>Build</td><td>❌ failed</td><td align="right">0ms</td><td></td></tr>',
    '<tr><td>&emsp;&lt;img src=x&gt; | [a](b)  *c*</td><td>❌ failed</td><td align="right">0ms</td><td>`bad`</td></tr>',
    ...["</table>", "", ""],
  ]);
});

const rowsIn = (summary) =>
  [...summary.matchAll(/<tr><td>(?:&emsp;)*(.*?)<\/td><td>(.*?)<\/td><td.*?<td>(.*)<\/td>/g)].map((row) =>
    row.slice(1),
  );

test("a failure's row has how far it got and its last lines, in one HTML block", async () => {
  const { wrap, summary } = onGitHub();
  const body = (t) => {
    t.log(`${"early\n".repeat(20)}${"late\n".repeat(8)}\n\x1b[31m<last>\x1b[0m`);
    t.progress(4250, 50_000, { unit: "rows" });
    throw new Error("refused\n  ^", { cause: "locked" });
  };
  await rejection(wrap("Migrate", body));
  expect(rowsIn(summary())).toEqual([
    [
      "Migrate",
      "❌ failed",
      `refused<br>at 4,250/50,000 rows<pre>  ^<br>└─ caused by: locked</pre><pre>${"late<br>".repeat(8)}<br>&lt;last&gt;</pre>`,
    ],
  ]);
});

test("failures that were retried, caught or allowed do not read as failures of the run", async () => {
  const { wrap, group, summary } = onGitHub();
  await wrap("Build", async () => {
    const request = vi.fn().mockRejectedValueOnce("reset");
    await wrap("Fetch", () => wrap("Request", request), { retry: 1 });
    await wrap("Cache", throws("cold")).catch(() => {});
    const jobs = group();
    jobs.go("Bench", () => wrap("Measure", throws("slow")), { allowFailure: true });
    await jobs.wait();
  });
  expect(summary()).toContain("7 tasks: 3 succeeded, 2 allowed to fail, 2 with a handled error, in");
  expect(summary()).not.toMatch(/❌|failed/);
  expect(rowsIn(summary()).map(([title, state]) => `${title} ${state}`)).toEqual([
    ...["Build ✅ succeeded", "Fetch ✅ succeeded", "Request ↩️ error handled", "Request ✅ succeeded"],
    ...["Cache ↩️ error handled", "Bench ⚠️ allowed to fail", "Measure ⚠️ allowed to fail"],
  ]);
});

test("every failure is named before any gets its log", async () => {
  const { group, summary } = onGitHub("x".repeat(2 ** 20 - 20_000));
  await rejection(
    group().map(Array(100).keys(), String, (t) => t.log("word ".repeat(200)) ?? throws("no")()),
  );
  const rows = rowsIn(summary());
  expect([rows.length, rows[0][2].includes("<pre>"), rows[99][2]]).toEqual([100, true, "no"]);
});

test.each([..."!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"])(
  "GitHub can mask a value with %s in it, even at a cut",
  async (sign) => {
    const { wrap, summary } = onGitHub();
    const value = `demo${sign}value`;
    await rejection(wrap(`Use ${value}`, throws(new Error(`${"word ".repeat(99)}${value} and more`))));
    const masked = maskedByRunner(summary(), value);
    expect(masked).not.toMatch(/demo|value/);
    expect(masked).toContain("word ***…");
  },
);

test("it stays within 1 MiB, and keeps the failures", async () => {
  const { group, path, summary } = onGitHub("x".repeat(2 ** 20 - 5000));
  await rejection(
    group().map(
      Array(1000).keys(),
      (n) => `job ${n}`,
      async (t, n) => n === 999 && t.fail("the last"),
    ),
  );
  expect(statSync(path).size).toBeLessThanOrEqual(2 ** 20);
  expect(summary()).toMatch(/job 999<.*the last.*\n<\/table>\n\n\d+ more tasks did not fit/);
});

test("it names a failure however many tasks came before, and counts all that it leaves out", async () => {
  const { wrap, group, summary } = onGitHub();
  await rejection(
    wrap("All", async () => {
      await group().map(Array(61_000).keys(), String, () => {});
      await wrap("Late", () => wrap("Deploy", throws(new Error("no such bucket"))));
    }),
  );
  expect(summary()).toMatch(/&emsp;Late<.*\n.*&emsp;&emsp;Deploy<.*no such bucket/);
  const rows = summary().match(/<tr><td>/g).length;
  expect(summary()).toContain(`\n${61_003 - rows} more tasks did not fit`);
});
