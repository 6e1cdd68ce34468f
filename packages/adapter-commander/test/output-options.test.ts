import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { action, addOutputOptions } from "@tasklight/adapter-commander";
import { configure, createRunner, wrap } from "tasklight";
import { modes } from "tasklight/adapter";
import { recorder } from "tasklight/testing";
import { describe, expect, test, vi } from "vitest";
import { piped, script, tempFolder } from "../../../test-support/processes.ts";
import { sink } from "../../../test-support/sink.ts";
import { cwd, setUp, versions } from "./support.ts";

const work = action("Work", (t) => t.log("a line"));
const JSON_START = /^\{.*"type":"start"/;

describe.each(versions)("%s", (_name, Command, module) => {
  describe.each([false, true])("positional options: %s", (isPositional) => {
    test.each([
      "--progress json db migrate",
      "db --progress json migrate",
      "db migrate --progress json",
      "db migrate --progress=json",
    ])("tool %s", async (line) => {
      const { program, output, run } = setUp(Command);
      addOutputOptions(program.enablePositionalOptions(isPositional));
      program.command("db").command("migrate").action(work);
      await run(line);
      expect(output.text()).toMatch(JSON_START);
      expect(program.opts()).toEqual({ progress: "json" });
    });

    test("a subcommand keeps its own flag, and the others keep the output flag", async () => {
      const { program, output, run } = setUp(Command);
      addOutputOptions(program.enablePositionalOptions(isPositional));
      const seen = [];
      program
        .command("db")
        .command("dump")
        .option("-q, --quiet")
        .option("--progress")
        .action(action("Dump", (_t, options) => seen.push({ ...options })));
      program.command("build").action(work);

      await run("build --quiet");
      await run("--quiet build");
      await run("db --quiet dump");
      expect(output.text()).toBe("");
      await run("db dump --quiet --progress");
      expect(output.text()).toContain("Dump");
      expect(seen).toEqual([{}, { quiet: true, progress: true }]);
    });
  });

  test("before the name of a subcommand that has its own, a flag is still the output flag", async () => {
    const { program, output, run } = setUp(Command);
    const seen = [];
    addOutputOptions(program)
      .option("--dry-run")
      .command("json <file>")
      .option("--progress")
      .action(action("Dump", (_t, file, options) => seen.push(file, options)));
    await run("--progress json --dry-run json --progress out.sql");
    expect(output.text()).toMatch(JSON_START);
    expect(seen).toEqual(["out.sql", { progress: true }]);
    expect(program.opts().dryRun).toBe(true);
  });

  test.each([
    [[], "lines, shown with --verbose\n"],
    [["--verbose"], "lines, shown with --progress verbose\n"],
    [["--verbose", "--progress"], "lines\n"],
  ])("advice names a flag that works, where the command has taken %j", async (own, advice) => {
    const { program, output, run } = setUp(Command);
    const build = addOutputOptions(program).command("build");
    for (const flag of own) build.option(flag);
    const fail = (t) => {
      for (let line = 0; line < 500; line++) t.log(line);
      t.fail();
    };
    build.action(action("Build", fail, { mode: "tty" }));
    await run("build");
    expect(output.text()).toContain(`more ${advice}`);
  });

  test("a default command keeps its own flag", async () => {
    const { program, output, run } = setUp(Command);
    const seen = [];
    addOutputOptions(program).command("build").action(work);
    program
      .command("serve", { isDefault: true })
      .option("--quiet")
      .action(action("Serve", (_t, options) => seen.push(options)));
    await run("--quiet build");
    expect(output.text()).toBe("");
    await run("--quiet");
    expect(output.text()).toContain("Serve");
    expect(seen).toEqual([{ quiet: true }]);
  });

  test.each(["before", "after"])("the program's own flags win when added %s", async (when) => {
    const { program, output, run } = setUp(Command);
    if (when === "after") addOutputOptions(program);
    program.option("--quiet <level>").option("--color <when>").enablePositionalOptions();
    if (when === "before") addOutputOptions(program);
    program.command("build").action(work);
    await run("--quiet 2 --color always build");
    expect(program.opts()).toEqual({ quiet: "2", color: "always" });
    expect(output.text()).toContain("Work");
    expect(program.helpInformation().match(/--quiet|--no-color/g)).toEqual(["--quiet"]);
    await expect(run("build --quiet")).rejects.toThrow("unknown option '--quiet'");
  });

  describe.each(["--quiet, --silent", "--silent, --quiet"])("an own option %s wins", (flags) => {
    const own = { [flags.split("--").at(-1)]: true };

    test.each(["before", "after"])("on the program, added %s", async (when) => {
      const { program, output, run } = setUp(Command);
      if (when === "after") addOutputOptions(program);
      program.option(flags);
      if (when === "before") addOutputOptions(program);
      program.command("build").action(work);
      await run("build --quiet");
      expect(program.opts()).toEqual(own);
      expect(output.text()).toContain("Work");
      expect(program.helpInformation().match(/--quiet/g)).toHaveLength(1);
    });

    test("on a subcommand", async () => {
      const { program, output, run } = setUp(Command);
      const build = addOutputOptions(program).command("build").option(flags).action(work);
      await run("build --quiet");
      expect([program.opts(), build.opts()]).toEqual([{}, own]);
      expect(output.text()).toContain("Work");
    });
  });

  test("no command's options get a key that the user did not give, and help shows no default", async () => {
    const { program, run } = setUp(Command);
    const build = addOutputOptions(program).command("build").action(work);
    for (const _parse of [1, 2]) {
      await run("build");
      expect([program.opts(), build.opts()]).toEqual([{}, {}]);
    }
    await run("build --no-color");
    expect([program.opts(), build.opts()]).toEqual([{ color: false }, {}]);
    expect(program.helpInformation()).not.toContain("default");
  });

  test("the program's own --no-color keeps its default", async () => {
    const { program, run } = setUp(Command);
    addOutputOptions(program).option("--no-color").action(work);
    await run("");
    expect(program.opts()).toEqual({ color: true });
  });

  test.each(modes)("--progress takes %s, and help lists it", async (mode) => {
    const { program, run } = setUp(Command);
    addOutputOptions(program).action(work);
    await run(`--progress ${mode}`);
    expect([program.opts(), process.exitCode]).toEqual([{ progress: mode }, undefined]);
    expect(program.helpInformation()).toContain(`"${mode}"`);
  });

  test("flags work on a command from addCommand that has output options too", async () => {
    const { program, output, run } = setUp(Command);
    const build = addOutputOptions(new Command("build")).action(work);
    addOutputOptions(addOutputOptions(program)).addCommand(build);
    await run("--quiet build");
    expect(output.text()).toBe("");
  });

  test("nothing is taken after -- or from passed-through arguments", async () => {
    const { program, output, run } = setUp(Command);
    const seen = [];
    addOutputOptions(program.enablePositionalOptions())
      .command("run <args...>")
      .passThroughOptions()
      .action(action("Run", (_t, args) => seen.push(args)));
    await run("run node --quiet");
    await run("run -- --quiet");
    expect(seen).toEqual([["node", "--quiet"], ["--quiet"]]);
    expect(output.text()).toContain("Run");
  });

  test("help lists each flag once, on every command", async () => {
    for (const showGlobalOptions of [false, true]) {
      const { program, run, said } = setUp(Command);
      addOutputOptions(program.configureHelp({ showGlobalOptions })).command("build").action(work);
      await expect(run("help build")).rejects.toMatchObject({ exitCode: 0 });
      for (const help of [said(), program.helpInformation()]) {
        expect(help.match(/--(?!help)[\w-]+/g)).toEqual([
          "--verbose",
          "--quiet",
          "--no-color",
          "--progress",
          "--log-file",
        ]);
      }
    }
  });

  test.each([
    ["--progress fancy", `Allowed choices are ${modes.join(", ")}.`],
    ["--progress", "option '--progress <mode>' argument missing"],
    ["--log-file=", "option '--log-file <path>' argument '' is invalid. Expected a path."],
    ["--quiet --verbose", "option '--verbose' cannot be used with option '--quiet'"],
    ["--progress json --quiet", "option '--quiet' cannot be used with option '--progress <mode>'"],
  ])("%s is refused before any work", async (flags, message) => {
    const { program, output, run, said } = setUp(Command);
    addOutputOptions(program).command("build").action(work);
    await expect(run(`build ${flags}`)).rejects.toMatchObject({ exitCode: 1 });
    expect(said()).toContain(message);
    expect(output.text()).toBe("");
  });

  test("flags that agree can be combined, and the last --progress wins", async () => {
    const { program, output, run } = setUp(Command);
    addOutputOptions(program).action(work);
    await run("--quiet --progress quiet");
    await run("--progress json --progress quiet");
    expect(output.text()).toBe("");
  });

  test("colour is neither forced on nor off without --no-color", async () => {
    const { program, output, run } = setUp(Command);
    addOutputOptions(program).action(work);
    await run("");
    expect(output.text()).toContain("Work");
    expect(output.text()).not.toContain("\x1b");
    expect(program.opts()).toEqual({});
    vi.stubEnv("FORCE_COLOR", "1");
    await run("");
    expect(output.text()).toContain("\x1b[");
  });

  test("flags beat an action's options, the defaults and the environment", async () => {
    const { program, output, run } = setUp(Command);
    const own = sink();
    const renderer = recorder();
    vi.stubEnv("FORCE_COLOR", "1");
    vi.stubEnv("TASKLIGHT_MODE", "json");
    configure({ mode: "json", color: true });
    addOutputOptions(program);
    program
      .command("own")
      .action(action("Own", () => {}, { stream: own.stream, mode: "quiet", color: true }));
    program.command("custom").action(action("Custom", () => {}, { renderer }));
    await run("own --progress plain --no-color");
    await run("custom --quiet");
    expect(own.text()).toContain("✓ Own");
    expect(own.text()).not.toContain("\x1b");
    expect(renderer.events).toEqual([]);
    expect(output.text()).toBe("");
  });

  test("plain handlers and hooks follow the flags, until the next command line", async () => {
    const { program, output, run } = setUp(Command);
    configure({ mode: "json" });
    program.hook("preAction", () => wrap("Hook", () => {}));
    addOutputOptions(program).action(async () => {
      await wrap("Plain", () => wrap("Child", () => {}, { mode: "json" }));
    });
    await run("--quiet");
    expect(output.text()).toBe("");
    await run("");
    expect(output.text()).toMatch(JSON_START);
  });

  test("a runner that records to its own stream is not silenced", async () => {
    const { program, run } = setUp(Command);
    const recording = sink();
    const runner = createRunner({ mode: "json", stream: recording.stream });
    addOutputOptions(program).action(() => runner.wrap("Recorded", () => {}));
    await run("--quiet");
    expect(recording.text()).toMatch(JSON_START);
  });

  test("--log-file gets each line once, under --quiet and beside the program's own log", async () => {
    const { program, output } = setUp(Command);
    const own = sink();
    const path = join(tempFolder(), "logs", "run.log");
    addOutputOptions(program).action(action("Work", (t) => t.log("a line"), { logFile: own.stream }));
    await program.parseAsync(["--quiet", "--log-file", path], { from: "user" });
    expect(readFileSync(path, "utf8").match(/a line/g)).toHaveLength(1);
    expect(own.text()).toContain("a line");
    expect(output.text()).toBe("");
  });

  test("a stand-alone executable gets the flags that follow its name", async () => {
    const executableFile = join(tempFolder(), "install.mjs");
    writeFileSync(executableFile, "console.log(process.argv.slice(2).join(' '))");
    const { stdout } = await piped(
      script(`
      import { addOutputOptions } from "@tasklight/adapter-commander";
      import { program } from "${module}";
      // Commander passes these on, and the child would run this very script again.
      process.execArgv = [];
      addOutputOptions(program).command("install", "installs", ${JSON.stringify({ executableFile })});
      program.parse(["--no-color", "install", "--quiet", "x"], { from: "user" });
    `),
      { cwd },
    );
    expect(stdout).toBe("--quiet x\n");
  });

  test("anything but a command is refused", () => {
    expect(() => addOutputOptions(undefined)).toThrow(
      new TypeError("Invalid program: expected a commander Command, got undefined"),
    );
  });
});
