import { expect, test } from "vitest";
import { piped } from "../../../../test-support/processes.ts";
import { program } from "../support.ts";

/** With a clock that stands still, the tasks are quick however busy the machine is. */
const run = (body) =>
  piped(
    program(`
      process.uptime = () => 1;
      configure({ mode: "plain" });
      const listeners = () => ["SIGINT", "SIGQUIT", "exit", "beforeExit"].map((name) => process.listenerCount(name)).join();
      const tasks = async (count) => { for (let n = 0; n < count; n++) await wrap("Step", () => {}); };
      ${body}`),
  );

test("listeners go at once after a few tasks, stay between many quick ones, and go when those stop", async () => {
  const { stdout } = await run(`
    const { beforeFatalSignal } = await import("tasklight/adapter");
    const before = listeners();
    await tasks(5);
    console.log(listeners() === before);
    await tasks(40);
    for (let n = 0; n < 40; n++) beforeFatalSignal(() => {})();
    const added = [];
    process.on("newListener", (name) => added.push(name));
    for (let n = 0; n < 40; n++) await wrap("Step", () => beforeFatalSignal(() => {})());
    console.log(added);
    for (let n = 0; n < 10; n++) await new Promise(setImmediate);
    console.log(listeners() === before, Object.hasOwn(process.stderr, "write"));`);
  expect(stdout).toBe("true\n[]\ntrue false\n");
});

test.each([
  ["between them", `await tasks(1e6); console.log("went on");`],
  ["after the last", ""],
])("a SIGINT that comes %s ends the process", async (_when, rest) => {
  const { signal, stdout, stderr } = await run(
    `await tasks(300); process.kill(process.pid, "SIGINT"); ${rest}`,
  );
  expect([signal, stdout]).toEqual(["SIGINT", ""]);
  expect(stderr.match(/✓ Step/g).length).toBeGreaterThanOrEqual(300);
});

test.each([5, 6, 7])("a SIGINT is not lost if the program blocks %i turns after the last", async (turns) => {
  const { signal } = await run(`
    await tasks(40);
    const block = () => {
      process.uptime = () => 2;
      process.kill(process.pid, "SIGINT");
    };
    // Read in the poll phase, and so just before the immediates of that turn.
    const { port1, port2 } = new MessageChannel();
    port1.once("message", block);
    for (let n = 1; n < ${turns}; n++) await new Promise(setImmediate);
    port2.postMessage("");`);
  expect(signal).toBe("SIGINT");
});

test.each(["", "process.exit(0);"])("their lines keep their place, and none is lost: %s", async (end) => {
  const { stderr } = await run(`await tasks(300); console.error("between"); await tasks(300); ${end}`);
  expect(stderr.split("between").map((part) => part.match(/✓ Step/g).length)).toEqual([300, 300]);
});

test("configure takes effect among them", async () => {
  const { stderr } = await run(`await tasks(40); configure({ mode: "quiet" }); await tasks(5);`);
  expect(stderr.match(/✓ Step/g)).toHaveLength(40);
});
