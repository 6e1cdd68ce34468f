import { readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { piped, tempFolder } from "../../../../test-support/processes.ts";
import { wrap } from "../../src/index.ts";
import { createLogger } from "../../src/log/index.ts";
import { program, rejection, sink } from "../support.ts";

const read = (path) => readFileSync(path, "utf8").replace(/^\S+Z /gm, "");

test("has the messages from inside tasks, and no carriage return takes words back", async () => {
  const logFile = join(tempFolder(), "run.log");
  const { stream } = sink();
  const log = createLogger({ stream, errorStream: stream, color: true });
  const name = "x\raccepted";
  const body = (t) => {
    log.error(`refused ${name}`);
    log.debug("below the level");
    t.warn(`refused ${name}\r\n`);
    throw new Error(`refused ${name}`);
  };
  await rejection(wrap("Auth", body, { mode: "quiet", logFile }));
  log.info("outside");
  expect(
    read(logFile)
      .split("\n")
      .filter((line) => !/started|failed| at /.test(line)),
  ).toEqual([
    "│ Auth: ✗ refused x\\raccepted",
    "⚠ Auth: refused x\\raccepted",
    "│ Auth: refused x\\raccepted",
    "",
  ]);
});

test("goes on after it is removed or rotated", async () => {
  const folder = join(tempFolder(), "dist");
  const logFile = join(folder, "run.log");
  const body = (t) => {
    rmSync(folder, { recursive: true });
    t.log("after the clean step");
    renameSync(logFile, `${logFile}.1`);
    t.log("after the rotation");
  };
  await wrap("A", body, { mode: "quiet", logFile, summary: false });
  expect(read(`${logFile}.1`)).toBe("│ A: after the clean step\n");
  expect(read(logFile)).toMatch(/^│ A: after the rotation\n✓ A: done/);
});

test("loses nothing to a passing EMFILE", async () => {
  const logFile = join(tempFolder(), "run.log");
  const source = program(`process.stderr; const taken = [];
    try { for (;;) taken.push(fs.openSync("/dev/null")); } catch {}
    await wrap("A", (t) => { t.log("during"); taken.forEach((fd) => fs.closeSync(fd)); t.log("after"); },
      { mode: "quiet", signals: false, logFile: ${JSON.stringify(logFile)} });`);
  const { stderr } = await piped(["-c", 'ulimit -n 64; exec "$0" "$@"', process.execPath, ...source], {
    command: "sh",
  });
  expect([stderr, read(logFile)]).toEqual(["", expect.stringMatching(/started\n.*during\n.*after\n.*done/)]);
});

test.each([
  ["an uncaught error", `await wrap("A", () => (Promise.reject(new Error("why")), forever()), { logFile });`],
  [
    "one under main",
    `configure({ logFile }); await main(() => wrap("A", (t) => (Promise.reject(new Error("why")), forever(t))));`,
  ],
  ["what main prints", `await main(() => { throw new Error("why"); }, { logFile });`],
])("names %s, once and with its stack", async (_name, source) => {
  const logFile = join(tempFolder(), "run.log");
  const { code } = await piped(program(`const logFile = ${JSON.stringify(logFile)}; ${source}`));
  expect([code, read(logFile).match(/why\n.* at /g).length]).toEqual([1, 1]);
});

test("one for each job causes no warning, and is let go afterwards", async () => {
  const source = program(`import v8 from "node:v8";
    const run = async () => {
      const jobs = group({ mode: "quiet", concurrency: 50 });
      for (let i = 0; i < 200; i++) jobs.go("Job", () => sleep(1), { logFile: process.env.LOGS + "/path-" + i + ".log" });
      await jobs.wait();
    };
    await run();
    for (let i = 0; i < 3; i++) { await sleep(1); gc(); }
    let snapshot = "";
    for await (const chunk of v8.getHeapSnapshot()) snapshot += chunk;
    console.log(snapshot.match(/path-\\d+\\.log/g)?.length ?? 0, process.listenerCount("uncaughtExceptionMonitor"));`);
  const { stdout, stderr } = await piped(["--expose-gc", ...source], { env: { LOGS: tempFolder() } });
  const [paths, listeners] = stdout.split(" ").map(Number);
  expect([stderr, listeners]).toEqual(["", 0]);
  expect(paths).toBeLessThan(10);
});
