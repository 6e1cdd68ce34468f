import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { service, wrap } from "tasklight";
import { describe, expect, test } from "vitest";
import { example, inPty, piped, root, tempFolder } from "../../../test-support/processes.ts";
import { exec } from "../src/index.ts";
import { inTask, isRunning, killAtEnd, pidsIn, program } from "./support.ts";

/** The server and the client both say their pids. */
function expectBothGone(text) {
  const pids = [...new Set(pidsIn(text))];
  expect(pids).toHaveLength(2);
  expect(pids.filter(isRunning)).toEqual([]);
}

describe("the example leaves nothing running after", () => {
  test("a success", async () => {
    const { code, stderr } = await piped(example("service", "--timeout", "600000"));
    expect(stderr).toMatch(/ok: n=1&n=2.*Client: done.*closed.*API: done.*End-to-end tests: done/s);
    expect(code).toBe(0);
    expectBothGone(stderr);
  });

  test("a failure", async () => {
    const { code, stderr } = await piped(example("service", "--fail", "--timeout", "600000"));
    expect(stderr).toMatch(/not ok: n=1&n=2 gave 4.*node exited with code 1/s);
    expect(code).toBe(1);
    expectBothGone(stderr);
  });

  test("a time-out", async () => {
    const { code, stderr } = await piped(example("service", "--hang"));
    expect(stderr).toContain("node timed out after 5.0s");
    expect(code).toBe(1);
    expectBothGone(stderr);
  });

  test("Ctrl-C", async () => {
    const pty = inPty(example("service", "--hang", "--timeout", "600000"), {
      env: { TASKLIGHT_MODE: "plain" },
    });
    await pty.waitFor("GET /sum");
    await pty.waitFor("is testing");
    pty.type("\x03");
    expect((await pty.exited).signal).toBe(2);
    expectBothGone(await pty.text());
  });
});

describe("a command that is a service", () => {
  const SERVER = "echo pid $$; exec sleep 600";

  test("is gone, with what it started, before its parent's clean-ups", async () => {
    let running;
    const task = inTask(async (t) => {
      const { match } = await service("API", () => exec("sleep 600 & echo pid $!; wait", { shell: true }), {
        ready: /pid (\d+)/,
      });
      running = [isRunning(Number(match[1]))];
      t.defer(() => void running.push(isRunning(Number(match[1]))));
    });
    await task;
    expect([task.tree(), running]).toEqual(["Task: succeeded\n  API: succeeded (stopped)", [true, false]]);
  });

  test("is gone once stop() resolves, and warns if it had to be killed", async () => {
    const serve = () => exec("trap '' TERM; echo pid $$; sleep 600", { shell: true, killAfter: 50 });
    const task = inTask(async () => {
      const api = await service("API", serve, { ready: /pid (\d+)/ });
      await api.stop();
      return isRunning(Number(api.match[1]));
    });
    expect([(await task).value, task.summaries[0].state]).toEqual([false, "warned"]);
    expect(task.summaries[0].warnings).toEqual(["trap ... did not stop in time, and was killed"]);
  });

  test.each([
    ["crashes", "exit 9", (run) => run(), 9],
    ["crashes in a task of its own", "exit 9", (run) => wrap("Server", run), 9],
    ["exits with 0", "exit 0", (run) => run(), undefined],
    ["crashes, and nothing awaits it", "exit 9", (run, t) => run() && once(t.signal, "abort"), 9],
  ])(
    "that %s is not taken for stopped while its worker holds the pipes",
    async (_name, end, serve, exitCode) => {
      const input = new PassThrough();
      const run = () => exec(`sleep 600 & echo pid $!; echo pid $$; read _; ${end}`, { shell: true, input });
      const task = inTask(async () => {
        await service("API", (t) => serve(run, t), { ready: /pid/ });
        const [worker, server] = await task.pids(2);
        killAtEnd(worker);
        input.end("\n");
        await expect.poll(() => isRunning(server)).toBe(false);
      });
      const { error } = await task;
      expect([error.message, error.cause.exitCode]).toEqual([
        'The service "API" ended while it was needed',
        exitCode,
      ]);
      expect(isRunning((await task.pids())[0])).toBe(exitCode === undefined);
    },
  );

  test("is ready by a last line that has no newline", async () => {
    const serve = () => exec("printf 'Serving on localhost'; sleep 600", { shell: true });
    const { value } = await inTask(async () => (await service("API", serve, { ready: /on (\w+)/ })).match[1]);
    expect(value).toBe("localhost");
  });

  test("is gone when it was not ready in time", async () => {
    const task = inTask(() =>
      service("API", () => exec("echo pid $$; sleep 600", { shell: true }), {
        ready: /never/,
        timeout: 500,
      }),
    );
    expect((await task).error.message).toMatch(/ready/);
    expect((await task.pids()).filter(isRunning)).toEqual([]);
  });

  test("that dies fails its parent, whose other command is ended", async () => {
    const task = inTask(async () => {
      const { match } = await service("API", () => exec(SERVER, { shell: true }), { ready: /pid (\d+)/ });
      await exec(`echo pid $$; kill -KILL ${match[1]}; sleep 600`, { shell: true });
    });
    expect((await task).error.message).toContain("API");
    expect((await task.pids(2)).filter(isRunning)).toEqual([]);
  });

  test("keeps its stdin open, so that esbuild goes on serving", async () => {
    const { value } = await inTask(async () => {
      const serve = () => exec("esbuild", ["--serve=127.0.0.1:0", "--servedir=."], { cwd: folder, env });
      const folder = tempFolder();
      const env = { PATH: `${join(root, "node_modules/.bin")}:${process.env.PATH}` };
      writeFileSync(join(folder, "page.txt"), "served");
      const { match } = await service("esbuild", serve, { ready: /http:\S+/ });
      // The same command with an empty stdin stops by itself, and shows that the service has had time to.
      await serve();
      return (await fetch(`${match[0]}page.txt`)).text();
    });
    expect(value).toBe("served");
  });

  test.each([[{ input: "" }], [{ stdin: "empty" }]])("has its stdin end with %j", async (options) => {
    const serve = () => exec("cat; echo ended; sleep 600", { shell: true, ...options });
    const { value } = await inTask(async () => (await service("API", serve, { ready: /ended/ })).match[0]);
    expect(value).toBe("ended");
  });

  test("is ready by a line that has a secret in it", async () => {
    const serve = () => exec("echo ::add-mask::postgres; echo postgres is ready; sleep 600", { shell: true });
    const task = inTask(async () => (await service("Database", serve, { ready: /(postgres) is/ })).match[1]);
    expect([(await task).value, task.logs()]).toEqual(["postgres", ["*** is ready"]]);
  });

  test("outside any task is ended by process.exit", async () => {
    const { code, stderr } = await piped(
      program(`
        import { service } from "tasklight";
        await service("API", () => exec("${SERVER}", { shell: true }), { ready: /pid/ });
        process.exit(3);`),
    );
    expect([code, pidsIn(stderr).map(isRunning)[0]]).toEqual([3, false]);
  });
});
