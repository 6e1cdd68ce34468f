import { describe, expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { parseReady, parseTime, wholeNumberFrom } from "../src/values.ts";
import { enter, messageFor, project, tasklight } from "./support.ts";

test("--version, --help and a wrong command", async () => {
  expect(await tasklight(["--version"])).toMatchObject({ code: 0, stdout: `${manifest.version}\n` });
  expect(await messageFor(["--help"])).toMatch(/run .*all .*replay .*report /s);
  expect(await messageFor(["run", "--help"])).toMatch(/--title.*--record.*--html.*--quiet/s);
  expect(await tasklight(["reply"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("unknown command"),
  });
});

test.each([[[]], [["run"]], [["all"]], [["replay"]], [["report"]]])(
  "the help of %j ends with examples",
  async (command) => {
    expect(await messageFor([...command, "--help"])).toMatch(/\nExamples:\n( {2}tasklight .*\n)+$/);
  },
);

describe("values", () => {
  test.each([
    ["500ms", 500],
    ["0.1ms", 1],
    ["90s", 90_000],
    [".5s", 500],
    ["5m", 300_000],
    ["1h", 3_600_000],
    ["1.5h", 5_400_000],
  ])("%s is %i ms", (text, ms) => {
    expect(parseTime(text)).toBe(ms);
  });

  test.each(["", "90", "0s", "-1s", "1d", "1h30m", "1 s", "s"])("%j is no time", (text) => {
    expect(() => parseTime(text)).toThrow("Expected a time above zero");
  });

  test("a whole number may be the least that is allowed", () => {
    expect([wholeNumberFrom(0)("0"), wholeNumberFrom(1)("1"), wholeNumberFrom(1)("12")]).toEqual([0, 1, 12]);
  });

  test.each([
    ["1", 1],
    ["65535", 65_535],
    ["HTTPS://localhost:8443/up", new URL("https://localhost:8443/up")],
    ["/a/b/i", /a\/b/i],
  ])("--ready %s", (text, expected) => {
    expect(parseReady(text)).toEqual(expected);
  });
});

describe("bad input gets one line, and starts nothing", () => {
  const scripts = JSON.stringify({ scripts: { build: "true", "dev:a": "true", "dev:b": "true" } });

  test.each([
    [["biuld"], scripts, 'There is no script or program named "biuld". The scripts are build, dev:a, dev:b'],
    [["--then", "test:*"], scripts, 'No script matches "test:*"'],
    [["build"], undefined, "there is no package.json"],
    [["build"], "{}", "has no scripts"],
    [["build"], '{\n"scripts": oops\n}', "package.json: it is not valid JSON"],
    [["build"], '{"scripts": []}', '"scripts" is not an object'],
    [[""], scripts, "An item is empty"],
    [["build && ls"], scripts, 'Only arguments can follow the script "build"'],
    [["--then"], scripts, "--then needs an item"],
    [["--names", "a,b"], scripts, "more names than there are items"],
    [["--", "--watch"], scripts, "no item is a script"],
    [["--timeout", "90"], scripts, "such as 90s"],
    [["--kill-after", "0s"], scripts, "above zero"],
    [["--concurrency", "0"], scripts, "1 or more"],
    [["--retry", "1.5"], scripts, "a whole number"],
    [["--ready", "3000"], scripts, "--ready needs a --service"],
    [["--service", "build"], scripts, "needs a --ready"],
    [["--service", "dev:*", "--ready", "/up/"], scripts, "takes one script"],
    [["--service", "build", "--ready", "/up/", "b*"], scripts, 'no script but "build", which is a --service'],
    [["--service", "build", "--ready", "0"], scripts, "a port from 1 to 65535"],
    [["--service", "build", "--ready", "65536"], scripts, "a port from 1 to 65535"],
    [["--service", "build", "--ready", "soon"], scripts, "Expected a port"],
    [["--service", "build", "--ready", "/(/"], scripts, "Invalid regular expression"],
    [["--record", "out", "--html", "./out"], scripts, "--record and --html are the same file"],
  ])("%j", async (args, manifest, message) => {
    const { cwd, has } = project(undefined, manifest ? { "package.json": manifest } : {});
    enter(cwd);
    const printed = await messageFor(["all", `touch ${cwd}/started`, ...args]);
    expect(printed).toContain(message);
    expect([printed.trim().includes("\n"), has("started")]).toEqual([false, false]);
  });

  test("a script that names itself", async () => {
    const { code, stderr } = await project({ dev: "true" }).tasklight(["all", "dev"], {
      npm_lifecycle_event: "dev",
    });
    expect([code, stderr]).toEqual([1, '✗ The script "dev" would run itself without end\n']);
  });
});

describe("a usage error shows no value", () => {
  test.each([
    [["run", "--timeout", "hunter2", "true"], "option '--timeout <time>' has an invalid value. Expected"],
    [["run", "--progress", "hunter2", "true"], "Allowed choices"],
    [["all", "--ready", "postgres://me:hunter2@db/shop", "true"], "Expected a port"],
    [["all", "--ready", "/(hunter2/", "true"], "Unterminated group"],
    [["run", "--token=hunter2", "true"], "unknown option '--token'"],
    [["all", "true", "-phunter2"], "unknown option '-p'"],
    [["--secret=hunter2", "run", "true"], "unknown option '--secret'"],
    [["run", "--secret", "hunter2-", "true"], "the name of an environment variable, not its value"],
    [["run", "--secret", "hunter2", "true"], "the name of an environment variable, not its value"],
  ])("%j", async (args, message) => {
    enter(project().cwd, { KEY: "hunter2" });
    const printed = await messageFor(args);
    expect(printed).toContain(message);
    expect(printed).not.toContain("hunter2");
  });

  test("nor that of a variable that --secret names", async () => {
    const { stderr } = await tasklight(["all", "true", "--hunter2", "--secret", "KEY"], {
      env: { KEY: "hunter2" },
    });
    expect(stderr).toBe("error: unknown option '--***'\n");
  });
});
