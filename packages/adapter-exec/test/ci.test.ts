import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { describe, expect, test } from "vitest";
import { piped, tempFolder } from "../../../test-support/processes.ts";
import { exec } from "../src/index.ts";
import { inTask, program, runShell } from "./support.ts";

const GITHUB = { CI: "true", GITHUB_ACTIONS: "true" };
const AZURE = { TF_BUILD: "True" };

/** Source that runs the shell script in the variable `SCRIPT`, so that the source itself has none of its text. */
const step = (options = {}, taskOptions = {}) =>
  `await wrap("Step", () => exec(process.env.SCRIPT, { shell: true, ...${JSON.stringify(options)} }), ${JSON.stringify(taskOptions)});`;
const nested = (inner, options = {}) =>
  `await wrap("Outer", () => exec(process.execPath, ${JSON.stringify(program(inner))}, ${JSON.stringify(options)}));`;
const linesWith = (text, part) => text.split("\n").filter((line) => line.includes(part));

test.each([
  [GITHUB, ["::add-mask::hunter22a", "##[add-mask]hunter22b"]],
  [
    AZURE,
    ["##vso[task.setsecret]hunter22a", "##vso[task.setvariable variable=token;issecret=true]hunter22b"],
  ],
])("in %j, masks reach the runner through a nested program, and no log file", async (ci, commands) => {
  const env = { ...ci, SCRIPT: `echo '${commands.join("\n")}'; echo is hunter22a hunter22b` };
  const logFile = join(tempFolder(), "log");
  const { stdout, stderr } = await piped(program(nested(step({}, { logFile }))), { env });
  expect(linesWith(stdout + stderr, "hunter22")).toEqual(commands);
  expect(stderr).toContain("is *** ***");
  expect(linesWith(readFileSync(logFile, "utf8"), "is ")).toEqual([expect.stringMatching(/is \*{3} \*{3}$/)]);
  expect(readFileSync(logFile, "utf8")).not.toContain("hunter22");
});

test("a mask does not reach a file that stderr was redirected to", async () => {
  const FILE = join(tempFolder(), "stderr");
  const { stdout } = await piped(["-c", '"$0" "$@" 2> "$FILE"', process.execPath, ...program(step())], {
    command: "sh",
    env: { ...GITHUB, FILE, SCRIPT: "echo ::add-mask::hunter22; echo is hunter22" },
  });
  expect(stdout.trim()).toBe("::add-mask::hunter22");
  expect(readFileSync(FILE, "utf8")).not.toContain("hunter22");
});

test("text in front of Azure's command is kept", async () => {
  const task = runShell("echo '12:00 ##vso[task.setsecret]azure-secret'; echo is azure-secret");
  await task;
  expect(task.logs()).toEqual(["12:00 ", "is ***"]);
});

describe("annotations", () => {
  const SCRIPT = `echo ::add-mask::hunter22; echo '::error file=a.js,line=3::got hunter22'; echo ::stop-commands::x`;
  const SENT = "::error file=a.js,line=3::got ***";
  const commandsIn = (text) => text.match(/^::(error|stop).*/gm) ?? [];

  test.each([
    ["a logged command", step({ annotations: true })],
    ["one with log: false", step({ annotations: true, log: false })],
    ["a nested program", nested(step({ annotations: true }), { annotations: true })],
  ])("of %s reach GitHub once and masked, and other commands do not", async (_name, source) => {
    const { stderr } = await piped(program(source), { env: { ...GITHUB, SCRIPT } });
    expect(commandsIn(stderr)).toEqual([SENT]);
    expect(linesWith(stderr, "got ")).toEqual([SENT]);
  });

  test("are defused without the option", async () => {
    const { stderr } = await piped(program(step()), { env: { ...GITHUB, SCRIPT } });
    expect(commandsIn(stderr)).toEqual([]);
    expect(stderr).toContain("got ***");
  });

  test("cannot be given by a nested program's t.log", async () => {
    const source = nested(`await wrap("Inner", (t) => t.log("::error::forged"))`, { annotations: true });
    const { stderr } = await piped(program(source), { env: GITHUB });
    expect([commandsIn(stderr), linesWith(stderr, "forged").length]).toEqual([[], 1]);
  });

  test("reach Azure, and leave their message in the log file", async () => {
    const logFile = join(tempFolder(), "log");
    const command = "##vso[task.logissue type=warning;sourcepath=a.js]unused variable";
    const { stderr } = await piped(program(step({ annotations: true }, { logFile })), {
      env: { ...AZURE, SCRIPT: `echo '${command}'` },
    });
    expect(linesWith(stderr, "unused")).toEqual([command]);
    expect(readFileSync(logFile, "utf8")).toContain("unused variable");
  });

  test("are ordinary lines where there is no runner", async () => {
    const task = runShell("echo ::warning::slow", { annotations: true });
    await task;
    expect(task.logs()).toEqual(["::warning::slow"]);
  });
});

// A secret lasts as long as the process, so each test has its own.
describe("secret: true", () => {
  test("returns stdout as written, logs only stderr, and masks the value even where that came first", async () => {
    const task = inTask(async (t) => {
      const { stdout } = await exec("echo got token-one >&2; sleep 0.05; echo ' token-one'", {
        shell: true,
        secret: true,
      });
      t.log(`[${stdout.trim()}]`);
      return stdout;
    });
    expect([(await task).value, task.logs()]).toEqual([" token-one\n", ["got ***", "[***]"]]);
  });

  test("holds a redrawn line and the command's own tasks too, but not onLine", async () => {
    const input = new PassThrough();
    const event = JSON.stringify({
      tasklight: 1,
      pid: 1,
      type: "start",
      id: 1,
      time: 1,
      title: "token-five",
    });
    const script = `echo "$TASKLIGHT_NEST"'${event}' >&2; printf 'token-five\\rtoken-five\\nasking\\n' >&2; cat`;
    const task = runShell(script, {
      secret: true,
      input,
      onLine: (line) => line === "asking" && input.end("token-five"),
    });
    await task;
    expect(task.tree()).toContain("***");
    expect(JSON.stringify(["start", "log", "progress"].map(task.eventsOf))).not.toContain("token-five");
  });

  test("fails, and logs nothing, if the value is too long to mask", async () => {
    const task = runShell("echo got 1 >&2; cat", { secret: true, input: "token-six\n".repeat(30_000) });
    expect([(await task).error.name, task.logs()]).toEqual([
      "RangeError",
      ["[the rest of the output is not logged]"],
    ]);
  });

  test.each([
    ["fails", "token-two", "exit 1", {}],
    ["gives bytes", "token-three", "", { encoding: "buffer" }],
    ["returns nothing", "token-four", "", { maxBuffer: 0 }],
  ])("masks the output of a command that %s", async (_name, value, ending, options) => {
    const task = inTask(async (t) => {
      await exec(`echo ${value}; ${ending}`, { shell: true, secret: true, ...options }).catch(() => {});
      t.log(value);
    });
    await task;
    expect(task.logs()).toEqual(["***"]);
  });
});

test("a secret in env is masked, and returned as it is", async () => {
  const task = runShell("echo $DEPLOY_TOKEN", { env: { DEPLOY_TOKEN: "given-only-to-exec" } });
  expect([(await task).value.stdout, task.logs()]).toEqual(["given-only-to-exec\n", ["***"]]);
});
