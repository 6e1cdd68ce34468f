import { existsSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { start, wrap } from "tasklight";
import { recorder } from "tasklight/testing";
import { describe, expect, test, vi } from "vitest";
import { inPty, piped, script, tempFolder } from "../../../test-support/processes.ts";
import { ExecError, exec } from "../src/index.ts";
import { shellScript } from "../src/process/shell.ts";
import { execSource, inTask, program, runShell } from "./support.ts";

describe("a command", () => {
  test("logs both streams and returns them, and stderr is no warning", async () => {
    const task = runShell("echo one; echo two >&2");
    expect(await task).toEqual({
      value: { stdout: "one\n", stderr: "two\n", exitCode: 0, truncated: false },
    });
    expect(task.logs().sort()).toEqual(["one", "two"]);
    expect(task.tree()).toBe("Task: succeeded");
  });

  test("logs into the task that it is given, not the current one", async () => {
    const task = inTask((outer) => wrap("Inner", () => exec(outer, "echo", ["hello"])));
    await task;
    expect(task.summaries.map(({ title, logs }) => [title, logs])).toEqual([
      ["Inner", []],
      ["Task", ["hello"]],
    ]);
  });

  test("keeps a start handle open until it has ended", async () => {
    const renderer = recorder();
    const handle = start("Handle", { renderer });
    const running = exec(handle, "echo", ["hello"]);
    handle.succeed();
    await running;
    expect(renderer.summaries).toMatchObject([{ state: "succeeded", logs: ["hello"] }]);
  });

  test("opens its own task outside any other, titled without its arguments", async () => {
    const { stderr, code } = await piped(
      program(`
        await exec("true", ["secret"]);
        await exec("false", { reject: false });
        const ended = await wrap("Ended", (t) => t);
        await exec(ended, "echo", ["late"]);`),
    );
    expect(stderr).toMatch(/true: done.*false: done.*exit code 1.*│ echo: late/s);
    expect(stderr).not.toContain("secret");
    expect(code).toBe(0);
  });

  test("gets its arguments as they are, with no shell", async () => {
    const args = ["$HOME", "a b", "; echo x", "*", "", "'\""];
    const { value } = await inTask(() => exec("printf", ["[%s]", ...args]));
    expect(value.stdout).toBe(args.map((arg) => `[${arg}]`).join(""));
  });

  test.each([true, "bash"])("is a script with shell: %s, and each argument stays one word", async (shell) => {
    const args = ["$HOME", "a b", "; echo x", "*", "", "'\"", "\\'\\", "`id`\n$(id)", "| tr", "#", "~"];
    const { value } = await inTask(() => exec("echo $((1 + 2)) | tr 3 4; printf '[%s]'\n", args, { shell }));
    expect(value.stdout).toBe(`4\n${args.map((arg) => `[${arg}]`).join("")}`);
  });

  test.each([
    ["C:\\Windows\\CMD.EXE", ["/b", "a&b c", 'x"y\\', "5%", ""], '/b "a&b c" "x""y\\\\" "5%%cd:~,%" ""'],
    ["pwsh", ["-Force", "$a; b", "it's\u2019"], "-Force '$a; b' 'it''s\u2019\u2019'"],
    ["C:\\Git\\bash.exe", ["a b"], "'a b'"],
  ])("has its arguments quoted for %s", (shell, args, quoted) => {
    expect(shellScript("tool", args, shell)).toBe(`tool ${quoted}`);
  });

  test("is refused an argument with a line break for cmd.exe", async () => {
    const { error } = await inTask(() => exec("echo", ["a\nb"], { shell: "cmd.exe" }));
    expect(error.message).toMatch(/args\[0\] has a line break/);
  });

  test.each([(path) => path, pathToFileURL])("runs in cwd (%#)", async (form) => {
    const folder = realpathSync(tempFolder());
    const printed = async (...call) =>
      (await inTask(() => exec(...call, { cwd: form(folder) }))).value.stdout;
    expect([await printed("pwd", ["-P"]), await printed("printenv", ["PWD"])]).toEqual([
      `${folder}\n`,
      `${folder}\n`,
    ]);
  });

  test("gets a copy of the environment, changed by plugins and then by env", async () => {
    for (const name of ["KEPT", "BY_PLUGIN", "BY_OPTION"]) vi.stubEnv(name, "inherited");
    const plugins = [{ env: (task) => ({ BY_PLUGIN: undefined, TITLE: task.title, BOTH: "plugin" }) }];
    const env = { BY_OPTION: undefined, BOTH: "option" };
    const { value } = await inTask(
      () => exec('echo "$KEPT,$BY_PLUGIN,$BY_OPTION,$TITLE,$BOTH"', { shell: true, env }),
      { plugins },
    );
    expect(value.stdout).toBe("inherited,,,Task,option\n");
    expect([process.env.BY_PLUGIN, process.env.TITLE]).toEqual(["inherited", undefined]);
  });
});

describe("node_modules/.bin", () => {
  function project() {
    const root = tempFolder();
    const cwd = join(root, "packages", "web");
    const install = (folder, name, says) => {
      mkdirSync(join(folder, "node_modules", ".bin"), { recursive: true });
      writeFileSync(join(folder, "node_modules", ".bin", name), `#!/bin/sh\necho ${says}\n`, { mode: 0o755 });
    };
    for (const name of ["far", "both", "uname"]) install(root, name, "root");
    install(cwd, "both", "web");
    return cwd;
  }

  test.each([false, true])("is searched from cwd upwards, after PATH (shell: %s)", async (shell) => {
    const cwd = project();
    vi.stubEnv("PATH", "/usr/bin:/bin");
    const said = async (name) => (await inTask(() => exec(name, { cwd, shell }))).value.stdout;
    expect([await said("far"), await said("both")]).toEqual(["root\n", "web\n"]);
    expect(await said("uname")).not.toBe("root\n");
  });

  test("of cwd wins over one that npm run has put in PATH, unless env gives the PATH", async () => {
    const web = project();
    const root = join(web, "..", "..");
    const [webBin, rootBin] = [web, root].map((folder) => join(folder, "node_modules", ".bin"));
    const said = async (options) => (await inTask(() => exec("both", options))).value.stdout;
    vi.stubEnv("PATH", `${rootBin}:/usr/bin:/bin`);
    expect(await said({ cwd: web })).toBe("web\n");
    expect(await said({ cwd: web, env: { PATH: rootBin } })).toBe("root\n");
    vi.stubEnv("PATH", `${webBin}:${rootBin}:/usr/bin:/bin`);
    expect(await said({ cwd: root })).toBe("root\n");
  });

  test("is searched from this process's folder by default", async () => {
    const source = `process.chdir(${JSON.stringify(project())}); console.log((await exec("far")).stdout)`;
    expect((await piped(program(source))).stdout).toBe("root\n\n");
  });

  test("is left out where it cannot be searched, so that a missing program is still called missing", async () => {
    const cwd = tempFolder();
    // Unlike a folder's mode, a loop of links also stops root.
    symlinkSync("node_modules", join(cwd, "node_modules"));
    const { error } = await inTask(() => exec("no-such-program", { cwd }));
    expect(error).toMatchObject({ code: "ENOENT", message: expect.stringContaining("command not found") });
  });

  test("does not replace the system's default for a missing PATH", async () => {
    const { value } = await inTask(() => exec("true", { cwd: project(), env: { PATH: undefined } }));
    expect(value.exitCode).toBe(0);
  });

  test("is passed over when this process's folder has been removed", async () => {
    const source = `import fs from "node:fs"; process.chdir(${JSON.stringify(tempFolder())}); fs.rmdirSync(process.cwd());
      process.chdir("."); console.log((await exec("true")).exitCode)`;
    expect((await piped(program(source))).stdout).toBe("0\n");
  });
});

test.each([
  [undefined, {}, "1"],
  ["", {}, ""],
  [undefined, { PYTHONUNBUFFERED: "x" }, "x"],
  [undefined, { PYTHONUNBUFFERED: undefined }, "undefined"],
])("PYTHONUNBUFFERED of %j, with the env %j, reaches a command as %j", async (inherited, env, seen) => {
  vi.stubEnv("PYTHONUNBUFFERED", inherited);
  const { value } = await runShell("printenv PYTHONUNBUFFERED || echo undefined", { env });
  expect(value.stdout).toBe(`${seen}\n`);
});

describe("input", () => {
  async function* generated() {
    yield "é";
    yield Buffer.from("!");
  }

  test.each([
    ["a string", () => "é!"],
    ["bytes", () => new TextEncoder().encode("é!")],
    ["a stream", () => Readable.from(["é", "!"])],
    ["a web stream", () => new Blob(["é!"]).stream()],
    ["a generator", generated],
  ])("may be %s", async (_name, make) => {
    expect((await runShell("cat", { input: make() })).value.stdout).toBe("é!");
  });

  test("is empty by default", async () => {
    expect((await runShell("cat")).value.stdout).toBe("");
  });

  test("need not be read", async () => {
    const endless = new PassThrough();
    expect((await runShell("true", { input: Buffer.alloc(2 ** 23) })).value.exitCode).toBe(0);
    expect((await runShell("true", { input: endless })).value.exitCode).toBe(0);
    await expect.poll(() => endless.destroyed).toBe(true);
  });

  test("that fails ends the command, which does not take half for the whole", async () => {
    const input = new PassThrough();
    const task = runShell("cat; echo complete", { input });
    input.write("half\n");
    await task.logged("half");
    const cause = new Error("Disk error");
    input.destroy(cause);
    expect((await task).error).toMatchObject({ name: "ExecError", cause, stdout: "half\n" });
  });

  test("that is destroyed with no error ends the command too", async () => {
    const input = new PassThrough();
    const task = runShell("cat; echo complete", { input });
    input.write("half\n");
    await task.logged("half");
    input.destroy();
    expect((await task).error).toMatchObject({
      cause: { code: "ERR_STREAM_PREMATURE_CLOSE" },
      stdout: "half\n",
    });
  });

  test.each([
    ["a stream", () => Readable.from(["data"])],
    ["a stream that is not destroyed at its end", () => Readable.from(["data"], { autoDestroy: false })],
    ["a web stream", () => new Blob(["data"]).stream()],
    ["a generator", generated],
  ])("that is used up is an error, and starts no retry: %s", async (_name, make) => {
    const input = make();
    const task = inTask(() => exec("cat; echo; exit 1", { shell: true, input }), {
      retry: { times: 1, delay: 0 },
    });
    const { error } = await task;
    expect(error.message).toBe("Could not read the input for shell command");
    expect(error.cause.message).toContain("used up");
    expect(task.logs()).toHaveLength(1);
  });

  test("that starts afresh each time can be used again", async () => {
    const input = { [Symbol.asyncIterator]: generated };
    for (const _ of [1, 2]) expect((await runShell("cat", { input })).value.stdout).toBe("é!");
  });

  test("is left alone by a command that cannot start", async () => {
    const input = new Blob(["data"]).stream();
    expect((await inTask(() => exec("no-such-program", { input }))).error.code).toBe("ENOENT");
    expect((await runShell("cat", { input })).value.stdout).toBe("data");
  });

  test("that gives neither text nor bytes fails the command, not the process", async () => {
    const { error } = await runShell("cat", { input: Readable.from([{ id: 1 }]) });
    expect(error.cause.code).toBe("ERR_INVALID_ARG_TYPE");
  });

  test("that was closed already fails too", async () => {
    const { error } = await runShell("cat", { input: new PassThrough().destroy() });
    expect(error.message).toBe("Could not read the input for cat");
  });
});

describe("a failure", () => {
  test("names the command and its exit code, and carries the output", async () => {
    const args = ["-c", "echo out; echo err >&2; exit 3"];
    const { error } = await inTask(() => exec("/bin/sh", args));
    expect(error).toBeInstanceOf(ExecError);
    expect(error).toMatchObject({ message: "sh exited with code 3", command: "/bin/sh", args, exitCode: 3 });
    expect(error).toMatchObject({ signal: undefined, timedOut: false, stdout: "out\n", stderr: "err\n" });
  });

  test("names the signal", async () => {
    const { error } = await inTask(() => exec("sh", ["-c", "kill -KILL $$"]));
    expect(error).toMatchObject({ message: "sh was killed by SIGKILL", signal: "SIGKILL", exitCode: 137 });
  });

  test("keeps arguments out of what is printed", async () => {
    expect(inspect((await inTask(() => exec("false", ["hunter2"]))).error)).not.toContain("hunter2");
    expect((await runShell("false hunter2")).error.message).toBe("false ... exited with code 1");
    expect((await runShell("TOKEN=hunter2 false")).error.message).toBe("shell command exited with code 1");
  });

  const word = "hunter2";

  test.each([
    ["a script", `false --token ${word}`, { shell: true }],
    ["a command line as the name", `false --token ${word}`],
    ["one with more arguments", `false --token ${word}`, ["more"]],
    ["one that begins with a path", `/bin/false https://example.com/${word}`],
    ["one that begins with a variable", `TOKEN=${word} false`],
    ["one that is too long", `./false ${word.repeat(1000)}`],
    ["output that is not logged", "sh", ["-c", 'echo "$0"; exit 1', word], { log: false }],
    ["arguments as a string", "false", `--token ${word}`],
    ["arguments in place of options", "false", [], [word]],
    ["an array as the name", ["false", word]],
    ["a null character", "false", [`${word}\0`]],
    ["a URL object", "false", [new URL(`https://example.com/${word}`)]],
    ["a token as the secret option", "false", { secret: word }],
    ["a token as an unknown option", "false", { token: word }],
    ["a URL as stdout", "false", { stdout: new URL(`https://example.com/${word}`) }],
    ["a variable as its own name", "false", { env: { [`KEY=${word}\0`]: "" } }],
  ])("as Node would print it shows no argument: %s", async (_name, ...call) => {
    const task = inTask(() => exec(...call));
    const shown = inspect((await task).error) + JSON.stringify(task.eventsOf("finish")) + task.logs();
    expect(shown).toMatch(/(Exec|Type)Error/);
    expect(shown).not.toContain(word);
  });

  test("that ends a script shows no argument in its own task's title", async () => {
    const { code, stderr } = await piped(program(`await exec("false --token " + process.env.WORD)`), {
      env: { WORD: word },
    });
    expect([code, stderr.includes("ExecError"), stderr.includes(word)]).toEqual([1, true, false]);
  });

  test("that nothing awaits fails the task, which rolls back", async () => {
    const undo = vi.fn();
    const task = inTask((t) => {
      t.rollback(undo);
      exec("false");
    });
    expect([(await task).error.exitCode, undo.mock.calls.length]).toEqual([1, 1]);
    expect(await inTask(() => void exec("false").catch(() => {}))).toEqual({ value: undefined });
  });

  test("names a program whose path has a space in it", async () => {
    const file = join(tempFolder(), "my tool");
    writeFileSync(file, "#!/bin/sh\nexit 2\n", { mode: 0o755 });
    expect((await inTask(() => exec(file))).error.message).toBe("my tool exited with code 2");
  });

  test("resolves with reject: false, unless the command never ran", async () => {
    expect((await runShell("exit 3", { reject: false })).value.exitCode).toBe(3);
    expect((await runShell("kill $$", { reject: false })).value.exitCode).toBe(143);
    expect((await inTask(() => exec("no-such-program", { reject: false }))).error.code).toBe("ENOENT");
  });

  test("to start says what is missing", async () => {
    const cwd = tempFolder();
    const [missing, text] = [join(cwd, "missing"), join(cwd, "text")];
    writeFileSync(text, "");
    writeFileSync(join(cwd, "orphan"), "#!/no/such/interpreter\n", { mode: 0o755 });
    const messageOf = async (...call) => (await inTask(() => exec(...call))).error.message;

    expect(await messageOf("no-such-program")).toBe(
      "Could not start no-such-program: command not found in PATH",
    );
    expect(await messageOf("git status")).toContain("pass arguments as an array");
    expect(await messageOf(missing)).toBe(`Could not start missing: ${missing} was not found`);
    expect(await messageOf(text)).toContain(`${text} is not executable`);
    expect(await messageOf("./orphan", { cwd })).toContain(
      "the interpreter that ./orphan names was not found",
    );
    expect(await messageOf("true", { cwd: missing })).toContain(
      `working directory ${missing} does not exist`,
    );
    expect(await messageOf("true", { cwd: text })).toContain(`working directory ${text} is not a directory`);
    expect(await messageOf("true", { shell: missing })).toContain(`the shell ${missing} was not found`);
    symlinkSync("loop", join(cwd, "loop"));
    expect(await messageOf("./loop", { cwd })).toBe(
      "Could not start ./loop: too many symbolic links encountered",
    );
    expect(await messageOf("true", ["x".repeat(2 ** 23)])).toContain("too long");
  });

  test("leaves the last output on screen, and its exit code to main", async () => {
    const failing = script("for (let n = 1; n <= 30; n++) console.log('line', n); process.exitCode = 2");
    const pty = inPty(program(`await main(() => wrap("Build", () => ${execSource(failing)}))`));
    expect((await pty.exited).exitCode).toBe(2);
    await pty.waitFor(/✗ Build.*│ line 30\n\s*node exited with code 2$/s);
    expect(await pty.text()).not.toContain("line 10\n");
  });
});

test.each([
  [[""], TypeError, "command"],
  [["true", "-x"], TypeError, "args"],
  [["true", [1]], TypeError, "args[0]"],
  [["true", ["a\0"]], TypeError, "args[0]"],
  [["true", [], null], TypeError, "options"],
  [["true", { cwd: "" }], TypeError, "cwd"],
  [
    ["true", { env: { PORT: 80 } }],
    TypeError,
    "env.PORT: expected a string with no null character, got a number",
  ],
  [["true", { input: 1 }], TypeError, "input"],
  [["true", { signal: {} }], TypeError, "signal"],
  [["true", { timeout: 0 }], RangeError, "timeout"],
  [["true", { shell: 1 }], TypeError, "shell"],
  [["true", { reject: "no" }], TypeError, "reject"],
  [["true", { maxBuffer: -1 }], RangeError, "maxBuffer"],
  [["true", { killAfter: Number.NaN }], RangeError, "killAfter"],
  [["true", { encoding: 8 }], TypeError, "encoding"],
  [["true", { killSignal: "SIGNOPE" }], RangeError, "killSignal"],
  [["true", { killSignal: 2 }], TypeError, "killSignal"],
  [["true", { log: "no" }], TypeError, "log"],
  [["true", { onLine: true }], TypeError, "onLine"],
  [["true", { onLine() {}, interactive: true }], TypeError, "onLine"],
  [["true", { interactive: 1 }], TypeError, "interactive"],
  [["true", { nest: 0 }], TypeError, "nest"],
  [["true", { stdio: "inherit" }], TypeError, 'option "stdio"'],
])("the invalid call %j throws", (call, Kind, text) => {
  expect(() => exec(...call)).toThrow(Kind);
  expect(() => exec(...call)).toThrow(`Invalid ${text}`);
});

test("an unknown encoding starts nothing", async () => {
  const file = join(tempFolder(), "ran");
  const { error } = await inTask(() => exec("touch", [file], { encoding: "utf-9" }));
  expect([error.name, existsSync(file)]).toEqual(["RangeError", false]);
  expect(error.message).toContain("Invalid encoding");
});

test("an aborted signal starts nothing", async () => {
  const file = join(tempFolder(), "ran");
  const reason = new Error("Not now");
  const { error } = await inTask(() => exec("touch", [file], { signal: AbortSignal.abort(reason) }));
  expect(error).toBe(reason);
  expect(existsSync(file)).toBe(false);
});

test("commands that share a signal bring no warning and leave no listener", async () => {
  const { stdout, stderr } = await piped(
    program(`
      const exitListeners = process.listenerCount("exit");
      const { signal } = new AbortController();
      const all = () => Promise.all(Array.from({ length: 30 }, () => exec("true", { signal, timeout: 2 ** 32 })));
      await wrap("All", all, { mode: "quiet" });
      const { getEventListeners } = await import("node:events");
      console.log(getEventListeners(signal, "abort").length, process.listenerCount("SIGINT") + process.listenerCount("exit") - exitListeners);`),
  );
  expect({ stdout, stderr }).toEqual({ stdout: "0 0\n", stderr: "" });
});

test.each([
  [{ cancelSignal: new AbortController().signal }, /^Invalid option "cancelSignal": use "signal"$/],
  [{ forceKillAfterDelay: 100 }, /use "killAfter"/],
  [{ stdio: "inherit" }, /interactive: true/],
  [{ inputFile: "dump.sql" }, /createReadStream/],
  [{ maxBufer: 1 }, /did you mean "maxBuffer"/],
  [{ ipcInput: 1 }, /expected only the options cwd, /],
])("%o names what to use", (options, advice) => {
  expect(() => exec("true", options)).toThrow(TypeError);
  expect(() => exec("true", options)).toThrow(advice);
});
