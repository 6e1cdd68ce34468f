import { existsSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { piped, tempFolder } from "../../../test-support/processes.ts";
import { exec } from "../src/index.ts";
import { inTask, isRunning, killAtEnd, pidsIn, program, runShell } from "./support.ts";

const shellSource = (script, options) =>
  `exec(${JSON.stringify(script)}, ${JSON.stringify({ shell: true, ...options })})`;

/** Starts a program, and waits until its command has logged its pid. */
async function started(source) {
  const run = piped(program(source));
  await expect.poll(() => pidsIn(run.stderr())).not.toEqual([]);
  const [pid] = pidsIn(run.stderr());
  killAtEnd(pid);
  return { run, pid };
}

test("an inherited stdin keeps what a command does not read for the next", async () => {
  const read = shellSource("read line; echo $line", { stdin: "inherit" });
  const { stdout } = await piped(
    program(`for (const _ of [1, 2]) process.stdout.write((await ${read}).stdout)`),
    { input: "a\nb\nc\n" },
  );
  expect(stdout).toBe("a\nb\n");
});

describe("realPipes", () => {
  test("lets a script open its streams by name", async () => {
    const { value } = await runShell(
      "set -e; cat /dev/stdin; echo out > /dev/stdout; echo err > /dev/stderr",
      {
        realPipes: true,
      },
    );
    expect(value).toEqual({ stdout: "out\n", stderr: "err\n", exitCode: 0, truncated: false });
  });

  test.runIf(process.platform === "linux" && existsSync("/usr/bin/perl"))(
    "holds as much as a socket for a program that exits at once",
    async () => {
      // A write that does not wait, as Node's is, takes only what the pipe has room for.
      const source = `for my $pipe (*STDOUT, *STDERR) { fcntl($pipe, F_SETFL, O_NONBLOCK); syswrite($pipe, "x" x 2e5) } exit 1`;
      // Enough commands to use every pipe of a batch.
      for (let command = 0; command < 12; command++) {
        const { error } = await inTask(() =>
          exec("perl", ["-MFcntl", "-e", source], { realPipes: true, log: false }),
        );
        expect([error.stdout.length, error.stderr.length]).toEqual([200_000, 200_000]);
      }
    },
  );

  test("gives an open stdin that can be opened, and does not end", async () => {
    const { value } = await runShell("timeout 0.1 cat /dev/stdin; echo $?", {
      realPipes: true,
      stdin: "open",
    });
    expect(value.stdout).toBe("124\n");
  });

  test.runIf(process.platform === "linux")(
    "leaves no file, and no descriptor but those of one batch of spare pipes, even if nothing starts",
    async () => {
      const folder = tempFolder();
      const { stdout } = await piped(
        program(`
        import { readdirSync } from "node:fs";
        for (let round = 0; round < 30; round++) {
          const file = round % 2 ? "no-such-program" : "true";
          await exec(file, { realPipes: true, stdin: "open" }).catch(() => {});
          console.log(readdirSync("/proc/self/fd").length);
        }`),
        { env: { TMPDIR: folder } },
      );
      const counts = stdout.trim().split("\n").map(Number);
      expect(counts).toHaveLength(30);
      expect(Math.max(...counts) - Math.min(...counts)).toBeLessThanOrEqual(2 * 16);
      expect(readdirSync(folder)).toEqual([]);
    },
  );

  test("still runs the command where no FIFO can be made", async () => {
    const source = `console.log((await exec("echo", ["ran"], { realPipes: true })).stdout.trim())`;
    const { stdout } = await piped(program(source), { env: { TMPDIR: `${tempFolder()}/missing` } });
    expect(stdout).toBe("ran\n");
  });
});

describe("forwardSignals", () => {
  const options = { forwardSignals: true, killAfter: 1 };

  test.each(["SIGINT", "SIGTERM", "SIGHUP"])("passes %s on, and waits past killAfter", async (signal) => {
    const script = `trap 'sleep 0.3; echo cleaned up; exit' ${signal.slice(3)}; echo pid $$; while :; do sleep 0.05; done`;
    const { run } = await started(`await ${shellSource(script, options)}`);
    run.child.kill(signal);
    const ended = await run;
    expect([ended.signal, ended.stderr]).toEqual([signal, expect.stringContaining("cleaned up")]);
  });

  test.each([
    ["an interactive command", "sleep 0.3", { interactive: true }],
    // Longer than a parent is given to pass a signal on.
    ["a command, in a group of its own", "timeout 60 sleep 3", {}],
  ])("does not interrupt the clean-up of %s", async (_name, cleanup, more) => {
    const script = `trap '${cleanup}; echo clean-up gave $? >&2; exit' TERM; echo pid $$ >&2; while :; do sleep 0.05; done`;
    const { run } = await started(`await ${shellSource(script, { ...options, ...more })}`);
    run.child.kill("SIGTERM");
    expect((await run).stderr).toContain("clean-up gave 0");
  });

  test("keeps to killAfter if it is withDeadline, also in a service", async () => {
    const script = "trap 'echo got INT' INT; echo pid $$; while :; do sleep 0.05; done";
    const { run, pid } = await started(`
      import { service } from "tasklight";
      const serve = () => ${shellSource(script, { forwardSignals: "withDeadline", killAfter: 700 })};
      await wrap("Test", () => service("API", serve, { ready: /pid/ }).then(() => exec("sleep", ["600"])));`);
    run.child.kill("SIGINT");
    const { stderr, signal } = await run;
    expect([stderr.match(/got INT/g), signal, isRunning(pid)]).toEqual([["got INT"], "SIGINT", false]);
  });

  test("kills the command on a second signal", async () => {
    const script = "trap 'echo staying' INT; echo pid $$; while :; do sleep 0.05; done";
    const { run, pid } = await started(`await ${shellSource(script, options)}`);
    run.child.kill("SIGINT");
    await expect.poll(run.stderr).toMatch(/staying.*Ctrl-C again|Ctrl-C again.*staying/s);
    // The first repeat may be taken for npm's copy of the same Ctrl-C.
    await expect.poll(() => run.child.kill("SIGINT")).toBe(false);
    expect([(await run).signal, isRunning(pid)]).toEqual(["SIGINT", false]);
  });

  test.each(["on", "once"])("also where the program listens with process.%s", async (listen) => {
    const script = "trap 'echo staying' INT; echo pid $$; while :; do sleep 0.05; done";
    const { run, pid } = await started(`
      process.${listen}("SIGINT", () => {});
      await ${shellSource(script, options)}.catch(() => console.log("went on"));`);
    run.child.kill("SIGINT");
    // By the time of this hint, a signal is no longer taken for a copy of the first.
    await expect.poll(run.stderr).toMatch(/Ctrl-C again/);
    expect(isRunning(pid)).toBe(true);
    run.child.kill("SIGINT");
    const { stdout, signal } = await run;
    expect([stdout, signal ?? null]).toEqual(listen === "on" ? ["went on\n", null] : ["", "SIGINT"]);
    expect(isRunning(pid)).toBe(false);
  });

  test.runIf(process.platform === "linux")("ends a background job, which ignores SIGINT", async () => {
    const { run, pid } = await started(`await ${shellSource("sleep 600 & echo pid $!; wait", options)}`);
    run.child.kill("SIGINT");
    expect([(await run).signal, isRunning(pid)]).toEqual(["SIGINT", false]);
  });

  test("leaves a time-out to killAfter", async () => {
    const { error } = await runShell("trap '' TERM; sleep 600", { ...options, timeout: 200 });
    expect(error.timedOut).toBe(true);
  });
});

describe("where tasks leave signals to the program", () => {
  const serve = `await wrap("Request", () => ${shellSource("echo pid $$; exec sleep 600")}, { signals: false });`;

  test.each(["SIGINT", "SIGTERM", "SIGHUP", "SIGUSR2"])("a command does not outlive %s", async (signal) => {
    const { run, pid } = await started(serve);
    run.child.kill(signal);
    expect([(await run).signal, isRunning(pid)]).toEqual([signal, false]);
  });

  test.each(["SIGINT", "SIGUSR2"])("the program's own %s handler decides", async (signal) => {
    const { run, pid } = await started(`process.once("${signal}", () => console.log("handled")); ${serve}`);
    run.child.kill(signal);
    await expect.poll(run.stdout).toBe("handled\n");
    expect(isRunning(pid)).toBe(true);
    run.child.kill(signal);
    expect([(await run).signal, isRunning(pid)]).toEqual([signal, false]);
  });

  test("no listener is left once the command has ended", async () => {
    const { stdout } = await piped(
      program(`
        await wrap("Request", () => exec("true"), { signals: false });
        process.once("beforeExit", () => console.log(process.eventNames().filter((name) => /^SIG/.test(String(name))).length));`),
    );
    expect(stdout).toBe("0\n");
  });
});

test("the program's hooks hear of the exit before the pipes close, and take over those that stay open", async () => {
  const calls = [];
  const task = runShell("sleep 600 2>&- & echo pid $!", {
    onExit: (exitCode) => calls.push(exitCode),
    onLeftOpen: (pipe, name) => calls.push(name) && pipe.destroy(),
  });
  killAtEnd((await task.pids())[0]);
  expect([(await task).value.truncated, calls]).toEqual([false, [0, "stdout"]]);
});
