import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { steady } from "../../../../test-support/emulator.ts";
import { inPty, piped, root, tempFolder } from "../../../../test-support/processes.ts";
import { program } from "../support.ts";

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

describe("a signal that arrives twice", () => {
  // The clean-up sends the repeat itself, and ends once it has been delivered.
  const repeating = (first, ...repeats) =>
    piped(
      program(`await wrap("Deploy", (t) => {
        t.rollback(async () => {
          for (const name of ${JSON.stringify(repeats)}) { process.kill(process.pid, name); for (const _ of [1, 2]) await new Promise(setImmediate); }
          console.log("undone");
        });
        process.kill(process.pid, "${first}");
        return forever(t);
      });`),
    );

  test.each([
    ["SIGINT", "SIGINT"],
    ["SIGINT", "SIGTERM"],
    ["SIGHUP", "SIGHUP", "SIGHUP", "SIGHUP"],
  ])("%s and then %s is an echo, and clean-ups finish", async (first, ...repeats) => {
    expect(await repeating(first, ...repeats)).toMatchObject({ stdout: "undone\n", signal: first });
  });

  test("a second repeat is no echo", async () => {
    const { stdout } = await repeating("SIGINT", "SIGINT", "SIGINT");
    expect(stdout).toBe("");
  });
});

describe("a body that never read its signal", () => {
  const step = `async () => { await signaled("SIGUSR2"); console.log("step ended"); }`;

  test.each([
    ["its own rollback", `await wrap("Step", (t) => (t.rollback(() => console.log("next")), (${step})()));`],
    [
      "its parent's",
      `await wrap("All", (t) => (t.rollback(() => console.log("next")), wrap("Step", ${step})));`,
    ],
    [
      "the program's own handler",
      `process.on("SIGINT", () => {}); await wrap("Step", ${step}).catch(() => console.log("next"));`,
    ],
  ])("is waited for before %s, and the row says so", async (_name, source) => {
    const run = inPty(program(`configure({ grace: 1e6 }); ${source}`));
    await run.waitFor("Step");
    run.type("\x03");
    await run.waitFor("Step  stopping; Ctrl-C again ends it");
    run.child.kill("SIGUSR2");
    await run.exited;
    expect(await run.text()).toMatch(/step ended\n(.*\n)?next/);
  });

  test("is not waited for when there is nothing to race", async () => {
    const source = `configure({ grace: 1e6 }); await wrap("Step", () => (process.kill(process.pid, "SIGINT"), forever()));`;
    expect((await piped(program(source))).signal).toBe("SIGINT");
  });

  test("is given up on at another Ctrl-C, also under the program's own handler", async () => {
    const run = piped(
      program(`process.on("SIGINT", () => {});
        await wrap("Step", () => forever(), { grace: 1e6 }).catch(() => process.exit(7));`),
    );
    await expect.poll(run.stderr).toContain("started");
    const impatience = setInterval(() => run.child.kill("SIGINT"), 20);
    expect((await run.finally(() => clearInterval(impatience))).code).toBe(7);
  });
});

test("under tsx, one Ctrl-C runs the clean-ups and is not taken for a success", async () => {
  const file = join(tempFolder(), "deploy.mts");
  const core = pathToFileURL(join(root, "packages/core/dist/index.js"));
  writeFileSync(
    file,
    `import { setTimeout as sleep } from "node:timers/promises"; import { wrap } from "${core}";
    await wrap("Deploy", (t) => (t.rollback(() => wrap("Undo", () => sleep(100))), sleep(1e6, 0, { signal: t.signal })));`,
  );
  const run = inPty([join(root, "packages/core/node_modules/tsx/dist/cli.mjs"), file]);
  await run.waitFor("Deploy");
  run.type("\x03");
  const { exitCode, signal } = await run.exited;
  expect([signal ? 128 + signal : exitCode, await run.text()]).toEqual([
    130,
    expect.stringContaining("✓ Undo"),
  ]);
});

test.each(["SIGUSR2", "SIGQUIT", "SIGKILL"])("%s leaves the cursor visible", async (name) => {
  const run = inPty(program(`await wrap("Work", forever);`));
  await run.waitFor("Work");
  run.child.kill(name);
  await run.exited;
  expect(await run.isCursorVisible()).toBe(true);
});
