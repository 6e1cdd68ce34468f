import { once } from "node:events";
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { steady } from "../../../../test-support/emulator.ts";
import { inPty, piped, root, script, tempFolder } from "../../../../test-support/processes.ts";

const program = (body) =>
  script(`import { configure, group, main, start, suspend, wrap } from "tasklight"; ${body}`);
const shown = async (run) => (await run.lines()).map(steady);

describe("in a terminal", () => {
  test.each([
    ["process.exit", "process.exit(3)", 3],
    ["an uncaught error", "setTimeout(() => { throw new Error('boom'); }); await new Promise(() => {})", 1],
    ["an exit while suspended", "await suspend(() => process.exit(4))", 4],
  ])("%s leaves a final screen and keeps the status", async (_name, ending, status) => {
    const run = inPty(program(`await wrap("Outer", () => group().go("Inner", async () => { ${ending} }));`));
    expect((await run.exited).exitCode).toBe(status);
    const lines = await shown(run);
    expect(lines.slice(0, 2)).toEqual(["⊘ Outer  canceled: The process exited  T", "  ⊘ Inner  canceled  T"]);
    expect(lines.join("\n").includes("Error: boom")).toBe(status === 1);
    expect(await run.isCursorVisible()).toBe(true);
  });

  test("a handle left open does not keep the process alive, and a finished group keeps its true state", async () => {
    const run = inPty(program(`await group({ title: "Group" }).go("Job", () => {}); start("Open");`));
    expect((await run.exited).exitCode).toBe(0);
    expect(await shown(run)).toEqual([
      "✓ Group  1/1  T",
      "  ✓ Job  T",
      "⊘ Open  canceled: The process exited  T",
    ]);
  });

  test("console and direct writes appear once, in order, above the live rows", async () => {
    const run = inPty(
      program(`await wrap("Work", async (t) => {
        console.log("one");
        console.error("two");
        process.stdout.write("three, ");
        t.status("redrawn");
        process.stderr.write("in parts\\n");
        console.table([{ a: 1 }]);
      });`),
    );
    await run.exited;
    const lines = await shown(run);
    expect([...lines.slice(0, 3), lines.length, lines.at(-1)]).toEqual([
      "one",
      "two",
      "three, in parts",
      9,
      "✓ Work  T",
    ]);
  });

  test("stdout that goes elsewhere stays the program's own, unchanged", async () => {
    const file = join(tempFolder(), "out");
    const source = program(
      `await wrap("Work", () => { console.log("data"); process.stdout.write("more"); });`,
    ).at(-1);
    const run = inPty(["-c", `"$NODE" --input-type=module -e "$SOURCE" > "$FILE"; cat -v "$FILE"`], {
      command: "sh",
      env: { NODE: process.execPath, SOURCE: source, FILE: file },
    });
    await run.exited;
    expect(await shown(run)).toEqual(["✓ Work  T", "data", "more"]);
  });

  test.each(["console.log", "log.info"])(
    "what %s sends through `| cat` is not erased by the live rows",
    async (print) => {
      const source = program(`
      import { log } from "tasklight/log";
      log.configure({ prefix: "" });
      const keyPressed = () => new Promise((resolve) => process.stdin.once("data", resolve));
      ${print}("before");
      await wrap("Work", async () => {
        await keyPressed();
        ${print}("during");
        await keyPressed();
      });
      process.stdin.pause();`).at(-1);
      const run = inPty(["-c", `stty -echo; "$NODE" --input-type=module -e "$SOURCE" | cat`], {
        command: "sh",
        env: { NODE: process.execPath, SOURCE: source },
      });
      for (const screen of [/^before\n. Work/, /^before\nduring\n. Work/]) {
        await run.waitFor(screen);
        run.type("\r");
      }
      await run.exited;
      expect(await shown(run)).toEqual(["before", "during", "✓ Work  T"]);
    },
  );

  test("the CommonJS and the ES module copy share tasks, jobs and secrets", async () => {
    const run = inPty(
      program(`
        import { createRequire } from "node:module";
        const other = createRequire(import.meta.url)(${JSON.stringify(join(root, "packages/core/dist/cjs/index.js"))});
        other.secret("hunter22");
        await wrap("Outer hunter22", async (t) => {
          const first = group().go("First", () => other.wrap("Inner", () => {}));
          await other.group(t).go("Second", () => {}, { after: [first] });
          console.log(other.wrap !== wrap, other.currentTask() === t);
        });`),
    );
    await run.exited;
    expect(await shown(run)).toEqual([
      "true true",
      "✓ Outer ***  T",
      "  ✓ First  T",
      "    ✓ Inner  T",
      "  ✓ Second  T",
    ]);
  });

  test("two copies of the package share one live region and one Ctrl-C", async () => {
    const copy = tempFolder();
    cpSync(join(root, "packages/core/dist"), copy, { recursive: true });
    writeFileSync(join(copy, "package.json"), '{ "type": "module" }');
    const run = inPty(
      program(`
        const second = await import(${JSON.stringify(join(copy, "index.js"))});
        setInterval(() => {}, 1000);
        start("First");
        second.start("Second");
        second.start("Third").succeed();
        console.log("between");`),
    );
    await run.waitFor(/^✓ Third.*\nbetween\n. First.*\n. Second.*$/);
    run.type("\x03");
    expect((await run.exited).signal).toBe(2);
    expect((await shown(run)).map((line) => line.split("  ")[0])).toEqual([
      "✓ Third",
      "between",
      "⊘ First",
      "⊘ Second",
    ]);
  });

  test.each(["", "process.stderr.cork();"])(
    "when the terminal goes away, the work goes on: %s",
    async (cork) => {
      const done = join(tempFolder(), "done");
      const term = inPty(
        script(`import { writeFileSync } from "node:fs";
        import { setImmediate as turn } from "node:timers/promises";
        import { wrap } from "tasklight";
        const hungUp = new Promise((resolve) => process.on("SIGHUP", resolve));
        const alive = setInterval(() => {}, 1000);
        await wrap("Work", () => hungUp.then(() => { ${cork} }), { signals: false });
        process.stderr.uncork();
        await turn();
        await wrap("More", () => turn(), { signals: false });
        await turn();
        writeFileSync(${JSON.stringify(done)}, "");
        clearInterval(alive);`),
      );
      await term.waitFor("Work");
      term.child.destroy();
      await term.exited;
      expect(existsSync(done)).toBe(true);
    },
  );

  test("a real resize while the event loop is blocked leaves no stale row", async () => {
    const flag = join(tempFolder(), "resized");
    const run = inPty(
      program(`
        import { existsSync } from "node:fs";
        console.log("earlier");
        const tasks = [start("a".repeat(70)), start("b".repeat(70))];
        const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
        do pause(300); while (!existsSync(${JSON.stringify(flag)}));
        for (const task of tasks) task.stop();`),
    );
    await run.waitFor("bbb");
    await run.resize(30, 24);
    writeFileSync(flag, "");
    await run.exited;
    expect(await run.lines()).toEqual(["earlier"]);
  });
});

describe("in a pipe", () => {
  const flood = `await wrap("Flood", (t) => { for (let i = 0; i < 50000; i++) t.log("line " + i); ENDING });`;

  test.each([
    ["inside a task", flood.replace("ENDING", "process.exit(0);")],
    ["after a task", `${flood.replace("ENDING", "")} process.exit(0);`],
    [
      "behind the program's own backlog",
      `process.stderr.write("x".repeat(1e6) + "\\n"); ${flood.replace("ENDING", "console.log('queued');")} process.exit(0);`,
    ],
  ])("no line is lost to process.exit %s, with a slow reader", async (_name, body) => {
    const run = piped(program(`console.log("ready"); ${body}`));
    run.child.stderr.pause();
    await once(run.child.stdout, "data");
    const reader = setInterval(() => run.child.stderr.read(), 1);
    const { stderr } = await run.finally(() => clearInterval(reader));
    expect(stderr.match(/line \d+\n/g)).toHaveLength(50_000);
    expect(stderr).toMatch(/Flood: (done|canceled).*\n$/);
  });

  test("when the reader leaves, output stops and the work goes on", async () => {
    const run = piped(
      program(
        `await new Promise((go) => process.stdin.on("end", go).resume()); ${flood.replace("ENDING", "")} console.log("finished");`,
      ),
    );
    run.child.stderr.destroy();
    run.child.stdin.end();
    expect(await run).toMatchObject({ code: 0, stdout: "finished\n" });
  });
});

test("importing does nothing, and after the last task everything is as it was", async () => {
  const run = inPty(
    script(`
      const state = () => JSON.stringify([
        process.eventNames().map((name) => [String(name), process.listenerCount(name)]),
        [process.stdout, process.stderr].map((s) => [Object.hasOwn(s, "write"), s.eventNames().map(String)]),
        process.getActiveResourcesInfo().filter((name) => name === "Timeout"),
      ]);
      state();
      const before = state();
      const { wrap, group } = await import("tasklight");
      const imported = state();
      await wrap("Work", () => group().go("Job", async () => {}), { timeout: 1e6 });
      console.log(before === imported, before === state());`),
  );
  expect((await run.exited).exitCode).toBe(0);
  expect((await run.lines()).at(-1)).toBe("true true");
});

test("a top-level failure that nobody awaits fails the script, and so does a child's", async () => {
  const fail = `wrap("Forgotten", () => Promise.reject(new Error("no")))`;
  expect((await piped(program(fail))).code).toBe(1);
  expect((await piped(program(`await wrap("Parent", () => void ${fail})`))).code).toBe(1);
});

test("a body that outlives the last task still starts no more work", async () => {
  const { stdout } = await piped(
    program(`
      let goOn;
      const late = new Promise((resolve) => { goOn = resolve; });
      const publish = () => wrap("Publish", () => console.log("published")).catch((error) => console.log(error.name));
      await wrap("Slow", () => late.then(publish), { timeout: 1 }).catch(goOn);`),
  );
  expect(stdout).toBe("TimeoutError\n");
});

test("a failed task that exits from inside suspend still gets its result", async () => {
  const { code, stderr } = await piped(
    program(`await wrap("Task", (t) => t.fail("why") ?? suspend(() => process.exit(3)));`),
  );
  expect([code, stderr]).toEqual([3, expect.stringMatching(/Task: failed.*: why\n$/)]);
});

test("a prompt and a stageWriter survive a reader that has left", async () => {
  const run = piped(
    program(`
      import { confirm } from "tasklight/prompt";
      import { stageWriter } from "tasklight/log";
      await new Promise((go) => process.stdin.on("end", go).resume());
      stageWriter(process.stdout).write("line\\n");
      process.exitCode = (await confirm("Sure?", { default: true })) ? 7 : 0;`),
  );
  run.child.stdout.destroy();
  run.child.stderr.destroy();
  run.child.stdin.end();
  expect((await run).code).toBe(7);
});

describe("main", () => {
  test("prints a cause tree with no stack, sets the exit code and resolves", async () => {
    const { code, stdout, stderr } = await piped(
      program(`
        await main(() => { throw Object.assign(new Error("no config", { cause: "ENOENT" }), { exitCode: 78 }); });
        console.log("resolved");`),
    );
    expect([code, stdout, stderr]).toEqual([78, "resolved\n", "✗ no config\n  └─ caused by: ENOENT\n"]);
  });

  test.each([
    ["plain", 0, 1],
    ["quiet", 0, 1],
    ["verbose", 1, 1],
  ])("prints a task's error and hint once in %s mode", async (mode, stacks, times) => {
    const { code, stderr } = await piped(
      program(
        `await main(() => group().map([1], String, (t) => { t.hint("try this"); throw new Error("it broke"); }));`,
      ),
      { env: { TASKLIGHT_MODE: mode } },
    );
    expect([code, stderr.match(/it broke/g).length, stderr.match(/try this/g).length]).toEqual([
      1,
      times,
      times,
    ]);
    expect(Number(/ at /.test(stderr))).toBe(stacks);
  });
});

test("an exit ends every root once, oldest first, and one that a hook starts meanwhile", async () => {
  const { stderr } = await piped(
    script(`import { configure, start } from "tasklight";
      configure({ timestamps: false, summary: false });
      start("0", { onFinish: () => start("late") });
      for (let n = 1; n < 100; n++) start(String(n));
      process.exit();`),
  );
  const ended = [...stderr.matchAll(/^⊘ (\w+): canceled/gm)].map(([, title]) => title);
  expect(ended).toEqual([...Array.from({ length: 100 }, (_, n) => `${n}`), "late"]);
});
