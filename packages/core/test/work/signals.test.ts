import { describe, expect, test } from "vitest";
import { steady } from "../../../../test-support/emulator.ts";
import { inPty, piped, script } from "../../../../test-support/processes.ts";

const program = (body) =>
  script(`
    import { group, main, start, suspend, wrap } from "tasklight";
    import { existsSync } from "node:fs";
    import { setTimeout as sleep } from "node:timers/promises";
    const forever = (t) => sleep(1e6, undefined, { signal: t?.signal });
    ${body}`);

const shown = async (run) => (await run.lines()).map(steady);

test.each([
  ["SIGINT", 2],
  ["SIGTERM", 15],
  ["SIGHUP", 1],
])("%s cancels tasks, runs clean-ups, leaves a final screen and ends the process", async (name, number) => {
  const run = inPty(
    program(`
      const other = wrap("Other", () => forever());
      await wrap("Deploy", async (t) => {
        t.rollback(() => wrap("Undo", () => sleep(20)));
        await wrap("Upload", forever);
      }).finally(() => console.log("went on"));`),
  );
  await run.waitFor("Upload");
  if (name === "SIGINT") run.type("\x03");
  else run.child.kill(name);
  expect((await run.exited).signal).toBe(number);
  expect(await shown(run)).toEqual([
    `⊘ Other  canceled: Interrupted by ${name}  T`,
    `⊘ Deploy  canceled: Interrupted by ${name}  T`,
    "  ⊘ Upload  canceled  T",
    "  ✓ Undo  T",
  ]);
  expect(await run.isCursorVisible()).toBe(true);
});

test("jobs of a top-level group end the same way", async () => {
  const run = inPty(
    program(`
      const jobs = group({ concurrency: 2 });
      const first = jobs.go("a", forever);
      jobs.go("b", (t) => (t.defer(() => sleep(50)), forever(t)));
      jobs.go("c", forever);
      await first;`),
  );
  await run.waitFor("pending");
  run.type("\x03");
  expect((await run.exited).signal).toBe(2);
  expect((await shown(run)).map((line) => line.slice(0, 13)).sort()).toEqual([
    "⊘ a  canceled",
    "⊘ b  canceled",
    "⊘ c  canceled",
  ]);
});

test("a signal that is no echo ends it at once", async () => {
  const run = inPty(
    program(`await wrap("Stuck", (t) => (t.defer(() => wrap("Tidying", forever)), forever(t)));`),
  );
  await run.waitFor("Stuck");
  run.type("\x03");
  await run.waitFor("Tidying");
  const impatience = setInterval(() => run.child.kill("SIGINT"), 20);
  expect((await run.exited.finally(() => clearInterval(impatience))).signal).toBe(2);
  expect(await run.text()).toMatch(/^⊘ Stuck.*\n {2}⊘ Tidying.*$/);
  expect(await run.isCursorVisible()).toBe(true);
});

test("a program with its own handler decides its own exit", async () => {
  const run = inPty(
    program(`
      process.once("SIGINT", () => {});
      await wrap("Work", forever).catch((error) => console.log(error.name));
      await wrap("Afterwards", () => {});
      process.exitCode = 7;`),
  );
  await run.waitFor("Work");
  run.type("\x03");
  expect(await run.exited).toMatchObject({ exitCode: 7, signal: 0 });
  expect((await shown(run)).slice(1)).toEqual(["AbortError", "✓ Afterwards  T"]);
});

test("a signal-exit hook is not such a handler, and still runs", async () => {
  const run = inPty(
    program(`
      import { createRequire } from "node:module";
      let require = createRequire(import.meta.resolve("@inquirer/prompts"));
      for (const name of ["@inquirer/confirm", "@inquirer/core"]) require = createRequire(require.resolve(name));
      require("signal-exit").onExit(() => console.log("hook ran"));
      await wrap("Work", forever).finally(() => console.log("went on"));`),
  );
  await run.waitFor("Work");
  run.type("\x03");
  expect((await run.exited).signal).toBe(2);
  expect((await shown(run)).slice(1)).toEqual(["hook ran"]);
});

test("signals: false leaves signals and the cursor alone", async () => {
  const run = inPty(
    program(
      `await wrap("Work", (t) => (t.defer(() => console.log("tidied")), forever(t)), { signals: false });`,
    ),
  );
  await run.waitFor("Work");
  run.type("\x03");
  expect((await run.exited).signal).toBe(2);
  expect([await run.isCursorVisible(), (await run.text()).includes("tidied")]).toEqual([true, false]);
});

describe("while a body blocks the event loop", () => {
  test("a signal is not lost: the program does not go on", async () => {
    const { signal, stdout } = await piped(
      program(`await wrap("Block", () => process.kill(process.pid, "SIGINT")); console.log("went on");`),
    );
    expect([signal, stdout]).toEqual(["SIGINT", ""]);
  });

  test.each([
    `await wrap("All", async () => { for (;;) await wrap("Step", () => {}, { transient: true }); })`,
    `await group({ title: "All", concurrency: 2, transient: true }).map(Array(5000).fill("Step"), String, block)`,
  ])("a signal is heard between synchronous tasks: %s", async (loop) => {
    const run = inPty(
      program(
        `const block = () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20); ${loop}`,
      ),
    );
    await run.waitFor("All");
    run.type("\x03");
    expect((await run.exited).signal).toBe(2);
    expect(await run.text()).toMatch(/^⊘ All {2}canceled/m);
  });
});

test("Ctrl-Z restores the terminal, and fg draws again", async () => {
  const source = program(`await wrap("Pausable", forever);`).at(-1);
  const run = inPty(["--norc", "-i"], {
    command: "bash",
    env: { PS1: "$ ", SOURCE: source, NODE: process.execPath },
  });
  run.type('"$NODE" --input-type=module -e "$SOURCE"\r');
  await run.waitFor(/. Pausable/);
  run.type("\x1a");
  await run.waitFor("Stopped");
  expect(await run.text()).not.toContain("Pausable");
  expect(await run.isCursorVisible()).toBe(true);
  run.type("fg\r");
  await run.waitFor("Pausable");
  run.type("\x03");
  await run.waitFor(/canceled.*\n+\$$/);
  run.type("echo status $?\r");
  await run.waitFor("status 130");
  expect((await run.text()).match(/Pausable/g)).toHaveLength(1);
});
