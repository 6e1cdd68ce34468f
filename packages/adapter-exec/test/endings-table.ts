// Each shape of command against each way to end. The extended tests run the same table on other runtimes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { examples, tempFolder } from "../../../test-support/processes.ts";
import { isRunning, killAtEnd, pidsIn } from "./support.ts";

/** Each command logs the pids that it is made of, and waits on a FIFO for its exit code. */
const PROGRAM = `
  import { execSync } from "node:child_process";
  import { once } from "node:events";
  import { writeFileSync } from "node:fs";
  import { PassThrough } from "node:stream";
  import { isMainThread, Worker, workerData } from "node:worker_threads";
  import { main, service, wrap } from "tasklight";
  import { link, linked } from "tasklight/threads";
  import { exec } from "@tasklight/adapter-exec";

  const waitingOn = (fifo) => "echo pid $$ waits >&2; read code < " + fifo + "; echo last words >&2; exit $code";
  const WORKER = "sleep 600 >&- 2>&- & echo worker pid $! >&2; ";
  const sh = (script, options) => exec(script, { shell: true, killAfter: 200, ...options });
  const shapes = {
    plain: () => sh(waitingOn("order")),
    worker: () => sh(WORKER + waitingOn("order")),
    stubborn: () => sh("trap '' INT TERM; " + waitingOn("order")),
    pipeline() {
      const pipe = new PassThrough();
      const reader = sh("echo pid $$ >&2; exec cat", { input: pipe, stdout: "out" });
      return Promise.all([sh("echo new; " + waitingOn("order"), { stdout: pipe }), reader]);
    },
    async service() {
      await service("API", () => sh(WORKER + waitingOn("crash")), { ready: /waits/ });
      await sh("echo pid $$; read code < order; [ $code = 0 ] && exec echo last words; echo $code > crash; sleep 600");
    },
    async thread(t) {
      const worker = new Worker(new URL(import.meta.url), { workerData: link() });
      t.signal.addEventListener("abort", () => worker.terminate());
      await once(worker, "exit");
    },
  };

  if (!isMainThread) await linked(workerData, shapes.plain);
  else {
    execSync("mkfifo order crash");
    const stop = new AbortController();
    const orders = {
      success: () => writeFileSync("order", "0\\n"),
      crash: () => writeFileSync("order", "9\\n"),
      cancel: () => stop.abort(),
      "process.exit": () => process.exit(7),
    };
    // The time-out comes when it is ordered, however slow the machine is.
    const timeout = 600_000;
    const { setTimeout } = globalThis;
    globalThis.setTimeout = (fire, ms, ...rest) => {
      if (ms === timeout) orders["time-out"] = fire;
      return setTimeout(fire, ms, ...rest);
    };
    process.stdin.on("data", (order) => orders[order]());
    await main(() => wrap(stop.signal, "Task", shapes[process.env.SHAPE], { timeout }));
  }`;

/** How many processes each shape has. */
export const SHAPES = { plain: 1, worker: 2, stubborn: 1, pipeline: 2, service: 3, thread: 1 };

/** The program's exit status or signal, and what it says. */
const ENDINGS = {
  success: [0, /last words.*Task: done/s],
  crash: [9, /last words.*Task: failed/s],
  "time-out": [1, /Task: failed.*Timed out/s],
  cancel: [1, /Task: canceled/],
  "Ctrl-C": ["SIGINT", /Task: canceled.*SIGINT/],
  "process.exit": [7, /Task: canceled.*The process exited/],
  SIGKILL: ["SIGKILL", /Task: started/],
};

/** Runs the cells of one shape side by side. `modules` is a node_modules folder that has the packages. */
export async function checkShape(
  shape,
  runtime = [process.execPath],
  modules = join(examples, "node_modules"),
) {
  const cells = Object.keys(ENDINGS).map((ending) => checkCell(shape, ending, runtime, modules));
  for (const cell of await Promise.allSettled(cells)) if (cell.status === "rejected") throw cell.reason;
}

async function checkCell(shape, ending, [command, ...flags], modules) {
  const cwd = tempFolder();
  symlinkSync(modules, join(cwd, "node_modules"));
  for (const [name, text] of [
    ["main.mjs", PROGRAM],
    ["package.json", "{}"],
    ["out", "old\n"],
  ])
    writeFileSync(join(cwd, name), text);
  // In a group of its own, which gets the signals as a terminal or a test runner would send them.
  const child = spawn(command, [...flags, "main.mjs"], {
    cwd,
    env: { ...process.env, SHAPE: shape },
    detached: true,
  });
  const closed = once(child, "close");
  onTestFinished(() => void child.kill("SIGKILL"));
  let text = "";
  child.stderr.on("data", (chunk) => {
    text += chunk;
  });
  await expect
    .poll(() => pidsIn(text), { message: ending })
    .toSatisfy((pids) => new Set(pids).size === SHAPES[shape]);
  const pids = [...new Set(pidsIn(text))];
  pids.forEach(killAtEnd);

  if (ending === "Ctrl-C" || ending === "SIGKILL") process.kill(-child.pid, ENDINGS[ending][0]);
  else child.stdin.end(ending);
  const [code, signal] = await closed;

  const where = `${ending}:\n${text}`;
  // A service's exit code is not the program's, and Bun and Deno drop the one on a thread's error.
  const mayBeOne =
    ending === "crash" && (shape === "service" || (shape === "thread" && command !== process.execPath));
  expect(code ?? signal, where).toBeOneOf([ENDINGS[ending][0], ...(mayBeOne ? [1] : [])]);
  expect(text, where).toMatch(ENDINGS[ending][1]);
  expect(text.includes("Task: done"), where).toBe(ending === "success");
  const isReplaced = shape === "pipeline" && ending === "success";
  expect(readFileSync(join(cwd, "out"), "utf8"), where).toBe(isReplaced ? "new\n" : "old\n");

  // Only a command that has succeeded may leave a process. Where none of the program's code runs, the end comes later.
  const daemons = shape === "worker" && ending === "success" ? pids.slice(0, 1) : [];
  const left = () => pids.filter(isRunning);
  if (ending === "SIGKILL" || shape === "thread") await expect.poll(left, { message: where }).toEqual([]);
  else expect(left(), where).toEqual(daemons);
}
