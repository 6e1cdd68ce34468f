import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, renameSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import timers from "node:timers";
import { Worker } from "node:worker_threads";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { piped, root } from "../../../../test-support/processes.ts";
import { nameForId } from "../../src/resume/format.ts";
import { RENEW_MS } from "../../src/resume/lock.ts";
import { currentOwner, livenessOf, lockFileName } from "../../src/resume/lock-owner.ts";
import { filesIn, project, resumingProgram, stop } from "./support.ts";

const onLinux = test.runIf(process.platform === "linux");

const locksIn = (folder) => join(folder, `${nameForId("id")}.record.lock`);

/** A program that prints "holding" in its first step, and goes on once its stdin ends. */
const holder = (folder, before = "") =>
  piped(
    resumingProgram(
      folder,
      `${before}
      await main(() => resumable("id", async () => {
        await wrap("A", () => new Promise((resolve) => {
          console.log("holding");
          process.stdin.on("end", resolve).resume();
        }));
        await wrap("B", () => console.log("went on"), { key: "b" });
      }, { folder }));`,
    ),
  );

/** Leaves the lock file of a run with that owner, last renewed so long ago. */
function leaveLock(folder, owner, ageSeconds) {
  const path = join(locksIn(folder), lockFileName({ ...currentOwner(), ...owner }));
  const renew = () => {
    const time = Date.now() / 1000 - ageSeconds;
    utimesSync(path, time, time);
  };
  mkdirSync(locksIn(folder), { recursive: true });
  writeFileSync(path, "held\n");
  renew();
  return { path, renew };
}

test("a second run in the same process is refused, even a fresh one, and harms nothing", async () => {
  const { run, failedRun, step } = project();
  await failedRun(async () => {
    await step("a");
    await expect(run(stop, { fresh: true })).rejects.toThrow(
      `"id" is already running, in process ${currentOwner().pid}`,
    );
  });
  expect(await failedRun(() => step("a"))).toEqual([]);
});

test("of several processes that start at one moment over a dead run's lock, exactly one works", async () => {
  const { folder } = project();
  leaveLock(folder, { startedAt: "1" }, 0);
  const go = join(folder, "go");
  const wait = `console.log("ready"); while (!fs.existsSync(${JSON.stringify(go)})) await sleep(1);`;
  const all = Array.from({ length: 3 }, () => holder(folder, wait));
  await expect.poll(() => all.every((one) => one.stdout().includes("ready"))).toBe(true);
  writeFileSync(go, "");
  await expect.poll(() => all.filter((one) => one.stderr().includes("already running")).length).toBe(2);
  for (const one of all) one.child.stdin.end();
  const results = await Promise.all(all);
  expect(results.map(({ code, stdout }) => `${code} ${stdout.includes("holding")}`).sort()).toEqual([
    "0 true",
    "1 false",
    "1 false",
  ]);
  expect(readdirSync(folder)).toEqual(["go"]);
});

onLinux("a suspended run keeps its lock however long, and a killed one loses it at once", async () => {
  const { run, folder } = project();
  const first = holder(folder);
  await expect.poll(first.stdout).toContain("holding");
  first.child.kill("SIGSTOP");
  utimesSync(filesIn(locksIn(folder), "")[0], 1, 1);
  await expect(run(stop)).rejects.toThrow(`in process ${first.child.pid}`);
  first.child.kill("SIGKILL");
  await first;
  expect(await run(() => "ran")).toBe("ran");
});

onLinux("a later process with the dead owner's pid does not hold the lock", async () => {
  const { run, folder } = project();
  leaveLock(folder, { pid: process.ppid, startedAt: "1" }, 0);
  expect(await run(() => "ran")).toBe("ran");
  expect(readdirSync(folder)).toEqual([]);
});

onLinux("nor does a worker thread that was terminated", async () => {
  const { run, folder } = project();
  const source = `import(${JSON.stringify(join(root, "packages/core/dist/resume.js"))}).then(({ resumable }) =>
    resumable("id", () => new Promise(() => {
      setInterval(() => {}, 1000);
      require("node:worker_threads").parentPort.postMessage("holding");
    }), { folder: ${JSON.stringify(folder)} }));`;
  const worker = new Worker(source, { eval: true });
  await once(worker, "message");
  await expect(run(stop)).rejects.toThrow("already running");
  await worker.terminate();
  await expect.poll(() => run(() => "ran")).toBe("ran");
});

describe("where a process's start time is not known", () => {
  test("a pid that is not in use is dead", async () => {
    const ended = piped(["-e", ""]);
    await ended;
    const owner = { namespace: "here", pid: ended.child.pid, startedAt: "" };
    expect(livenessOf(owner, owner)).toBe("dead");
  });

  test("one that is in use holds the lock for ten minutes after its last sign of life", async () => {
    const { run, folder } = project();
    const { path } = leaveLock(folder, { pid: process.pid, startedAt: "" }, 300);
    await expect(run(stop)).rejects.toThrow("already running");
    utimesSync(path, 1, 1);
    expect(await run(() => "ran")).toBe("ran");
  });
});

describe("the lock of another container, whose pids mean nothing here,", () => {
  test("refuses a run while it is being renewed", async () => {
    const { run, folder } = project();
    const timer = setInterval(leaveLock(folder, { namespace: "other", startedAt: "1" }, 0).renew, 20);
    onTestFinished(() => clearInterval(timer));
    await expect(run(stop)).rejects.toThrow("of another container or machine");
  });

  test("is waited for until it is stale, and then taken", async () => {
    const { run, folder } = project();
    const { path } = leaveLock(folder, { namespace: "other" }, 9.7);
    expect(await run(() => existsSync(path))).toBe(false);
  });

  test("if taken from a run that only stood still, stops that run at its next step and keeps it off the record", async () => {
    const { failedRun, step, folder, record } = project();
    const first = holder(folder);
    await expect.poll(first.stdout).toContain("holding");
    first.child.kill("SIGSTOP");
    const stoppedAt = Date.now();
    // Its own file, as another container would see it.
    const [own] = filesIn(locksIn(folder), "");
    const { path, renew } = leaveLock(folder, { namespace: "other" }, 60);
    renameSync(own, path);
    renew();
    await failedRun(() => step("a"));
    // A run that has stood still for less than this has no reason to look.
    await expect.poll(() => Date.now() - stoppedAt).toBeGreaterThan(RENEW_MS);
    first.child.kill("SIGCONT");
    first.child.stdin.end();
    const { code, stdout, stderr } = await first;
    expect([code, stdout]).toEqual([1, "holding\n"]);
    expect(stderr).toContain('Another run of "id" took over');
    expect(record()).toBeDefined();
  });
});

test("a run renews its lock", async () => {
  const setInterval = vi.spyOn(timers, "setInterval");
  const { run, folder } = project();
  await run(async () => {
    const [path] = filesIn(locksIn(folder), "");
    utimesSync(path, 1, 1);
    const [renew] = setInterval.mock.calls.find(([, ms]) => ms === RENEW_MS);
    renew();
    expect(statSync(path).mtimeMs).toBeGreaterThan(1000);
  });
});
