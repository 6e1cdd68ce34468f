import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { inPty, piped, root, script, tempFolder } from "../../../test-support/processes.ts";
import manifest from "../package.json" with { type: "json" };

const program = join(root, "packages/cli/dist/tasklight.js");
const recording = join(root, "packages/core/test/report/fixtures/0.1.0.jsonl");
const tasklight = (args, options) => piped([program, ...args], options);
const node = (source) => ["--", process.execPath, ...script(source)];
const read = (path) => readFileSync(path, "utf8");

test("--version, --help and a wrong command", async () => {
  expect(await tasklight(["--version"])).toMatchObject({ code: 0, stdout: `${manifest.version}\n` });
  expect((await tasklight(["--help"])).stdout).toMatch(/run .*replay .*report /s);
  expect((await tasklight(["run", "--help"])).stdout).toMatch(/--title.*--record.*--html.*--quiet/s);
  expect(await tasklight(["reply"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("unknown command"),
  });
});

describe("run", () => {
  test("nests the command's tasks, records them, writes the page and exits with its status", async () => {
    const [events, page] = ["out/run.jsonl", "out/run.html"].map((name) => join(tempFolder(), name));
    const child = node(
      `import { wrap } from "tasklight"; await wrap("Inner", (t) => t.log("hello")); process.exit(3);`,
    );
    const ran = await tasklight(["run", "--title", "Outer", "--record", events, "--html", page, ...child]);
    expect(ran).toMatchObject({
      code: 3,
      stdout: "",
      stderr: expect.stringContaining("Outer › Inner: hello"),
    });
    expect((await tasklight(["replay", events])).stdout).toBe(ran.stderr);
    expect(read(page)).toContain("<title>Outer: failed");
  });

  test("leaves flags after the command to it, and keeps arguments out of the title", async () => {
    const { code, stderr } = await tasklight(["run", "echo", "--quiet", "--title", "x"]);
    expect([code, stderr]).toEqual([
      0,
      expect.stringMatching(/echo: started\n.*echo: --quiet --title x\n.*echo: done/),
    ]);
  });

  test("gives the command what is piped in", async () => {
    expect((await tasklight(["run", "cat"], { input: "piped\n" })).stderr).toContain("cat: piped");
  });

  test.each([
    ["is missing", ["no-such-program"], 127],
    ["is not executable", [recording], 126],
    ["is killed", node("process.kill(process.pid, 'SIGKILL')"), 137],
  ])("exits as a shell does if the command %s", async (_name, args, code) => {
    expect(await tasklight(["run", "--quiet", ...args])).toMatchObject({
      code,
      stderr: expect.stringMatching(/^✗ .*\n$/),
    });
  });

  test("on Ctrl-C in a terminal, ends the command and writes the page", async () => {
    const page = join(tempFolder(), "run.html");
    const child = node("console.log('pid', process.pid, 'waits'); setInterval(() => {}, 1000)");
    const terminal = inPty([program, "run", "--html", page, ...child]);
    await terminal.waitFor(/pid \d+ waits/);
    const pid = Number(/pid (\d+)/.exec(await terminal.text())[1]);
    terminal.type("\x03");
    expect((await terminal.exited).signal).toBe(2);
    expect(() => process.kill(pid, 0)).toThrow("ESRCH");
    expect(read(page)).toContain(": canceled</title>");
  });

  test("does not start if a file cannot be written", async () => {
    const cwd = tempFolder();
    const ran = await tasklight(["run", "--html", ".", "touch", "ran"], { cwd });
    expect(ran).toMatchObject({ code: 1, stderr: "✗ Cannot write .: it is a folder\n" });
    expect(existsSync(join(cwd, "ran"))).toBe(false);
  });
});

describe("replay", () => {
  test("draws a file or stdin on stdout, and takes the output flags", async () => {
    const drawn = await tasklight(["replay", recording]);
    expect(drawn).toMatchObject({ code: 0, stderr: "", stdout: expect.stringContaining("docs: 2 problems") });
    expect(await tasklight(["replay", "-"], { input: gzipSync(read(recording)) })).toEqual(drawn);
    const json = await tasklight(["replay", recording, "--progress", "json"]);
    expect(JSON.parse(json.stdout.split("\n")[0])).toMatchObject({ type: "start", title: "Lint" });
  });

  test("draws what has come while stdin is still open", async () => {
    const replaying = tasklight(["replay", "-"]);
    replaying.child.stdin.write(`${read(recording).split("\n")[0]}\n`);
    await expect.poll(replaying.stdout).toContain("Lint: started");
    replaying.child.stdin.end();
    expect((await replaying).stdout).toContain("Lint: canceled");
  });
});

describe("report", () => {
  test("prints the timings, and writes the files", async () => {
    const cwd = tempFolder();
    const reported = await tasklight(
      ["report", recording, "--html", "a/run.html", "--trace", "b/trace.json"],
      { cwd },
    );
    expect(reported).toMatchObject({
      code: 0,
      stderr: "",
      stdout: expect.stringMatching(/^\nTimings .* 7 tasks/),
    });
    expect(read(join(cwd, "a/run.html"))).toContain("<title>Lint, Build 日本: failed");
    expect(JSON.parse(read(join(cwd, "b/trace.json"))).traceEvents.at(-1).name).toBe("Build 日本");
  });

  test.each(["--html", "--trace"])("fails if %s cannot be written, or is the recording", async (flag) => {
    const cwd = tempFolder();
    writeFileSync(join(cwd, "run.jsonl"), read(recording));
    expect(await tasklight(["report", "run.jsonl", flag, "."], { cwd })).toMatchObject({
      code: 1,
      stderr: "✗ Cannot write .: it is a folder\n",
    });
    expect(await tasklight(["report", "run.jsonl", flag, "./run.jsonl"], { cwd })).toMatchObject({
      code: 1,
      stderr: `✗ The recording and ${flag} are the same file, ./run.jsonl\n`,
    });
    expect(read(join(cwd, "run.jsonl"))).toBe(read(recording));
  });
});

describe.each(["replay", "report"])("%s says in one line that a file", (command) => {
  test.each([
    ["is missing", undefined, "there is no such file"],
    ["is empty", "", "it has no tasks"],
    ["is something else", "hello\n", "There are no Tasklight events here"],
    ["is of a newer format", '{"tasklight":2}\n', "These events are in format 2"],
  ])("%s", async (_name, content, reason) => {
    const cwd = tempFolder();
    if (content !== undefined) writeFileSync(join(cwd, "file"), content);
    const stderr = expect.stringMatching(`^✗ Cannot read file: ${reason}.*\n$`);
    expect(await tasklight([command, "file"], { cwd })).toMatchObject({ code: 1, stdout: "", stderr });
  });
});
