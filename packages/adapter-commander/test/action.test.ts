import { action, addOutputOptions } from "@tasklight/adapter-commander";
import { currentTask, wrap } from "tasklight";
import { describe, expect, test } from "vitest";
import { inPty, piped, script } from "../../../test-support/processes.ts";
import { cwd, setUp, versions } from "./support.ts";

describe.each(versions)("%s", (_name, Command, module) => {
  test("the title and the body get commander's arguments and this", async () => {
    const { program, output, run } = setUp(Command);
    const seen = {};
    const deploy = addOutputOptions(program)
      .command("deploy")
      .argument("<target>")
      .argument("[count]", "", Number)
      .option("--force");
    deploy.action(
      action(
        function (...args) {
          seen.title = [this, ...args];
          return `Deploy ${args[0]}`;
        },
        function (t, ...args) {
          seen.body = [this, ...args];
          seen.isCurrent = currentTask() === t;
        },
      ),
    );
    await run("deploy staging 3 --force --no-color");
    const expected = [deploy, "staging", 3, { force: true }, deploy];
    expect(seen).toEqual({ title: expected, body: expected, isCurrent: true });
    expect(output.text()).toContain("✓ Deploy staging");
    expect(process.exitCode).toBeUndefined();
  });

  test("under exitOverride, commander's own error is printed once and reaches the program", async () => {
    const { program, output, run, said } = setUp(Command);
    const undone = [];
    const body = (t, _options, command) => {
      t.rollback(() => undone.push("rolled back"));
      command.error("no such target", { exitCode: 4 });
    };
    program.action(action("Deploy", body, { retry: 2 }));
    await expect(run("")).rejects.toMatchObject({ code: "commander.error", exitCode: 4 });
    expect(said()).toBe("no such target\n");
    expect(output.text()).not.toContain("no such target");
    expect(undone).toEqual(["rolled back"]);
  });

  test.each([
    ["its command", (command) => command],
    ["the program", (command) => command.parent],
  ])("an error with a code of its own, through %s, is printed once and rejects", async (_whose, pick) => {
    const { program, output, run, said } = setUp(Command);
    const body = function () {
      pick(this).error("bad input", { code: "tool.badInput", exitCode: 2 });
    };
    program.command("deploy").action(action("Deploy", body));
    await expect(run("deploy")).rejects.toMatchObject({ code: "tool.badInput", exitCode: 2 });
    expect(said()).toBe("bad input\n");
    expect(output.text()).not.toMatch(/bad input|✓/);
  });

  test("what an exitOverride callback throws reaches the program", async () => {
    const { program, run } = setUp(Command);
    const stop = new RangeError("stop");
    program.exitOverride(() => {
      throw stop;
    });
    program.action(action("Deploy", (_t, _options, command) => command.error("bad input")));
    await expect(run("")).rejects.toBe(stop);
  });

  test("a usage error of a second program reaches the first", async () => {
    const { program, run } = setUp(Command);
    program.action(action("Deploy", () => setUp(Command).run("--nothing")));
    await expect(run("")).rejects.toMatchObject({ code: "commander.unknownOption" });
  });

  test("a CommanderError that the body makes itself has not been printed, so it is a failure", async () => {
    const { CommanderError } = await import(module);
    const { program, output, run } = setUp(Command);
    program.action(action("Deploy", () => Promise.reject(new CommanderError(5, "tool.own", "made here"))));
    await run("");
    expect([output.text().match(/made here/g).length, process.exitCode]).toEqual([1, 5]);
  });

  test.each([
    ["a failure that nothing awaits", () => void wrap("Upload", (t) => t.fail("no disk"))],
    ["an Observable that never ran", () => ({ subscribe() {}, forEach() {}, "@@observable"() {} })],
  ])("%s fails the action", async (_what, body) => {
    const { program, output, run } = setUp(Command);
    program.action(action("Deploy", body));
    await run("");
    expect([output.text().includes("✗ Deploy"), process.exitCode]).toEqual([true, 1]);
  });

  test("help from inside an action is not a failure", async () => {
    const { program, output, run } = setUp(Command);
    program.action(action("Choose", (_t, _options, command) => command.help()));
    await expect(run("")).rejects.toMatchObject({ code: "commander.help", exitCode: 0 });
    expect(output.text()).toContain("✓ Choose");
  });

  test("task options apply, without addOutputOptions too", async () => {
    const { program, output, run } = setUp(Command);
    let attempts = 0;
    const flaky = () => {
      if (++attempts < 3) throw new Error("flaky");
    };
    program.action(action("Work", flaky, { retry: 2 }));
    await run("");
    expect(attempts).toBe(3);
    expect(output.text()).toContain("✓ Work");
  });

  test("a title function that throws is reported like any failure", async () => {
    const { program, output, run } = setUp(Command);
    const title = () => {
      throw new Error("no title");
    };
    program.action(action(title, () => expect.unreachable()));
    await run("");
    expect(output.text()).toBe("✗ no title\n");
    expect(process.exitCode).toBe(1);
  });

  test.each([
    [() => action(7, () => {}), TypeError, "Invalid title: expected a string or a function, got 7"],
    [() => action("Work", async function* () {}), TypeError, "a generator would not run"],
    [() => action("Work"), TypeError, "Invalid action function: expected a function, got undefined"],
    [() => action("Work", () => {}, { timeout: -1 }), RangeError, /Invalid timeout: .* got -1/],
    [() => action("Work", () => {}, { retries: 1 }), TypeError, /"retries"/],
  ])("a wrong argument throws when the command is defined (%#)", (define, Kind, message) => {
    expect(define).toThrow(Kind);
    expect(define).toThrow(message);
  });

  const tool = (parse, flags, body) =>
    script(`
    import { action, addOutputOptions } from "@tasklight/adapter-commander";
    import { program } from "${module}";
    import { wrap } from "tasklight";
    addOutputOptions(program).command("deploy").action(action("Deploy", ${body}));
    ${parse}(${JSON.stringify(["deploy", ...flags])}, { from: "user" });
  `);

  describe.each(["program.parse", "await program.parseAsync"])("a failure with %s", (parse) => {
    const failing = `() => wrap("Upload", async (t) => {
    t.hint("free some space");
    throw Object.assign(new Error("disk " + "full"), { exitCode: 3 });
  })`;

    test.each([
      [[], false],
      [["--quiet"], false],
      [["--verbose"], true],
    ])("is printed once and sets the exit code: %j", async (flags, hasStack) => {
      const { stdout, stderr, code } = await piped(tool(parse, flags, failing), { cwd });
      expect(stderr.match(/disk full/g)).toHaveLength(1);
      expect(stderr).toContain("free some space");
      expect(/\bat .*:\d+:\d+/.test(stderr)).toBe(hasStack);
      expect({ stdout, code }).toEqual({ stdout: "", code: 3 });
    });
  });

  test("--progress json writes nothing but events, also on a failure", async () => {
    const { stderr, code } = await piped(
      tool("program.parse", ["--progress", "json"], "() => { throw null }"),
      { cwd },
    );
    const events = stderr.trimEnd().split("\n");
    expect(events.map((line) => JSON.parse(line).type)).toEqual(["start", "finish"]);
    expect(code).toBe(1);
  });

  test("Ctrl-C runs the rollback and ends the process by the signal", async () => {
    const body = `(t) => {
    t.rollback(() => console.log("rolled back"));
    t.log("waiting");
    setInterval(() => {}, 1000);
    return new Promise((resolve) => t.signal.addEventListener("abort", resolve));
  }`;
    const terminal = inPty(tool("program.parse", [], body), { cwd });
    await terminal.waitFor("waiting");
    terminal.type("\x03");
    expect(await terminal.exited).toMatchObject({ signal: 2 });
    expect(await terminal.text()).toContain("rolled back");
    expect(await terminal.text()).not.toMatch(/\bat /);
  });
});
