import { expect, test } from "vitest";
import { piped } from "../../../../test-support/processes.ts";
import { program } from "../support.ts";

const run = (body) => piped(program(`configure({ timestamps: false, summary: false }); ${body}`));
const interrupt = 'process.kill(process.pid, "SIGINT")';

test("an exit during a clean-up ends the tasks of that clean-up", async () => {
  const { stderr } = await run(
    `await wrap("A", (t) => t.defer(() => wrap("Undo", () => sleep(1).then(() => process.exit(3)))));`,
  );
  expect(stderr).toContain("A › Undo: canceled");
});

test("after Ctrl-C, a parent's clean-up waits for a child that never read its signal", async () => {
  const { stdout } = await run(`await wrap("A", (t) => {
    t.defer(() => console.log("clean-up"));
    return wrap("B", async () => { ${interrupt}; await sleep(200); console.log("child"); });
  });`);
  expect(stdout).toBe("child\nclean-up\n");
});

test("with the program's own handler, a second signal ends the waiting", async () => {
  const { stdout } = await run(`process.on("SIGINT", () => {});
    const again = setInterval(() => ${interrupt}, 100);
    await wrap("A", lost, { grace: Infinity }).catch(({ message }) => console.log(message));
    clearInterval(again);`);
  expect(stdout).toBe("Interrupted by SIGINT\n");
});

test("a detached task that a clean-up starts after Ctrl-C runs, and the clean-up goes on after it", async () => {
  const { stdout, signal } = await run(`await wrap("A", (t) => {
    t.defer(async () => console.log(await wrap("Undo", () => sleep(5, "undone"), { detached: true })));
    ${interrupt};
    return forever(t);
  });`);
  expect([stdout, signal]).toEqual(["undone\n", "SIGINT"]);
});

test("a task that awaits a detached one goes on to its own end after Ctrl-C", async () => {
  const { stdout } = await run(`await wrap("A", async (t) => {
    void t.signal;
    ${interrupt};
    await wrap("B", forever, { detached: true }).catch(() => console.log("went on"));
  });`);
  expect(stdout).toBe("went on\n");
});

test("endless retries with no delay let timers run", async () => {
  const { stdout } = await run(`let isUp = false;
    setTimeout(() => { isUp = true; }, 5);
    let attempts = 0;
    console.log(await wrap("A", (t) => (isUp || ++attempts > 2e5 ? isUp : t.fail()), { retry: Infinity, mode: "quiet" }));`);
  expect(stdout).toBe("true\n");
});

test("at a stall, a queued job that is awaited by name starts before the others", async () => {
  const { stdout } = await run(`let resolve;
    const promise = new Promise((open) => { resolve = open; });
    const jobs = group({ concurrency: 1 });
    jobs.go("first", () => promise);
    jobs.go("second", () => console.log("second"));
    await Promise.all([jobs.wait(), jobs.go("key", () => resolve(console.log("key")))]);`);
  expect(stdout).toBe("key\nsecond\n");
});

test("a source that waits for a job which stalls is not blamed for it", async () => {
  const { stdout } = await run(`const jobs = group();
    async function* items() { yield 1; await jobs.go("page", lost, { allowFailure: true }).catch(() => {}); yield 2; }
    console.log(await jobs.map(items(), (t, n) => n));`);
  expect(stdout).toBe("[ 1, 2 ]\n");
});

test("a program that carries on from beforeExit by a handle that it had already has not stalled", async () => {
  const { code, stdout } = await run(`const { spawn } = await import("node:child_process");
    const { stdin, stdout } = spawn("cat", { stdio: ["pipe", "pipe", "ignore"] }).on("spawn", function () { this.unref(); });
    stdin.unref();
    await wrap("A", async () => {
      const echo = async () => { await null; await new Promise(process.nextTick); await new Promise(process.nextTick); stdout.ref(); setTimeout(() => stdin.write("x"), 20).unref(); };
      for (let i = 0; i < 4; i++) {
        stdout.unref();
        process.once("beforeExit", echo);
        await new Promise((resolve) => stdout.once("data", resolve));
      }
    });
    stdin.end();
    console.log("end");`);
  expect([code, stdout]).toEqual([0, "end\n"]);
});

test("a service with no parent that ends by itself gives status 1", async () => {
  const { code } = await run(`await service("API", (t) => t.log("up") ?? sleep(5), { ready: /up/ });`);
  expect(code).toBe(1);
});
