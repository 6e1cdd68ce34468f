import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inPty, piped, script, tempFolder } from "../../../test-support/processes.ts";
import { exec } from "../src/index.ts";
import {
  execSource,
  inTask,
  isRunning,
  killAtEnd,
  node,
  pidsIn,
  program,
  runNode,
  runShell,
  STAY,
} from "./support.ts";

const READY = `console.log("pid " + process.pid); ${STAY}`;
const STUBBORN = "trap 'echo ignored' TERM; echo pid $$; while :; do sleep 600 & wait; done";

/** A program that runs a shell script as its child. */
const parentOf = (source, options = {}) => `
  import { spawn } from "node:child_process";
  spawn("sh", ["-c", ${JSON.stringify(source)}], { stdio: "inherit", ...${JSON.stringify(options)} });
  ${READY}`;

/** Arguments for a shell that notes each signal in `file` and does not stop for it. */
const counting = (file) => [
  "-c",
  `for name in INT TERM HUP; do trap "printf 'SIG$name ' >> ${file}" $name; done
  echo pid $$; while :; do sleep 600 & wait; done`,
];
const shSource = (args, options = {}) => `exec("sh", ${JSON.stringify(args)}, ${JSON.stringify(options)})`;

const hasPython = spawnSync("python3", ["-c", "import ctypes"]).status === 0;
const stateOf = (pid) =>
  spawnSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" }).stdout.trim()[0];

async function pidsFrom(read, count) {
  await expect.poll(async () => pidsIn(await read()).length).toBeGreaterThanOrEqual(count);
  return pidsIn(await read());
}

describe("a cancel", () => {
  test("ends the whole tree before rollbacks run, and rejects with its reason", async () => {
    let pids;
    let runningAtRollback;
    let rejection;
    const task = inTask((t) => {
      t.rollback(() => {
        runningAtRollback = pids.filter(isRunning);
      });
      const parent = 'echo pid $$; "$@" & wait';
      const args = ["-c", parent, "sh", "sh", "-c", parent, "sh", "sh", "-c", STUBBORN];
      return exec("sh", args, { killAfter: 200 }).catch((error) => {
        rejection = error;
      });
    });
    pids = await task.pids(3);
    const reason = new Error("Enough");
    task.cancel(reason);
    await task;
    expect(runningAtRollback).toEqual([]);
    expect(rejection).toBe(reason);
  });

  test("lets the command clean up, and logs its last words", async () => {
    const task = runShell("trap 'echo bye; exit' TERM; echo pid $$; sleep 600 & wait", {
      killAfter: Infinity,
    });
    await task.pids();
    task.cancel();
    expect((await task).error.name).toBe("AbortError");
    expect(task.logs().at(-1)).toBe("bye");
  });

  test.each([
    ["asks", "echo pid $$; exec sleep 600", Infinity],
    ["kills", STUBBORN, 100],
  ])("%s a descendant that has a process group of its own", async (_verb, source, killAfter) => {
    const task = runNode(parentOf(source, { detached: true }), { killAfter });
    const pids = await task.pids(2);
    task.cancel();
    await task;
    expect(pids.filter(isRunning)).toEqual([]);
  });

  test("reaches a descendant whose parent has gone", async () => {
    const task = runShell("(sleep 600 & echo pid $!); echo alone; sleep 600", { killAfter: Infinity });
    const pids = await task.pids();
    await task.logged("alone");
    task.cancel();
    await task;
    expect(pids.filter(isRunning)).toEqual([]);
  });

  test.runIf(process.platform === "linux")("reaches an orphan that has a group of its own", async () => {
    const task = runShell("(timeout 600 sh -c 'echo pid $$; exec sleep 600' &); echo alone; sleep 600");
    const [pid] = await task.pids();
    killAtEnd(pid);
    await task.logged("alone");
    task.cancel();
    await task;
    expect(isRunning(pid)).toBe(false);
  });

  test("reaches GNU timeout, to which a script with a trap passes nothing on", async () => {
    const source = "trap 'echo cleaned; exit 1' TERM; timeout 600 sh -c 'echo pid $$; exec sleep 600'";
    const task = inTask(() => exec("bash", ["-c", source], { killAfter: Infinity }));
    const pids = await task.pids();
    task.cancel();
    await task;
    expect(task.logs().at(-1)).toBe("cleaned");
    expect(pids.filter(isRunning)).toEqual([]);
  });

  test("leaves it to a parent to pass the signal on to a group that it made", async () => {
    const child = `process.once("SIGTERM", () => setTimeout(() => { console.log("cleaned"); process.exit() }, 200)); ${READY}`;
    const task = runNode(`
      import { spawn } from "node:child_process";
      const child = spawn(process.execPath, ${JSON.stringify(script(child))}, { stdio: "inherit", detached: true });
      process.on("SIGTERM", () => child.kill());
      console.log("pid " + process.pid);`);
    await task.pids(2);
    task.cancel();
    await task;
    expect(task.logs().at(-1)).toBe("cleaned");
  });

  test("wakes a stopped command, so that it can clean up", async () => {
    const task = runShell("trap 'echo cleaned; exit' TERM; echo pid $$; kill -STOP $$", {
      killAfter: Infinity,
    });
    const [pid] = await task.pids();
    await expect.poll(() => stateOf(pid)).toBe("T");
    task.cancel();
    await task;
    expect(task.logs().at(-1)).toBe("cleaned");
  });

  test.runIf(hasPython && process.platform === "linux")(
    "reaches a command whose main thread has left",
    async () => {
      const source = `import ctypes, os, threading, time
threading.Thread(target=time.sleep, args=(600,)).start()
print("pid", os.getpid())
ctypes.CDLL(None).pthread_exit(None)`;
      const task = inTask(() => exec("python3", ["-c", source], { killAfter: Infinity }));
      const [pid] = await task.pids();
      await expect.poll(() => stateOf(pid)).toBe("Z");
      task.cancel();
      await task;
      expect(isRunning(pid)).toBe(false);
    },
  );

  test("sends killSignal in place of SIGTERM, and then SIGKILL", async () => {
    const file = join(tempFolder(), "signals");
    const task = inTask(() => exec("sh", counting(file), { killSignal: "SIGINT", killAfter: 700 }));
    const pids = await task.pids();
    task.cancel();
    await task;
    expect([readFileSync(file, "utf8"), pids.filter(isRunning)]).toEqual(["SIGINT ", []]);
  });

  test("by the signal option ends that command only", async () => {
    const stop = new AbortController();
    const task = inTask(() =>
      exec("echo pid $$; sleep 600", { shell: true, signal: stop.signal }).catch((error) => error),
    );
    const pids = await task.pids();
    stop.abort("why");
    expect(await task).toEqual({ value: "why" });
    expect(pids.filter(isRunning)).toEqual([]);
  });

  test("of a command that nobody awaits is no unhandled rejection", async () => {
    const { code, stderr } = await piped(
      program(
        `await wrap("Task", () => { exec("sleep", ["600"]); throw new Error("Boom") }).catch(() => {})`,
      ),
    );
    expect(stderr).not.toContain("AbortError");
    expect(code).toBe(0);
  });
});

test.each([
  ["exit 0", { exitCode: 0, stdout: expect.stringContaining("pid") }],
  ["exit 9", { name: "ExecError", exitCode: 9 }],
])("a cancel that comes while the pipes drain leaves the outcome to %s", async (end, outcome) => {
  const stop = new AbortController();
  const options = { shell: true, signal: stop.signal, onExit: () => stop.abort() };
  const task = inTask(() => exec(`sleep 600 & echo pid $!; ${end}`, options).catch((error) => error));
  const [worker] = await task.pids();
  killAtEnd(worker);
  expect((await task).value).toMatchObject(outcome);
  expect(isRunning(worker)).toBe(end === "exit 0");
});

describe("a time-out", () => {
  test("of the command rejects, even with reject: false", async () => {
    const { error } = await inTask(() => exec("sleep", ["600"], { timeout: 50, reject: false }));
    expect(error).toMatchObject({ name: "ExecError", message: "sleep timed out after 50ms", timedOut: true });
    expect(error).toMatchObject({ signal: "SIGTERM", exitCode: undefined });
  });

  test("of the task ends the command of each attempt", async () => {
    const task = inTask(() => exec("sleep", ["600"]), { timeout: 50, retry: 1 });
    expect((await task).error.name).toBe("TimeoutError");
    expect(task.summaries).toMatchObject([{ state: "failed", attempts: 2 }]);
  });

  test("too long for a timer does not fire at once", async () => {
    expect((await runShell("sleep 0.02", { timeout: 2 ** 31 })).value.exitCode).toBe(0);
  });
});

describe("the parent's end", () => {
  const tree = execSource(script(parentOf(STUBBORN, { detached: true })), { killAfter: 100 });

  test.each([
    ["process.exit", "process.exit(7)", 7],
    ["an uncaught error", "throw new Error('Boom')", 1],
  ])("by %s ends the tree", async (_name, ending, code) => {
    const parent = piped(program(`process.stdin.once("data", () => { ${ending} }); await ${tree}`));
    const pids = await pidsFrom(parent.stderr, 2);
    parent.child.stdin.write("now");
    expect((await parent).code).toBe(code);
    await expect.poll(() => pids.filter(isRunning)).toEqual([]);
  });

  test.each(["SIGINT", "SIGTERM", "SIGHUP"])("by %s ends the tree", async (signal) => {
    const parent = piped(program(`await ${tree}`));
    const pids = await pidsFrom(parent.stderr, 2);
    parent.child.kill(signal);
    expect((await parent).signal).toBe(signal);
    expect(pids.filter(isRunning)).toEqual([]);
  });

  test.each([
    ["process.exit", "SIGUSR2"],
    ["process.exit in its own handler of a signal that cancels", "SIGINT"],
  ])("by %s asks all commands once, and lets them clean up together", async (_name, signal) => {
    const cwd = tempFolder();
    // Each can finish only after all have been asked, so none would if they were ended in turn.
    const source = `trap 'echo >> asked$0' TERM; echo pid $$
      until [ -e asked1 -a -e asked2 -a -e asked3 ]; do sleep 0.01; done; touch cleaned$0; while :; do sleep 1; done`;
    writeFileSync(join(cwd, "script"), source);
    const parent = piped(
      program(`
        process.on("${signal}", () => process.exit(9));
        await Promise.all(["1", "2", "3"].map((n) => exec("sh", ["-c", ". ./script", n], { cwd: ${JSON.stringify(cwd)} })));`),
    );
    const pids = await pidsFrom(parent.stderr, 3);
    parent.child.kill(signal);
    expect((await parent).code).toBe(9);
    expect(readdirSync(cwd).filter((name) => name.startsWith("cleaned"))).toHaveLength(3);
    expect([1, 2, 3].map((n) => readFileSync(join(cwd, `asked${n}`), "utf8"))).toEqual(["\n", "\n", "\n"]);
    expect(pids.filter(isRunning)).toEqual([]);
  });

  test("by process.exit sends killSignal", async () => {
    const file = join(tempFolder(), "cleaned");
    const call = `exec("trap 'touch ${file}; exit' INT; echo ready; sleep 600", { shell: true, killSignal: "SIGINT", onLine: () => process.exit() })`;
    await piped(program(`await ${call}`));
    expect(existsSync(file)).toBe(true);
  });

  test("by a second signal does not wait for killAfter", async () => {
    const parent = piped(program(`await ${shSource(["-c", STUBBORN], { killAfter: 600_000 })}`));
    const pids = await pidsFrom(parent.stderr, 1);
    parent.child.kill("SIGINT");
    await expect.poll(parent.stderr).toContain("ignored");
    // The first one may pass for an echo.
    const insisting = setInterval(() => parent.child.kill("SIGTERM"), 20);
    expect((await parent.finally(() => clearInterval(insisting))).signal).toBe("SIGTERM");
    await expect.poll(() => pids.filter(isRunning)).toEqual([]);
  });
});

describe("Ctrl-C", () => {
  test.each([
    ["a command", (args) => shSource(args, { killAfter: 700 }), "SIGTERM "],
    ["an interactive command", (args) => shSource(args, { killAfter: 700, interactive: true }), "SIGINT "],
    [
      "a command's command",
      (args) => execSource(program(`await ${shSource(args)}`), { killAfter: 1500 }),
      "SIGTERM ",
    ],
    [
      "a command's command that does not nest",
      (args) => execSource(program(`await ${shSource(args, { nest: false })}`), { killAfter: 1500 }),
      "SIGTERM ",
    ],
  ])("reaches %s once", async (_name, call, signals) => {
    const file = join(tempFolder(), "signals");
    const pty = inPty(program(`await wrap("Task", () => ${call(counting(file))})`));
    const pids = await pidsFrom(() => pty.text(), 1);
    pty.type("\x03");
    expect((await pty.exited).signal).toBe(2);
    expect(readFileSync(file, "utf8")).toBe(signals);
    expect(pids.filter(isRunning)).toEqual([]);
  });

  test("leaves commands working in clean-ups", async () => {
    const pty = inPty(
      program(`
        await wrap("Deploy", async (t) => {
          t.defer(async () => console.log((await exec("echo", ["deferred"])).stdout));
          t.rollback(async () => console.log((await exec(t, "echo", ["rolled back"])).stdout));
          await exec("echo pid $$; sleep 600", { shell: true });
        })`),
    );
    await pty.waitFor(/pid \d+/);
    pty.type("\x03");
    expect((await pty.exited).signal).toBe(2);
    await pty.waitFor(/rolled back$.*^deferred$/ms);
  });
});

describe("an interactive command", () => {
  const asking = (name) =>
    `exec('printf "${name}? " >/dev/tty; read answer </dev/tty; echo "got $answer"', { shell: true, interactive: true })`;

  test("has the terminal to itself, in turn with others", async () => {
    const pty = inPty(
      program(`
        const both = () => Promise.all([${asking("First")}, ${asking("Second")}]);
        console.log(JSON.stringify((await wrap("Ask", both))[0]));`),
    );
    await pty.waitFor("First?");
    expect(await pty.lines()).toEqual(["First?"]);
    pty.type("a\r");
    await pty.waitFor("Second?");
    pty.type("b\r");
    await pty.waitFor("truncated");
    expect(await pty.lines()).toEqual([
      "First? a",
      "got a",
      "Second? b",
      "got b",
      expect.stringContaining("✓ Ask"),
      '{"stdout":"","stderr":"","exitCode":0,"truncated":false}',
    ]);
  });

  test("is ended with its descendants by a cancel, which spares the parent", async () => {
    const pty = inPty(
      program(`
        await wrap("Edit", (t) => {
          process.once("SIGUSR2", () => t.cancel());
          return ${shSource(["-c", 'echo pid $$; sh -c "$0" & wait', STUBBORN], { interactive: true, killAfter: 100 })};
        }).catch((error) => console.log("caught", error.name));`),
    );
    const pids = await pidsFrom(() => pty.text(), 2);
    pty.child.kill("SIGUSR2");
    await pty.waitFor("caught AbortError");
    expect(pids.filter(isRunning)).toEqual([]);
  });

  /** Runs `source` between two readings of the terminal's modes, which a shell takes, and gives the screen. */
  async function betweenReadings(source) {
    const readings =
      'echo earlier; before=$(stty -g); "$@"; [ "$before" = "$(stty -g)" ] && echo same || echo changed';
    const pty = inPty(["-c", readings, "sh", node, ...program(source)], { command: "/bin/sh" });
    await pty.waitFor(/same|changed/);
    return pty;
  }
  const editor = (end) =>
    `exec(${JSON.stringify(`stty raw -echo; printf '\\033[?1049h\\033[?25l\\033[?1000h\\033[?2004h\\033[2;5reditor'; ${end}; sleep 600`)}, { shell: true, interactive: true, killAfter: 600_000 })`;

  test.each([
    [
      "a cancel",
      `await wrap("Edit", (t) => { process.on("SIGUSR2", () => t.cancel()); return ${editor("kill -USR2 $PPID")} }).catch(() => {})`,
    ],
    ["SIGTERM to the parent", `await ${editor("kill $PPID")}`],
    ["a second signal", `await ${editor(`trap "" TERM; while kill $PPID; do sleep 0.02; done`)}`],
    ["process.exit", `process.on("SIGUSR2", () => process.exit()); await ${editor("kill -USR2 $PPID")}`],
    ["someone else", `await ${editor("kill -KILL $$")}.catch(() => {})`],
  ])("that is killed by %s leaves the terminal as it was", async (_name, source) => {
    const pty = await betweenReadings(source);
    expect(await pty.text()).toMatch(/^earlier\n.*same$/s);
    expect(pty.terminal.buffer.active.type).toBe("normal");
    expect(pty.terminal.modes).toMatchObject({ mouseTrackingMode: "none", bracketedPasteMode: false });
  });

  test("that is killed on the normal screen leaves its lines there", async () => {
    const pty = await betweenReadings(
      `await exec("echo one; stty -echo; kill $$", { shell: true, interactive: true, reject: false })`,
    );
    expect(await pty.lines()).toEqual(["earlier", "one", expect.stringContaining("exit code 143"), "same"]);
  });

  // Node itself puts the modes back at an ordinary exit, so these are read while it still runs.
  test.each([
    ["is killed has its modes undone at once", "stty -echo; kill $$", "echo"],
    ["ends by itself may change the modes", "stty -echo", "-echo"],
  ])("that %s", async (_name, source, mode) => {
    const pty = inPty(
      program(`
        await exec("${source}", { shell: true, interactive: true, reject: false });
        await exec("stty", ["-a"], { interactive: true });`),
    );
    await pty.waitFor("echok");
    expect((await pty.text()).split(/\s/)).toContain(mode);
  });

  test("that is canceled while it waits for its turn never starts", async () => {
    const pty = inPty(
      program(`
        await wrap("Ask", async () => {
          const first = ${asking("First")};
          const stop = new AbortController();
          const second = exec("echo", ["second ran"], { interactive: true, signal: stop.signal });
          stop.abort();
          await second.catch((error) => console.log(error.name));
          await first;
        })`),
    );
    await pty.waitFor("AbortError");
    pty.type("a\r");
    await pty.exited;
    expect(await pty.text()).not.toContain("second ran");
  });
});
