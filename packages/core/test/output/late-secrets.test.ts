import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { piped, tempFolder } from "../../../../test-support/processes.ts";
import { group, secret, suspend } from "../../src/index.ts";
import { createLogger } from "../../src/log/index.ts";
import { gate, inPipe, onTerminal, program, sink } from "../support.ts";

// Each test holds text back in another place, and only then registers the secret that is in it.

test("the lines of a flood", async () => {
  const { wrap, text } = inPipe();
  // While the clock stands still, a flood never lets up, and its last lines wait for a batch.
  vi.spyOn(Date, "now").mockReturnValue(Date.now());
  await wrap("A", (t) => {
    for (let line = 0; line < 100; line++) t.log("flood");
    t.log("in-queue");
    secret("in-queue");
  });
  expect(text()).toContain("A: ***\n");
});

test("output that is held while the terminal is lent", async () => {
  const { wrap, term } = onTerminal({}, { mode: "plain" });
  await wrap("A", async (t) => {
    const done = gate();
    const lent = suspend(() => done);
    t.log("while-lent");
    secret("while-lent");
    done.open();
    await lent;
  });
  expect(await term.text()).toContain("A: ***");
});

test("a fold that waits, and an annotation that waits", async () => {
  const { wrap, text } = inPipe({ ci: "github" });
  const run = wrap("A", async () => {
    const done = gate();
    const jobs = group();
    jobs.go("Streams", (t) => t.log("first") ?? done);
    jobs.go("Waits", (t) => {
      t.log("in-fold");
      secret("in-fold");
      done.open();
    });
    await jobs.wait();
    await wrap("Fails", (t) => t.fail("in-annotation")).finally(() => secret("in-annotation"));
  });
  await expect(run).rejects.toThrow();
  expect(text()).toContain("::group::A › Waits\n***\n");
  expect(text()).toContain("::error title=A › Fails::***\n");
});

test("the lines that a logger's step holds", () => {
  const { stream, text } = sink();
  const log = createLogger({ stream });
  const step = log.step("Log in");
  log.info("in-step");
  secret("in-step");
  step.end();
  expect(text()).toBe("✓ Log in\n  ℹ ***\n");
});

test.each(["plain", "json"])("the backlog of a slow reader, in memory and on disk (%s)", async (mode) => {
  const run = piped(
    program(`await wrap("A", (t) => {
      for (let i = 0; i < 18_000; i++) t.log((i < 2000 ? "early" : "in-backlog") + " é " + "x".repeat(1000));
      secret("in-backlog"), secret(String(Date.now()).slice(0, 4));
      console.log("registered");
    }, { mode: "${mode}" });`),
  );
  run.child.stderr.pause();
  await expect.poll(run.stdout).toContain("registered");
  run.child.stderr.resume();
  const { stderr } = await run;
  expect([stderr.includes("in-backlog"), stderr.match(/ é x{1000}/g).length]).toEqual([false, 18_000]);
  if (mode === "json")
    expect(
      stderr
        .trimEnd()
        .split("\n")
        .every((line) => JSON.parse(line).time > 0),
    ).toBe(true);
});

test("a log file that waits for a descriptor", async () => {
  const logFile = join(tempFolder(), "run.log");
  const source = program(`process.stderr; const taken = [];
    try { for (;;) taken.push(fs.openSync("/dev/null")); } catch {}
    await wrap("A", (t) => { t.log("in-file"); taken.forEach((fd) => fs.closeSync(fd)); secret("in-file"); },
      { mode: "quiet", signals: false, logFile: ${JSON.stringify(logFile)} });`);
  await piped(["-c", 'ulimit -n 64; exec "$0" "$@"', process.execPath, ...source], { command: "sh" });
  expect(readFileSync(logFile, "utf8")).toContain("A: ***\n");
});
