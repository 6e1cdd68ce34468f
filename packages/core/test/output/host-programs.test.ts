import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, describe, expect, test, vi } from "vitest";
import { inPty, piped, root, tempFolder } from "../../../../test-support/processes.ts";
import { delay, emulator, gate, inPipe, onTerminal, program } from "../support.ts";

describe("task runners", () => {
  /** Two packages. `web` has a live task until `api` has printed five errors and the test has made the file `done`. */
  function monorepo() {
    const folder = tempFolder();
    const write = (name, text) => writeFileSync(join(folder, name), text);
    const prelude = `import fs from "node:fs"; import { setTimeout as sleep } from "node:timers/promises";
      const until = async (name) => { while (!fs.existsSync("../" + name)) await sleep(10); };`;
    const sources = {
      web: `import { wrap } from "${pathToFileURL(join(root, "packages/core/dist/index.js"))}";
        await wrap("Bundle", async (t) => {
          fs.writeFileSync("../started", "");
          for (let i = 1; i <= 5; i++) { await until(i); t.progress(i, 10); fs.writeFileSync("../drawn" + i, ""); }
          await until("done");
        });`,
      api: `await until("started");
        for (let i = 1; i <= 5; i++) { console.log("type error " + i); fs.writeFileSync("../" + i, ""); await until("drawn" + i); }`,
    };
    write("package.json", '{ "name": "repo", "packageManager": "npm@10.0.0", "workspaces": ["web", "api"] }');
    write("package-lock.json", '{ "lockfileVersion": 3, "packages": {} }');
    write("turbo.json", '{ "tasks": { "build": { "cache": false } } }');
    for (const [name, source] of Object.entries(sources)) {
      mkdirSync(join(folder, name));
      write(`${name}/package.json`, JSON.stringify({ name, scripts: { build: "node build.mjs" } }));
      write(`${name}/build.mjs`, prelude + source);
    }
    const env = {
      TURBO_TELEMETRY_DISABLED: "1",
      TURBO_NO_UPDATE_NOTIFIER: "1",
      npm_config_update_notifier: "false",
    };
    const turbo = (...args) =>
      inPty([join(root, "node_modules/turbo/bin/turbo"), "run", ...args], {
        cwd: folder,
        env,
        columns: 120,
        rows: 40,
      });
    return { turbo, write };
  }

  test("under turbo's default output, every task keeps its lines", async () => {
    const { turbo, write } = monorepo();
    const run = turbo("build");
    await run.waitFor("type error 5");
    write("done", "");
    expect((await run.exited).exitCode).toBe(0);
    const text = await run.text();
    expect(text.match(/^api:build: type error \d$/gm)).toHaveLength(5);
    expect(text).toMatch(/^web:build: .*Bundle: started$.*^web:build: .*Bundle: done/ms);
  });

  test("turbo's TUI keeps the live tree", async () => {
    const { turbo, write } = monorepo();
    write("1", "");
    const run = turbo("build", "--ui=tui", "--filter=web");
    await run.waitFor(/[\u2800-\u28ff] Bundle.*10%/);
    for (const name of ["2", "3", "4", "5", "done"]) write(name, "");
    expect((await run.exited).exitCode).toBe(0);
  });

  test("an unknown runner that passes on whole lines with a prefix loses none of another's", async () => {
    const term = emulator();
    let rest = "";
    const write = (text) => {
      const lines = (rest + text).split("\n");
      rest = lines.pop();
      for (const line of lines) term.feed(`web: ${line}\n`);
      return true;
    };
    const { wrap } = onTerminal({}, { stream: { isTTY: true, columns: 80, rows: 24, write } });
    await wrap("Bundle", async (t) => {
      for (const n of [1, 2, 3]) {
        term.feed(`api: error ${n}\n`);
        await wrap(`Step ${n}`, () => t.stage(`stage ${n}`));
      }
    });
    const text = await term.text();
    expect(text).toMatch(/error 1\n.*error 2\n.*error 3\n.*✓ Bundle/s);
    expect(text).not.toMatch(/[\u2800-\u28ff]/);
  });
});

describe("readline", () => {
  const LEFT = "\x1b[D";
  const asking = (columns) =>
    inPty(
      program(`import readline from "node:readline/promises";
        await wrap("Set up", async (t) => {
          const lines = readline.createInterface({ input: process.stdin, output: process.stdout });
          let keys = 0;
          process.stdin.on("keypress", () => t.status("k" + ++keys + "."));
          process.on("SIGUSR2", () => wrap("Other", () => {}, { detached: true }));
          console.log("got", await lines.question("Name? "));
          lines.close();
        });`),
      { columns },
    );

  /** One key at a time, since readline takes several at once for a paste, and draws that differently. */
  async function press(run, keys, before = 0) {
    for (const [index, key] of keys.entries()) {
      run.type(key);
      await run.waitFor(`k${before + index + 1}.`);
    }
  }

  test.each([
    ["a short answer", "abc", 2],
    ["one that wraps, with the cursor on its first row", "0123456789".repeat(2), 8],
  ])("keeps the text right of the cursor in %s", async (_name, typed, back) => {
    const run = asking(22);
    await run.waitFor("Name?");
    await press(run, [...typed, ...Array(back).fill(LEFT)]);
    expect(await run.lines()).toEqual([`Name? ${typed}`, expect.stringContaining("Set up")]);
    await press(run, ["X"], typed.length + back);
    run.type("\r");
    await run.exited;
    const edited = `${typed.slice(0, -back)}X${typed.slice(-back)}`;
    expect(await run.lines()).toEqual([
      `Name? ${edited}`,
      `got ${edited}`,
      expect.stringContaining("✓ Set up"),
    ]);
  });

  test("a result is printed above a question that is being edited", async () => {
    const run = asking(80);
    await run.waitFor("Name?");
    await press(run, ["a", "b", LEFT]);
    run.child.kill("SIGUSR2");
    await run.waitFor("✓ Other");
    await press(run, ["X"], 3);
    run.type("\r");
    await run.exited;
    expect((await run.lines()).slice(0, 3)).toEqual([
      expect.stringContaining("✓ Other"),
      "Name? aXb",
      "got aXb",
    ]);
  });
});

describe("coding agents", () => {
  const BUILD = `await main(() => group({ title: "Build" }).map([...Array(20).keys()], String, (t, n) => {
    for (let i = 0; i < 50; i++) t.log("compiled " + n + "." + i);
    if (n === 7) throw new Error("type error");
  }));`;

  async function asAgent(source, env = {}) {
    const folder = tempFolder();
    const run = await piped(program(source), { env: { AI_AGENT: "1", TMPDIR: folder, ...env }, input: "" });
    const files = readdirSync(folder).map((name) => join(folder, name));
    return { ...run, folder, files, lastLine: run.stderr.trimEnd().split("\n").at(-1) };
  }

  test("get the failure, and last of all the name of a private file with every line", async () => {
    const { stderr, files, lastLine } = await asAgent(BUILD);
    expect(stderr).toMatch(/compiled 7\.49.*type error/s);
    expect(stderr).not.toContain("compiled 6.");
    expect(lastLine).toBe(`Full log: ${files}`);
    expect(readFileSync(files[0], "utf8").match(/compiled/g)).toHaveLength(1000);
    expect(statSync(files[0]).mode & 0o777).toBe(0o600);
  });

  test.each([
    [
      "main's own error",
      'await main(async () => { await wrap("A", (t) => t.log("x")); throw new Error("late"); });',
    ],
    ["process.exit", 'await wrap("A", (t) => { t.log("x"); process.exit(2); });'],
    [
      "SIGINT",
      'await wrap("A", (t) => { t.log("x"); process.kill(process.pid, "SIGINT"); return forever(t); });',
    ],
  ])("get that name last after %s too", async (_name, source) => {
    const { files, lastLine } = await asAgent(source);
    expect(lastLine).toBe(`Full log: ${files}`);
  });

  test("get no name and no file if nothing was left out", async () => {
    const { files, lastLine } = await asAgent('await wrap("A", () => {});');
    expect([files, lastLine]).toEqual([[], expect.stringContaining("A: done")]);
  });

  test("are pointed to the program's own log file", async () => {
    const { folder, files, lastLine } = await asAgent(
      `configure({ logFile: process.env.TMPDIR + "/run.log" }); ${BUILD}`,
    );
    expect([files, lastLine]).toEqual([[join(folder, "run.log")], `Full log: ${folder}/run.log`]);
  });

  test("get every line if there is nowhere to keep them", async () => {
    const { stderr } = await asAgent(BUILD, { TMPDIR: join(tempFolder(), "missing") });
    expect(stderr).toContain("compiled 6.0");
  });

  test.each([
    [{ CLAUDECODE: "1" }, true],
    [{ CODEX_THREAD_ID: "019a" }, true],
    [{ CLAUDECODE: "1", AI_AGENT: "" }, false],
    [{ CLAUDECODE: "1", AI_AGENT: "false" }, false],
    [{ REPL_ID: "1", GOOSE_PROVIDER: "x", TERM_PROGRAM: "kiro" }, false],
    [{ AI_AGENT: "x", TASKLIGHT_MODE: "plain" }, false],
  ])("%j is brief: %s", async (env, isBrief) => {
    const { stderr } = await piped(program('await wrap("A", (t) => t.log("detail"));'), {
      env: { TMPDIR: tempFolder(), ...env },
    });
    expect(stderr.includes("detail")).toBe(!isBrief);
  });

  test("get no escape codes, and no prompt that waits, on a terminal", async () => {
    const run = inPty(
      program(`import { confirm } from "tasklight/prompt";
        await wrap("A", async (t) => t.succeed("answer " + await confirm("Sure?", { default: true })));`),
      { env: { AI_AGENT: "1", TMPDIR: tempFolder() } },
    );
    await run.exited;
    expect(run.writes.join("")).toMatch(/^[^\x1b]*answer true[^\x1b]*$/);
  });
});

describe("fake timers", () => {
  afterEach(() => void vi.useRealTimers());

  test.each([
    ["the tree", () => onTerminal()],
    ["plain lines", () => inPipe()],
  ])("runAllTimers comes to an end with %s", async (_name, runner) => {
    vi.useFakeTimers();
    const result = runner().wrap("A", () => delay(5000).then(() => "done"));
    vi.runAllTimers();
    expect(await result).toBe("done");
    expect(vi.getTimerCount()).toBe(0);
  });

  test("a task that outlives a change of clock leaves no timer drawing", async () => {
    vi.useFakeTimers();
    const { wrap, term } = onTerminal();
    const open = gate();
    const result = wrap("A", () => open);
    vi.useRealTimers();
    open.open();
    await result;
    expect([await term.text(), term.stream.listenerCount("resize")]).toEqual([
      expect.stringMatching(/^✓ A/),
      0,
    ]);
  });
});

test("importing leaves stdin alone", async () => {
  const run = piped(program('fs.writeSync(1, "reading "); fs.writeSync(1, fs.readFileSync(0));'));
  await expect.poll(run.stdout).toBe("reading ");
  run.child.stdin.end("input");
  expect((await run).stdout).toBe("reading input");
});
