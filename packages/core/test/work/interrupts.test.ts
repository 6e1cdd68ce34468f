import { expect, test } from "vitest";
import { runScript as run } from "../support.ts";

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
