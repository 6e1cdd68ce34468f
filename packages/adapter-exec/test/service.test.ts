import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { service } from "tasklight";
import { describe, expect, test } from "vitest";
import { example, inPty, piped, root, script, tempFolder } from "../../../test-support/processes.ts";
import { exec } from "../src/index.ts";
import { inTask, isRunning, node, pidsIn, program, STAY } from "./support.ts";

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
  const SERVER = `console.log("pid " + process.pid); ${STAY}`;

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

  test("is gone once stop() resolves, even if it has to be killed", async () => {
    const stubborn = script(`process.on("SIGTERM", () => {}); ${SERVER}`);
    const { value } = await inTask(async () => {
      const api = await service("API", () => exec(node, stubborn, { killAfter: 50 }), { ready: /pid (\d+)/ });
      await api.stop();
      return isRunning(Number(api.match[1]));
    });
    expect(value).toBe(false);
  });

  test("is gone when it was not ready in time", async () => {
    const task = inTask(() =>
      service("API", () => exec("echo pid $$; sleep 600", { shell: true }), {
        ready: /never/,
        timeout: 1000,
      }),
    );
    expect((await task).error.message).toMatch(/ready/);
    expect((await task.pids()).filter(isRunning)).toEqual([]);
  });

  test("that dies fails its parent, whose other command is ended", async () => {
    const task = inTask(async () => {
      const { match } = await service("API", () => exec(node, script(SERVER)), { ready: /pid (\d+)/ });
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
        await service("API", () => exec(process.execPath, ${JSON.stringify(script(SERVER))}), { ready: /pid/ });
        process.exit(3);`),
    );
    expect([code, pidsIn(stderr).map(isRunning)[0]]).toEqual([3, false]);
  });
});
