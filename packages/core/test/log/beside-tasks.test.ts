import { Console } from "node:console";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { inPty, piped, script, tempFolder } from "../../../../test-support/processes.ts";
import { createLogger } from "../../src/log/index.ts";
import { onTerminal } from "../support.ts";

const KINDS = [
  "task",
  "endTask",
  "message",
  "step",
  "endStep",
  "live",
  "updateLive",
  "endLive",
  "table",
  "console",
  "tick",
];

test("tasks, messages, steps, live lines, tables and console.log mix with nothing lost or doubled", async () => {
  vi.useFakeTimers();
  const size = fc.record({
    columns: fc.integer({ min: 12, max: 100 }),
    rows: fc.integer({ min: 2, max: 20 }),
  });
  const actions = fc.array(fc.constantFrom(...KINDS), { maxLength: 60, size: "max" });
  const property = fc.asyncProperty(size, actions, async (dimensions, kinds) => {
    const { start, term } = onTerminal(dimensions);
    const log = createLogger({ stream: term.stream, errorStream: term.stream });
    const terminalConsole = new Console(term.stream);
    const [tasks, lives, steps, marks] = [[], [], [], []];
    const mark = (kind) => marks[marks.push(`<${kind}${marks.length}>`) - 1];
    const run = {
      task: () => tasks.push(start(mark("T"))),
      endTask: () => tasks.shift()?.succeed(),
      message: () => log.warn(mark("M")),
      step: () => steps.push(log.step(mark("S"))),
      endStep: () => steps.at(-1)?.end(),
      live: () => lives.push(log.live(mark("L"))),
      updateLive: () => lives.at(-1)?.progress(1, 3),
      endLive: () => lives.shift()?.success(),
      table: () => log.table(["h"], [[mark("B")]]),
      console: () => terminalConsole.log(mark("C")),
      tick: () => vi.advanceTimersByTimeAsync(80),
    };
    for (const kind of kinds) await run[kind]();
    for (const task of tasks) task.succeed();
    for (const line of lives) line.success();
    run.endStep();

    const text = await term.text();
    const found = text.match(/<[A-Z]\d+>/g) ?? [];
    expect(found.toSorted()).toEqual(marks.toSorted());
    for (const kind of [/C/, /[MSB]/])
      expect(found.filter((m) => kind.test(m))).toEqual(marks.filter((m) => kind.test(m)));
    expect(text).not.toMatch(/[\u2800-\u28ff]|more|░/);
  });
  await fc
    .assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) })
    .finally(vi.useRealTimers);
});

const program = (body) =>
  script(`import { main } from "tasklight"; import { log } from "tasklight/log"; ${body}`);

test.each([
  ["ends", "", { exitCode: 0 }],
  ["calls exit", "process.exit(2)", { exitCode: 2 }],
  ["is interrupted", 'setInterval(() => {}, 1000); process.kill(process.pid, "SIGINT")', { signal: 2 }],
])("held lines and an open live line are printed when the program %s", async (_name, ending, status) => {
  const run = inPty(program(`log.live("never ended"); log.step("Open"); log.info("held"); ${ending}`));
  expect(await run.exited).toMatchObject(status);
  expect(await run.lines()).toEqual(["► Open", "  ℹ held", "ℹ never ended"]);
  expect(await run.isCursorVisible()).toBe(true);
});

test("fatal flushes and exits with 1, even when silent", async () => {
  const loud = await piped(
    program(`log.step("Open"); log.info("held"); log.fatal("the end"); console.log("went on");`),
  );
  expect(loud).toMatchObject({ code: 1, stdout: "  ℹ held\n", stderr: "✗ Open\n✗ the end\n" });
  expect(await piped(program(`log.configure({ level: "silent" }); log.fatal("x");`))).toMatchObject({
    code: 1,
    stderr: "",
  });

  const file = join(tempFolder(), "errors.log");
  await piped(
    program(
      `import fs from "node:fs"; log.configure({ errorStream: fs.createWriteStream(${JSON.stringify(file)}) }); log.fatal("to a file");`,
    ),
  );
  expect(readFileSync(file, "utf8")).toBe("✗ to a file\n");
});

test("main does not print again what a step has", async () => {
  const { stderr, code } = await piped(
    program(`await main(() => { throw log.step("S").fail(new Error("once")); });`),
  );
  expect([code, stderr]).toEqual([1, "✗ S\n  once\n"]);
});
