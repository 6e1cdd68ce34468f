import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { piped, script, tempFolder } from "../../../../test-support/processes.ts";
import { secret, wrap } from "../../src/index.ts";
import { htmlReport, replay } from "../../src/report/index.ts";
import { recording } from "./runs.ts";

const read = (path) => readFileSync(path, "utf8");

/** What a page says of its run. */
const runIn = (page) => JSON.parse(/id="run">(.*)<\/script>/.exec(read(page))[1]);

async function pageFrom(lines) {
  const page = join(tempFolder(), "replayed.html");
  await replay(lines, { mode: "quiet", signals: false, plugins: [htmlReport(page)] });
  return runIn(page);
}

/** Runs `body` on GitHub Actions with every report, where an earlier run has left its files. */
async function program(body, env) {
  const folder = tempFolder();
  const [page, events, summary] = ["report.html", "run.jsonl", "summary.md"].map((name) =>
    join(folder, name),
  );
  for (const path of [page, events]) writeFileSync(path, "an earlier run succeeded");
  const source = `import { configure, main, secret, wrap } from "tasklight";
    import { eventFile, htmlReport, stepSummary } from "tasklight/report";
    configure({ plugins: [htmlReport(${JSON.stringify(page)}), eventFile(${JSON.stringify(events)}), stepSummary()] });
    const kill = (signal) => new Promise(() => { setInterval(() => {}, 1000); process.kill(process.pid, signal); });
    const build = () => wrap("Build", (t) => t.log("built"));
    const broken = () => wrap("Cache", () => { throw new Error("cold"); });
    ${body}`;
  const { code, signal, stderr } = await piped(script(source), {
    env: { GITHUB_ACTIONS: "true", GITHUB_STEP_SUMMARY: summary, ...env },
  });
  return {
    status: signal ?? code,
    stderr,
    run: runIn(page),
    events: read(events),
    summary: read(summary),
  };
}

const exited = (status, error) => ({
  reason: `Exited with status ${status}`,
  ...(error && { error: expect.stringContaining(error) }),
});
const stopped = (signal) => ({ reason: `Stopped by ${signal}` });

test.each([
  ["a success", "await build()", 0, "succeeded", undefined, { succeeded: 1 }],
  ["a failure", "await build(); await broken()", 1, "failed", exited(1), { succeeded: 1, failed: 1 }],
  [
    "a caught failure",
    "await broken().catch(() => {}); await build()",
    0,
    "succeeded",
    undefined,
    { succeeded: 1, handled: 1 },
  ],
  [
    "a caught failure and a fatal one",
    `await broken().catch(() => {}); await wrap("Test", () => { throw new Error("red") })`,
    1,
    "failed",
    exited(1),
    { failed: 1, handled: 1 },
  ],
  [
    "a caught failure that sets the status",
    "await broken().catch(() => process.exit(2))",
    2,
    "failed",
    exited(2),
    { failed: 1 },
  ],
  [
    "an error between tasks",
    `await main(async () => { await build(); const error = new Error("bad tok_91b7e2d4"); secret("tok_91b7e2d4"); throw error })`,
    1,
    "failed",
    exited(1, "bad ***"),
    { succeeded: 1 },
  ],
  [
    "an uncaught error",
    `await build(); setTimeout(() => { throw new Error("stray") })`,
    1,
    "failed",
    exited(1, "stray"),
    { succeeded: 1 },
  ],
  ["an error before the first task", `throw new Error("no config")`, 1, "failed", exited(1, "no config"), {}],
  ["process.exit between tasks", "await build(); process.exit(1)", 1, "failed", exited(1), { succeeded: 1 }],
  [
    "process.exit in a task",
    `await wrap("Deploy", () => process.exit(1))`,
    1,
    "failed",
    exited(1),
    { canceled: 1 },
  ],
  [
    "process.exit(0) in a task",
    `await wrap("Deploy", () => process.exit(0))`,
    0,
    "canceled",
    undefined,
    { canceled: 1 },
  ],
  [
    "SIGTERM between tasks",
    `await build(); await kill("SIGTERM")`,
    "SIGTERM",
    "canceled",
    stopped("SIGTERM"),
    { succeeded: 1 },
  ],
  [
    "SIGINT in a task",
    `await build(); await wrap("Serve", () => kill("SIGINT"))`,
    "SIGINT",
    "canceled",
    stopped("SIGINT"),
    { succeeded: 1, canceled: 1 },
  ],
])(
  "after %s, the page, the summary, the recording and the annotations agree with the process",
  async (_name, body, status, verdict, exit, totals) => {
    const result = await program(body);
    expect(result.status).toBe(status);
    for (const run of [result.run, await pageFrom(result.events)])
      expect([run.verdict, run.exit, run.totals]).toEqual([verdict, exit, totals]);
    const icon = { succeeded: "✅", failed: "❌", canceled: "🚫" }[verdict];
    expect(result.summary.match(/<h3>\S+/g)).toEqual([`<h3>${icon}`]);
    expect(result.summary.includes("❌")).toBe(verdict === "failed");
    if (exit) expect(result.summary).toContain(exit.reason);
    const annotated = (level) =>
      result.stderr.match(new RegExp(`^::${level} title=(Cache|Test)`, "gm"))?.length;
    expect([annotated("error"), annotated("warning")]).toEqual([totals.failed, totals.handled]);
  },
);

test.each([
  ["between tasks", `await build(); await kill("SIGKILL")`],
  [
    "in a later task that blocks",
    `await build(); await wrap("Deploy", (t) => { t.log("last words"); kill("SIGKILL"); })`,
  ],
])("after SIGKILL %s, no report claims a result, and the recording has every line", async (_name, body) => {
  const { status, run, events, summary } = await program(body);
  const replayed = await pageFrom(events);
  expect([status, run.verdict, replayed.verdict]).toEqual(["SIGKILL", "unknown", "unknown"]);
  expect(summary.match(/<h3>.*<\/h3>/g)).toEqual(["<h3>No result yet</h3>"]);
  expect(replayed.tasks.at(-1).log[0][1]).toBe(body.includes("Deploy") ? "last words" : "built");
});

test("SIGKILL before the first task leaves nothing of the earlier run", async () => {
  const { run, events } = await program(`await kill("SIGKILL")`);
  expect([run.verdict, events]).toEqual(["unknown", ""]);
});

test.each([
  ["await build(); process.exit(1)", "failed", true],
  ["await broken().catch(() => {})", "succeeded", true],
  ["await build()", "succeeded", false],
  ['await build(); await kill("SIGTERM")', "canceled", true],
])("json mode records the exit only where its tasks would mislead: %s", async (body, verdict, hasExit) => {
  const { stderr } = await program(body, { TASKLIGHT_MODE: "json" });
  expect([(await pageFrom(stderr)).verdict, stderr.includes('"type":"exit"')]).toEqual([verdict, hasExit]);
});

test("the page has every one of a thousand top-level tasks", async () => {
  const { status, run } = await program(
    `for (let n = 0; n < 1000; n++) await wrap("Step", () => {}, { mode: "quiet" });`,
  );
  expect([status, run.verdict, run.tasks.length]).toEqual([0, "succeeded", 1000]);
});

test("a page that is passed to calls has their verdict at once, and none during the next", async () => {
  const page = join(tempFolder(), "report.html");
  writeFileSync(page, "an earlier run succeeded");
  const options = { mode: "quiet", signals: false, plugins: [htmlReport(page)] };
  const verdicts = [runIn(page).verdict];
  for (const title of ["Build", "Deploy"]) {
    await wrap(title, () => verdicts.push(runIn(page).verdict), options);
    verdicts.push(runIn(page).verdict);
  }
  expect(verdicts).toEqual(["unknown", "unknown", "succeeded", "unknown", "succeeded"]);
});

test("a recording that cannot be read to its end gives no result", async () => {
  const page = join(tempFolder(), "report.html");
  const lines = [
    ...recording([
      [0, "start", 1, { title: "Build" }],
      [5, "finish", 1],
    ]),
    '{"tasklight":2}',
  ];
  await expect(replay(lines, { mode: "quiet", signals: false, plugins: [htmlReport(page)] })).rejects.toThrow(
    "format 2",
  );
  expect(runIn(page).verdict).toBe("unknown");
});

test("a recorded error is masked for the secrets of the process that reports it", async () => {
  secret("tok_55e0c1aa");
  const error = { name: "Error", message: "bad tok_55e0c1aa" };
  const { exit } = await pageFrom([
    JSON.stringify({ tasklight: 1, type: "exit", time: 1, status: 1, error }),
  ]);
  expect(exit.error).toBe("bad ***");
});
