import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { examples, inPty, piped, tempFolder } from "../../../test-support/processes.ts";
import { exec } from "../src/index.ts";
import { execSource, inTask, node, program, runProgram, runShell, STAY } from "./support.ts";

const BUILD = `await wrap("Build", () => wrap("Compile", (t) => { t.log("grüß"); console.log("plain") }))`;
const BUILT = "Task: succeeded\n  Build: succeeded\n    Compile: succeeded";
const WAITING = `await wrap("Build", () => wrap("Wait", (t) => new Promise(() => { t.log("pid " + process.pid); ${STAY} })))`;

/** A shell command that runs `BUILD`, and the variables that it needs. */
const IN_SHELL = '"$NODE" --input-type=module -e "$SOURCE"';
const env = { NODE: node, SOURCE: program(BUILD).at(-1) };

describe("a command's tasks", () => {
  test("become children, and its other output stays output", async () => {
    const task = runProgram(BUILD);
    expect((await task).value).toMatchObject({ stdout: "plain\n", stderr: "" });
    expect(task.tree()).toBe(BUILT);
    expect(task.summaries.map(({ logs }) => logs)).toEqual([["grüß"], [], ["plain"]]);
    expect(task.eventsOf("start").map(({ remote }) => remote)).toEqual([undefined, true, true]);
  });

  test.each([
    ['await wrap("Inner", async () => process.exit(await 0))', "failed"],
    ['await wrap("Inner", () => {}); process.exit(0)', "succeeded"],
  ])("after `%s`, the call has %s", async (source, state) => {
    const task = runProgram(source);
    await task;
    expect(task.tree()).toMatch(new RegExp(`^Task: ${state}`));
  });

  test("are live on the screen, with their progress", async () => {
    const child = program(`await wrap("Upload", (t) => new Promise(() => { t.progress(0.4); ${STAY} }))`);
    const pty = inPty(program(`await wrap("Deploy", () => ${execSource(child)})`));
    await pty.waitFor(/Deploy.*\n {2}. Upload .* 40%/);
    pty.type("\x03");
    expect((await pty.exited).signal).toBe(2);
    expect(await pty.text()).not.toContain("tasklight");
  });

  test.each([
    ["with stderr sent to stdout", "2>&1", "plain\n"],
    ["through a wrapper that adds a prefix", "2>&1 | sed 's/^/[web] /'", "[web] plain\n"],
  ])("nest %s", async (_name, rest, stdout) => {
    const task = runShell(`${IN_SHELL} ${rest}`, { env });
    expect((await task).value).toMatchObject({ stdout, stderr: "" });
    expect(task.tree()).toBe(BUILT);
  });

  test("nest behind npm run", async () => {
    const cwd = tempFolder();
    const scripts = { build: `cd "$FOLDER" && ${IN_SHELL}` };
    writeFileSync(join(cwd, "package.json"), JSON.stringify({ scripts }));
    const options = { cwd, env: { ...env, FOLDER: examples, npm_config_update_notifier: "false" } };
    const task = inTask(() => exec("npm", ["run", "build"], options));
    await task;
    expect(task.tree()).toBe(BUILT);
  });

  test("nest from several programs at once", async () => {
    const task = runShell(`${IN_SHELL} & ${IN_SHELL} & wait`, { env });
    await task;
    expect(task.tree()).toBe(BUILT + BUILT.slice(BUILT.indexOf("\n")));
  });

  test("nest several levels deep", async () => {
    const middle = program(`await wrap("Two", () => ${execSource(program(BUILD))})`);
    const task = runProgram(`await wrap("One", () => ${execSource(middle)})`);
    expect((await task).value).toMatchObject({ stdout: "", stderr: "" });
    expect(task.tree().split("\n")).toEqual(
      ["Task", "One", "Two", "Build", "Compile"].map(
        (title, depth) => `${"  ".repeat(depth)}${title}: succeeded`,
      ),
    );
  });

  test.each(["utf16le", "latin1"])("nest when the output is %s", async (encoding) => {
    const write = (text) => `process.stderr.write(Buffer.from("${text}\\n", "${encoding}"));`;
    const task = runProgram(`${write("à")} await wrap("Grüß", () => { ${write("é")} }); ${write("ü")}`, {
      encoding,
    });
    expect((await task).value.stderr).toBe("à\né\nü\n");
    expect(task.tree()).toBe("Task: succeeded\n  Grüß: succeeded");
  });

  test("do not count towards maxBuffer, and may be longer than a line", async () => {
    const task = runProgram(`await wrap("Long", (t) => t.log("line\\n".repeat(100_000)))`, { maxBuffer: 10 });
    expect((await task).value.truncated).toBe(false);
    expect(task.logs()).toEqual(["line\n".repeat(100_000)]);
  });

  test("that fail tell their error once, and it is the cause of the command's", async () => {
    const failing = `await main(() => wrap("Compile", () => { throw new Error("Bad syntax") }))`;
    expect((await runProgram(failing)).error).toMatchObject({
      exitCode: 1,
      cause: { message: "Bad syntax" },
    });
    const { stderr } = await piped(program(`await main(() => ${execSource(program(failing))})`));
    expect(stderr.match(/Bad syntax|exited with code 1/g)).toEqual(["Bad syntax", "exited with code 1"]);
  });

  test.each([true, false])("fail if the command dies, with reject: %s", async (reject) => {
    const task = runProgram(WAITING, { reject });
    const [pid] = await task.pids();
    process.kill(pid, "SIGKILL");
    await task;
    expect(task.summaries.map(({ state }) => state)).toEqual([
      "failed",
      "failed",
      reject ? "failed" : "succeeded",
    ]);
    expect(task.summaries[0].error.message).toBe("node was killed by SIGKILL");
  });

  test.each([true, false])(
    "fail the call if it exits with 0 and leaves them open (reject: %s)",
    async (reject) => {
      const stdout = join(tempFolder(), "out");
      const event = JSON.stringify({ tasklight: 1, pid: 1, type: "start", id: 1, time: 1, title: "Open" });
      const task = runShell(`echo "$TASKLIGHT_NEST"'${event}' >&2`, { reject, stdout });
      expect((await task).error.message).toBe("echo ... exited before its tasks had ended");
      expect([task.summaries.map(({ state }) => state), existsSync(stdout)]).toEqual([
        ["failed", "failed"],
        false,
      ]);
    },
  );

  test("are canceled with the command, even if it has to be killed", async () => {
    const blocked = `await wrap("Build", (t) => { t.log("blocked"); for (;;); })`;
    const task = runProgram(blocked, { killAfter: 50 });
    await task.logged("blocked");
    task.cancel();
    await task;
    expect(task.summaries.map(({ state }) => state)).toEqual(["canceled", "canceled"]);
  });

  test("get to roll back after a cancel, even when a step uses up its grace", async () => {
    const task = runProgram(
      `await wrap("Deploy", (t) => new Promise(() => { t.rollback(() => wrap("Undo", () => {})); t.log("ready"); ${STAY} }))`,
    );
    await task.logged("ready");
    task.cancel();
    await task;
    expect(task.tree()).toMatch(/Deploy: canceled.*\n {4}Undo: succeeded/);
  });

  test("in a newer format bring one warning", async () => {
    const task = runShell(`for n in 1 2; do echo "$TASKLIGHT_NEST"'{"tasklight":99}'; done`);
    expect((await task).value.stdout).toBe("");
    expect(task.summaries[0].warnings).toEqual([expect.stringContaining("Upgrade tasklight")]);
  });
});

describe("nothing nests", () => {
  test.each([
    ["with nest: false", BUILD, { nest: false }],
    ["with a mode in env", BUILD, { env: { TASKLIGHT_MODE: "plain" } }],
    ["if the command chose a mode", `await wrap("Build", () => {}, { mode: "plain" })`, {}],
    ["if the command chose a stream", `await wrap("Build", () => {}, { stream: process.stderr })`, {}],
  ])("%s", async (_name, source, options) => {
    vi.stubEnv("TASKLIGHT_NEST", "inherited:");
    const task = runProgram(source, options);
    expect((await task).value.stderr).toContain("Build: done");
    expect(task.tree()).toBe("Task: succeeded");
  });

  test("from json output, a printed environment or another command's mark", async () => {
    const { value } = await runShell('printf %s "$TASKLIGHT_NEST"');
    const task = runShell(
      `env; TASKLIGHT_MODE=json ${IN_SHELL}; TASKLIGHT_NEST=${value.stdout} ${IN_SHELL}`,
      { env },
    );
    const { stdout, stderr } = (await task).value;
    expect(stdout).toMatch(/^TASKLIGHT_NEST=.+$/m);
    expect(stderr.match(/"type":"start"/g)).toHaveLength(4);
    expect(task.tree()).toBe("Task: succeeded");
  });

  test("from an interactive command", async () => {
    const call = `exec('echo "[$TASKLIGHT_NEST]"', { shell: true, interactive: true })`;
    const { stdout } = await piped(program(`await ${call}`), { env: { TASKLIGHT_NEST: "inherited:" } });
    expect(stdout).toBe("[]\n");
  });
});

test("an inherited TASKLIGHT_MODE is passed on only with nest: false", async () => {
  vi.stubEnv("TASKLIGHT_MODE", "plain");
  const task = runProgram(BUILD);
  await task;
  expect(task.tree()).toBe(BUILT);
  expect((await runShell("echo $TASKLIGHT_MODE", { nest: false })).value.stdout).toBe("plain\n");
});
