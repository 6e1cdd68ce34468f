import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { consumer } from "../../test-support/consumer.ts";
import { steady } from "../../test-support/emulator.ts";
import { wine } from "./wine-support.ts";

const project = consumer();
const windows = wine(project.folder);

const PROGRAM = "../node_modules/@tasklight/cli/dist/tasklight.js";

const STAYS = `["-e", "console.log(process.pid); setInterval(() => {}, 1000)"]`;

/** A program in node_modules/.bin, behind the kind of shim that npm writes. It prints its arguments. */
const SHIM = {
  "node_modules/.bin/tool.cmd": '@echo off\r\n"%NODE%" "%~dp0\\..\\tool.cjs" %*\r\n',
  "node_modules/tool.cjs": "console.log(JSON.stringify(process.argv.slice(2)))",
  "node_modules/.bin/fails.cmd": "@exit /b 1\r\n",
  "web/empty": "",
};

describe.runIf(process.platform === "linux" && process.arch === "x64")("under Wine", () => {
  beforeAll(() => {
    console.log(windows.install());
    project.install(...["core", "adapter-exec", "cli"].map(project.pack), "esbuild@0.28.2", "npm@10.8.2");
  });
  afterAll(windows.stop);

  describe.each(["20.20.2", "22.24.0"])("Windows Node %s", (version) => {
    beforeAll(() => windows.installNode(version));

    const run = (source, options) => windows.run(version, source, options);

    /** The value that a program gives to `print`. It must succeed. */
    async function printed(source, options) {
      const { code, stdout, stderr } = await run(`process.env.NODE = node; ${source}`, options);
      expect(code, stderr).toBe(0);
      return JSON.parse(stdout);
    }

    describe("a command", () => {
      test("takes input, and has its lines logged, passed to onLine and returned", async () => {
        const { stdout, stderr } = await run(`
          const heard = [];
          const options = { input: "é 日本\\r\\nlast", onLine: (line) => heard.push(line) };
          const { stdout } = await exec(node, ["-e", "process.stdin.pipe(process.stdout)"], options);
          print([process.platform, stdout, heard]);`);
        expect(JSON.parse(stdout)).toEqual(["win32", "é 日本\r\nlast", ["é 日本", "last"]]);
        expect(stderr).toContain("node.exe: é 日本\n");
      });

      test("gets its arguments whole through a .cmd shim in node_modules/.bin", async () => {
        const args = ['{"q":"a&echo EXTRA"}', 'a">made', "a b", "", "x|y", "^(!)", "end\\", "é"];
        const source = `const { stdout } = await exec("tool", ${JSON.stringify(args)}, { cwd: "web" });
          print([JSON.parse(stdout), fs.readdirSync("web")]);`;
        expect(await printed(source, { files: SHIM })).toEqual([args, ["empty"]]);
      });

      test("gets its arguments whole through cmd.exe with shell, also behind a shim", async () => {
        const args = ["a b", "", "x|y&echo EXTRA", "^(>made)", "end \\", "/b"];
        // Wine's cmd.exe expands variables once more in what a shim's %* gives, so these go only to the program itself.
        const more = [...args, "%PATH%", "100%"];
        const source = `const direct = await exec('"%NODE%" node_modules/tool.cjs', ${JSON.stringify(more)}, { shell: true });
          const shimmed = await exec("tool", ${JSON.stringify(args)}, { shell: true });
          print([direct, shimmed].map(({ stdout }) => JSON.parse(stdout)));`;
        expect(await printed(source, { files: SHIM })).toEqual([more, args]);
      });

      test("replaces a stdout file only if it succeeds", async () => {
        const source = `
          const write = (code) => exec(node, ["-e", "console.log(" + code + "); process.exitCode = " + code], { stdout: "out" });
          const read = (name) => fs.readFileSync(name, "utf8");
          const { partialFile } = await write(3).catch((error) => error);
          const afterFailure = [read("out"), read(partialFile)];
          await write(0);
          await exec(node, ["-p", "1"], { stdout: (await import("node:os")).devNull });
          print([...afterFailure, read("out"), fs.existsSync(partialFile)]);`;
        expect(await printed(source, { files: { out: "old" } })).toEqual(["old", "3\n", "0\n", false]);
      });

      test("is refused an argument with a line break, which a shim would take for a command", async () => {
        const source = `print(await exec("tool", ["a\\necho EXTRA"]).catch((error) => error.message))`;
        expect(await printed(source, { files: SHIM })).toMatch(/^Could not start tool: .*line breaks/);
      });

      test("that exits with 1 is not taken for missing, in a shell, a shim or a worker thread", async () => {
        const worker = `require("@tasklight/adapter-exec").exec("../node_modules/.bin/fails", { cwd: "web", reject: false })
          .then(({ exitCode }) => require("node:worker_threads").parentPort.postMessage(exitCode));`;
        const source = `
          import { once } from "node:events";
          import { Worker } from "node:worker_threads";
          const inShell = await exec("exit 1", { shell: true, reject: false });
          const inShim = await exec("fails", { reject: false });
          print([inShell.exitCode, inShim.exitCode, ...(await once(new Worker("./worker.cjs"), "message"))]);`;
        expect(await printed(source, { files: { ...SHIM, "worker.cjs": worker } })).toEqual([1, 1, 1]);
      });

      test("runs in a cwd that is a URL, and says when that is missing", async () => {
        const source = `
          const { stdout } = await exec("tool", ["here"], { cwd: new URL("web", import.meta.url) });
          print([stdout.trim(), await exec(node, { cwd: "gone" }).catch((error) => error.message)]);`;
        expect(await printed(source, { files: SHIM })).toEqual([
          '["here"]',
          "Could not start node.exe: the working directory gone does not exist",
        ]);
      });

      test("has one PATH, however it is spelled", async () => {
        const source = `
          const list = "Object.keys(process.env).filter((name) => /^path$/i.test(name)).map((name) => process.env[name].split(';')[0]).join()";
          print((await exec(node, ["-p", list], { env: { pAtH: "C:\\\\only" } })).stdout.trim());`;
        expect(await printed(source)).toBe("C:\\only");
      });

      test("is decoded from the OEM code page, or from cmd /u", async () => {
        const source = `
          const oem = await exec("echo grüß", { shell: true, encoding: "cp437" });
          const wide = await exec("cmd", ["/u", "/c", "echo", "日本"], { encoding: "utf16le" });
          print([oem.stdout, wide.stdout]);`;
        expect(await printed(source)).toEqual(["grüß\r\n", expect.stringContaining("日本")]);
      });

      test("nests its tasks", async () => {
        const inner = `import { wrap } from "tasklight"; await wrap("Inner", () => {});`;
        const source = `
          import { recorder } from "tasklight/testing";
          const renderer = recorder();
          await wrap("Outer", () => exec(node, ["inner.mjs"]), { renderer });
          print(renderer.tree());`;
        expect(await printed(source, { files: { "inner.mjs": inner } })).toBe(
          "Outer: succeeded\n  Inner: succeeded",
        );
      });

      // Wine 8's taskkill has no /t, so these end the command itself and cannot show that its descendants go.
      test("is ended by a cancel and by a time-out", async () => {
        const source = `
          const stop = new AbortController();
          let pid;
          const onLine = (line) => { pid = Number(line); stop.abort() };
          const canceled = await exec(node, ${STAYS}, { signal: stop.signal, killSignal: "SIGINT", onLine }).catch((error) => error);
          const late = await exec(node, ${STAYS}, { timeout: 100 }).catch((error) => error);
          print([canceled.name, isRunning(pid), late.timedOut]);`;
        expect(await printed(source)).toEqual(["AbortError", false, true]);
      });

      test("is ended by process.exit", async () => {
        const { code, stdout } = await run(
          `await exec(node, ${STAYS}, { onLine(pid) { process.on("exit", () => print(isRunning(Number(pid)))); process.exit(7) } });`,
        );
        expect([code, stdout]).toEqual([7, "false\n"]);
      });

      test.each([
        ["esbuild", "cjs"],
        ["esbuild", "esm"],
        ["rolldown", "cjs"],
        ["rolldown", "esm"],
      ])("starts from a bundle by %s in the format %s", async (bundler, format) => {
        const source = `import { exec } from "@tasklight/adapter-exec";
          exec("tool", ["bundled"], { env: { NODE: process.execPath } }).then(({ stdout }) => console.log(stdout.trim(), "require" in globalThis));`;
        const input = join(project.folder, project.write("unbundled.js", source));
        const entry = format === "cjs" ? "bundle.cjs" : "bundle.mjs";
        const file = join(project.folder, entry);
        if (bundler === "rolldown") {
          await build({
            input,
            platform: "node",
            output: { file, format, codeSplitting: false },
            logLevel: "silent",
          });
        } else {
          const flags = [
            "--bundle",
            "--platform=node",
            `--format=${format}`,
            `--outfile=${file}`,
            "--log-level=error",
          ];
          execFileSync(join(project.folder, "node_modules", ".bin", "esbuild"), [input, ...flags]);
        }
        const { stdout, stderr } = await run("", { entry, files: { ...SHIM, [entry]: readFileSync(file) } });
        expect(stdout, stderr).toBe('["bundled"] false\n');
      });
    });

    test("a service is gone when its parent has ended, and its ::add-mask:: value is masked", async () => {
      const server = `console.log("::add-mask::hunter2\\nkey hunter2, pid " + process.pid); setInterval(() => {}, 1000)`;
      const { stdout, stderr } = await run(
        `const pid = await wrap("Tests", async () => {
          const { match } = await tasklight.service("API", () => exec(node, ["server.cjs"]), { ready: /pid (\\d+)/ });
          print(isRunning(Number(match[1])));
          return Number(match[1]);
        });
        print(isRunning(pid));`,
        { files: { "server.cjs": server } },
      );
      expect(stdout).toBe("true\nfalse\n");
      expect(stderr).toContain("key ***");
      expect(stderr).not.toContain("hunter2");
    });

    test("LC_ALL=C gives ASCII symbols, even in Windows Terminal", async () => {
      const inLocale = (locale) =>
        run(
          `Object.assign(process.env, { LC_ALL: "${locale}", WT_SESSION: "1" }); await wrap("Task", () => {});`,
        );
      expect((await inLocale("C")).stderr).toMatch(/^[\0-\x7f]+$/);
      expect((await inLocale("en_US.UTF-8")).stderr).toContain("✓");
    });

    test("a failed run resumes, and its record is deleted when it succeeds", async () => {
      const { code, stdout, stderr } = await run(`
        const { resumable } = await import("tasklight/resume");
        const ran = [];
        const step = (name) => wrap(name, () => ran.push(name), { key: name });
        const release = (isDown) =>
          resumable("release", async () => {
            await step("build");
            if (isDown) throw new Error("down");
            await step("publish");
          }, { folder: "records" });
        await release(true).catch(() => {});
        await release(false);
        print([ran, fs.readdirSync("records").filter((name) => name.startsWith("release"))]);
      `);
      expect([code, stdout.trim()], stderr).toEqual([0, '[["build","publish"],[]]']);
    });

    // Wine has no key for Ctrl-Break, so the program emits the event that Node would.
    test("SIGBREAK ends a command, runs clean-ups and exits with 149", async () => {
      const { code, stdout } = await run(`
        await wrap("Deploy", async (t) => {
          let pid;
          t.defer(() => print(isRunning(pid)));
          await exec(node, ${STAYS}, { onLine(line) { pid = Number(line); process.emit("SIGBREAK", "SIGBREAK") } });
        });`);
      expect([code, stdout]).toEqual([149, "false\n"]);
    });

    describe("the command line", () => {
      const WAITS = `require("fs").writeFileSync("pid", String(process.pid)); console.log("up"); setInterval(() => {}, 1000)`;
      const files = {
        ...SHIM,
        "waits.cjs": WAITS,
        "note.cjs": `require("fs").appendFileSync("notes", JSON.stringify(process.argv.slice(2)))`,
        "package.json": JSON.stringify({
          scripts: {
            "build:all":
              "node ../node_modules/@tasklight/cli/dist/tasklight.js all build:* --then last -- a^&b",
            "build:one": "node note.cjs one",
            last: "node note.cjs last",
          },
        }),
      };
      const runProgram = (...args) => run("", { files, entry: PROGRAM, args, nodeOnPath: true });

      test("runs scripts in stages under npm, with their arguments", async () => {
        const entry = "../node_modules/npm/bin/npm-cli.js";
        const { code, stderr, read } = await run("", {
          files,
          entry,
          args: ["run", "build:all"],
          nodeOnPath: true,
        });
        expect(code, stderr).toBe(0);
        expect(read("notes")).toBe('["one","a&b"]["last","a&b"]');
      });

      test("runs command lines and shims through cmd.exe, and exits with a failure's status", async () => {
        const { code, stderr } = await runProgram(
          "all",
          "tool",
          "echo hello",
          "--then",
          "exit 3",
          "--then",
          "ver",
        );
        expect(code, stderr).toBe(3);
        expect(stderr).toContain("tool: []");
        expect(stderr).toContain("echo: hello");
        expect(stderr).toContain("ver: skipped");
      });

      test("refuses an unknown script", async () => {
        const { code, stderr } = await runProgram("all", "biuld");
        expect([code, stderr]).toEqual([1, expect.stringContaining('no script or program named "biuld"')]);
      });

      test("ends a race, and stops a service", async () => {
        const service = ["--service", "node waits.cjs", "--ready", "/up/"];
        const { code, stderr } = await runProgram(
          "all",
          ...service,
          "--race",
          "--stream",
          "node waits.cjs",
          "exit 0",
        );
        expect(code, stderr).toBe(0);
        expect(stderr).toMatch(/node \(2\) . canceled/);
      });

      test("passes stdout on as it is, and gives 124 after a time-out", async () => {
        const printing = await runProgram("run", "--", "node", "-e", `process.stdout.write("é\\r\\n\\0")`);
        expect([printing.code, printing.stdout], printing.stderr).toEqual([0, "é\r\n\0"]);
        expect((await runProgram("run", "--timeout", "1s", "--", "node", "waits.cjs")).code).toBe(124);
      });
    });

    describe("a console", () => {
      // Wine makes a signal of Ctrl-C even in raw mode, where Windows gives the key. So it is put into stdin.
      test("has Ctrl-C at a prompt run clean-ups and exit with 130", async () => {
        const terminal = windows.inConsole(
          version,
          `import { confirm } from "tasklight/prompt";
          const watching = setInterval(() => {
            if (!fs.readFileSync("written", "utf8").includes("Go on?")) return;
            clearInterval(watching);
            process.stdin.push("\\x03");
          }, 20);
          await wrap("Deploy", async (t) => {
            t.defer(() => fs.writeFileSync("cleaned", "yes"));
            await confirm("Go on?");
          });`,
        );
        expect((await terminal.exited).exitCode).toBe(130);
        expect(terminal.read("cleaned")).toBe("yes");
      });

      test("is left with the result of a live tree, which is in the log file too", async () => {
        const terminal = windows.inConsole(
          version,
          `await wrap("Deploy", async () => {
            console.log("printed");
            await group({ title: "Jobs", concurrency: 1 }).map([1, 2], (n) => "job " + n, (t) => t.log("é 日本"));
          }, { logFile: "a b\\\\log.txt" });`,
        );
        expect((await terminal.exited).exitCode).toBe(0);
        const screen = terminal.screen();
        expect(steady(await screen.text())).toMatch(
          /^printed\n✓ Deploy.*\n {2}✓ Jobs {2}2\/2.*(\n {4}✓ job \d.*){2}$/,
        );
        expect(await screen.isCursorVisible()).toBe(true);
        expect(terminal.read("a b/log.txt")).toContain("é 日本");
      });

      test("has Ctrl-C end a command, run clean-ups and exit with 130", async () => {
        const terminal = windows.inConsole(
          version,
          `let pid;
          await wrap("Deploy", async (t) => {
            t.defer(() => fs.writeFileSync("running", String(isRunning(pid))));
            await exec(node, ${STAYS}, { onLine(line) { pid = Number(line); console.log("started") } });
          }).finally(() => console.log("went on"));`,
        );
        await terminal.waitFor("started");
        terminal.type("\x03");
        expect((await terminal.exited).exitCode).toBe(130);
        expect(terminal.read("running")).toBe("false");
        expect(await terminal.screen().text()).not.toContain("went on");
        expect(await terminal.screen().isCursorVisible()).toBe(true);
      });
    });
  });
});
