import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { tempFolder } from "../../../../test-support/processes.ts";
import { stepSummary, timings, traceFile } from "../../src/report/index.ts";
import { delay, emulator, recorded, rejection, sink, throws, useFakeClock } from "../support.ts";

useFakeClock();

/** Install, then Web beside Lint, then Deploy after Web. Lint fails. */
async function build(plugin) {
  const { wrap, group } = recorded({ plugins: [plugin] });
  const done = rejection(
    wrap("Build", async (t) => {
      t.stage("Everything");
      await wrap("Install", () => delay(1000));
      const jobs = group();
      const web = jobs.go("Web", () => wrap("Bundle", () => delay(2000)));
      const lint = jobs.go("Lint", () => delay(1500).then(throws(new Error("2 problems"))));
      jobs.go("Deploy", (job) => job.fields({ region: "eu" }) ?? delay(1000), { after: [web] });
      jobs.go("Badge", () => {}, { after: [lint] });
      await jobs.wait();
    }),
  );
  await vi.advanceTimersByTimeAsync(4000);
  await done;
}

test("timings prints totals, the slowest, the critical path and a waterfall that fits", async () => {
  const term = emulator({ columns: 45, rows: 40 });
  await build(timings({ stream: term.stream }));
  expect(await term.lines()).toEqual([
    "",
    "Timings  4.0s  7 tasks: 4 succeeded, 2 failed, 1 skipped",
    "",
    "Slowest  not counting children",
    "    2.0s  Web › Bundle",
    "    1.5s  Lint",
    "    1.0s  Install",
    "    1.0s  Deploy",
    "",
    "Critical path  only these set the total",
    "    1.0s  Install",
    "    2.0s  Web › Bundle",
    "    1.0s  Deploy",
    "",
    "Waterfall  █ critical",
    "  ✗ Build        4.0s  █████████████████████",
    "    ✓ Install    1.0s  █████",
    "    ✓ Web        2.0s       ███████████",
    "      ✓ Bundle   2.0s       ███████████",
    "    ✗ Lint       1.5s       ░░░░░░░░",
    "    ✓ Deploy     1.0s                  █████",
  ]);
});

test("timings reports once for a top-level group, however large", async () => {
  const out = sink();
  const jobs = recorded({ plugins: [timings({ stream: out.stream })] }).group({ concurrency: 1 });
  await jobs.map(Array(500).fill("job"), String, async () => {});
  expect(out.text().match(/Timings.*/g)).toEqual(["Timings  0ms  500 tasks: 500 succeeded"]);
  expect(out.lines().length).toBeLessThan(70);
});

test("traceFile writes slices that nest on each lane, and stays valid across roots", async () => {
  const path = join(tempFolder(), "out", "trace.json");
  const plugin = traceFile(path);
  const origin = Date.now() * 1000;
  await build(plugin);
  await recorded({ plugins: [plugin] }).wrap("Später", () => {});
  const events = JSON.parse(readFileSync(path, "utf8")).traceEvents;
  expect(
    events.map(({ name, ph, tid, ts, dur }) => [name, ph, tid, (ts - origin) / 1e6, dur && dur / 1e6]),
  ).toEqual([
    ["Everything", "i", 1, 0, undefined],
    ["Install", "X", 1, 0, 1],
    ["Lint", "X", 2, 1, 1.5],
    ["Bundle", "X", 1, 1, 2],
    ["Web", "X", 1, 1, 2],
    ["Deploy", "X", 1, 3, 1],
    ["Build", "X", 1, 0, 4],
    ["Später", "X", 1, 4, 0],
  ]);
  expect(events[5].args).toEqual({ region: "eu", state: "succeeded", attempts: 1 });
});

test("stepSummary appends a table in which titles stay text", async () => {
  const path = join(tempFolder(), "summary.md");
  writeFileSync(path, "earlier\n");
  vi.stubEnv("GITHUB_STEP_SUMMARY", path);
  const { wrap } = recorded({ plugins: [stepSummary()] });
  await rejection(wrap("Build", () => wrap("<img src=x> | [a](b)\n*c*", throws("`bad`"))));
  expect(readFileSync(path, "utf8").split("\n")).toEqual([
    ...["earlier", "", "### ❌ Build", "", "2 tasks: 2 failed, in 0ms.", ""],
    ...["| Task | State | Time | Notes |", "| --- | --- | ---: | --- |", "| Build | ❌ failed | 0ms |  |"],
    "| &emsp;\\<img src\\=x\\> \\| \\[a\\]\\(b\\) \\*c\\* | ❌ failed | 0ms | \\`bad\\` |",
    "",
  ]);
});

test("stepSummary stays within 1 MiB, and keeps the failures", async () => {
  const path = join(tempFolder(), "summary.md");
  writeFileSync(path, "x".repeat(2 ** 20 - 5000));
  vi.stubEnv("GITHUB_STEP_SUMMARY", path);
  const jobs = recorded({ plugins: [stepSummary()] }).group();
  await rejection(
    jobs.map(
      Array(1000).keys(),
      (n) => `job ${n}`,
      async (t, n) => n === 999 && t.fail("the last"),
    ),
  );
  expect(statSync(path).size).toBeLessThanOrEqual(2 ** 20);
  expect(readFileSync(path, "utf8")).toMatch(/job 999 .*the last.*\n\n\d+ more tasks did not fit/);
});
