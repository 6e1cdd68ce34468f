import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  chmodSync,
  createWriteStream,
  existsSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { PassThrough, Writable } from "node:stream";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { service } from "tasklight";
import { describe, expect, test } from "vitest";
import { piped, tempFolder } from "../../../test-support/processes.ts";
import { exec } from "../src/index.ts";
import { inTask, isRunning, program, runNode, runShell } from "./support.ts";

const numbers = (count) => Array.from({ length: count }, (_, index) => `${index + 1}\n`).join("");
const digest = (bytes) => createHash("sha1").update(bytes).digest("hex");

const runNested = (redirect, stdout) =>
  runShell(`"$NODE" --input-type=module -e "$SOURCE" ${redirect}`, {
    stdout,
    env: { NODE: process.execPath, SOURCE: program(`await wrap("Inner", () => console.log("data"))`).at(-1) },
  });

/** A stream that takes nothing until `resume` is called. */
function stalledStream() {
  const chunks = [];
  const { promise, resolve } = deferred();
  const stream = new Writable({
    highWaterMark: 1,
    write(chunk, _encoding, done) {
      chunks.push(chunk);
      promise.then(done);
    },
  });
  return Object.assign(stream, { resume: resolve, text: () => Buffer.concat(chunks).toString() });
}

function deferred() {
  let resolve;
  const promise = new Promise((given) => {
    resolve = () => given();
  });
  return { promise, resolve };
}

describe("stdout as a path", () => {
  test.each([
    ["a path", (path) => path],
    ["a file URL", pathToFileURL],
  ])("%s gets every byte, and none is logged or returned", async (_name, targetFor) => {
    const path = join(tempFolder(), "out");
    const source = `process.stdout.write(Buffer.alloc(3e6, Buffer.from([0, 255, 13, 10, 239, 187, 191]))); console.error("note")`;
    const task = runNode(source, { stdout: targetFor(path), maxBuffer: 100 });
    expect((await task).value).toEqual({ stdout: "", stderr: "note\n", exitCode: 0, truncated: false });
    expect(digest(readFileSync(path))).toBe(
      digest(Buffer.alloc(3e6, Buffer.from([0, 255, 13, 10, 239, 187, 191]))),
    );
    expect([task.logs(), task.eventsOf("warn")]).toEqual([["note"], []]);
  });

  test("that cannot be opened starts nothing", async () => {
    const cwd = tempFolder();
    const { error } = await runShell("touch started", { cwd, stdout: join(cwd, "missing", "out") });
    expect([error.message, error.code]).toEqual(["Could not write the output of touch ...", "ENOENT"]);
    expect(existsSync(join(cwd, "started"))).toBe(false);
  });

  test.runIf(process.platform === "linux")("on a full disk fails a command that exits with 0", async () => {
    expect((await runShell("echo short", { stdout: "/dev/full" })).error.code).toBe("ENOSPC");
  });

  /** A folder in which `backup` holds "old". */
  function withBackup() {
    const cwd = tempFolder();
    const stdout = join(cwd, "backup");
    writeFileSync(stdout, "old");
    return { cwd, stdout, read: (name = "backup") => readFileSync(resolve(cwd, name), "utf8") };
  }

  test.each([undefined, () => {}])(
    "is whole after a failure, whose error names the partial file (%#)",
    async (onLine) => {
      const { stdout, read } = withBackup();
      const { error } = await runShell("seq 50000; exit 3", { stdout, onLine });
      expect([error.exitCode, read(), read(error.partialFile)]).toEqual([3, "old", numbers(50000)]);
      expect(error.message).toBe(`seq ... exited with code 3. Its output so far is in ${error.partialFile}`);
    },
  );

  test("under reject: false, is replaced after any exit code but not after a signal", async () => {
    const { stdout, read } = withBackup();
    await runShell("echo half; kill -9 $$", { stdout, reject: false });
    expect(read()).toBe("old");
    await runShell("echo differs; exit 1", { stdout, reject: false });
    expect(read()).toBe("differs\n");
  });

  test("is whole, with nothing beside it, if the command cannot start", async () => {
    const { cwd, stdout, read } = withBackup();
    const { error } = await inTask(() => exec("no-such-program", { stdout }));
    expect([error.partialFile, read(), readdirSync(cwd)]).toEqual([undefined, "old", ["backup"]]);
  });

  test("is whole after a cancel, and a warning names the partial file", async () => {
    const { stdout, read } = withBackup();
    const task = runShell("echo half; echo ready >&2; sleep 600", { stdout });
    await task.logged("ready");
    task.cancel();
    await task;
    expect([read(), read(task.eventsOf("warn")[0].message.split(" is in ")[1])]).toEqual(["old", "half\n"]);
  });

  test("has no partial file left beside it once a retry has succeeded", async () => {
    const { cwd, stdout, read } = withBackup();
    let attempt = 0;
    await inTask(() => exec(`echo ${++attempt}; [ ${attempt} = 3 ]`, { shell: true, stdout }), {
      retry: { times: 2, delay: 0 },
    });
    expect([read(), readdirSync(cwd)]).toEqual(["3\n", ["backup"]]);
  });

  test("is whole if the disk has filled up, though the command exits with 0", async () => {
    const { stdout, read } = withBackup();
    const result = await piped(
      program(`
        (await import("node:fs")).default.statfsSync = () => ({ blocks: 1, bavail: 0 });
        (await import("node:module")).syncBuiltinESMExports();
        await exec("echo", { stdout: ${JSON.stringify(stdout)} }).catch((error) => console.log(error.code));`),
    );
    expect([result.stdout, read()]).toEqual(["ENOSPC\n", "old"]);
  });

  test("keeps its mode, and can be the command's own input", async () => {
    const { cwd, stdout, read } = withBackup();
    chmodSync(stdout, 0o640);
    await runShell("tr a-z A-Z < backup", { cwd, stdout });
    expect([read(), statSync(stdout).mode & 0o777, readdirSync(cwd)]).toEqual(["OLD", 0o640, ["backup"]]);
  });

  test("keeps a symbolic link, also to no file, and a hard link", async () => {
    const { cwd, stdout, read } = withBackup();
    linkSync(stdout, join(cwd, "hard"));
    for (const target of ["backup", "new"]) {
      const link = join(cwd, `to-${target}`);
      symlinkSync(target, link);
      await runShell("echo 1", { stdout: link });
      expect([read(target), lstatSync(link).isSymbolicLink()]).toEqual(["1\n", true]);
    }
    expect([read("hard"), readdirSync(cwd).length]).toEqual(["1\n", 5]);
  });

  test("is written in place by a service", async () => {
    const { stdout, read } = withBackup();
    const serve = () => exec("echo live; echo up >&2; sleep 600", { shell: true, stdout });
    expect((await inTask(() => service("API", serve, { ready: /up/ }).then(() => read()))).value).toBe(
      "live\n",
    );
  });

  test("that is /dev/stdout is not replaced, though it leads to a file", async () => {
    const { stdout, read } = withBackup();
    const source = program(`await exec("echo", ["new"], { stdout: "/dev/stdout" })`);
    const { ino } = statSync(stdout);
    await piped(["-c", '"$@" > "$0"', stdout, process.execPath, ...source], { command: "sh" });
    expect([read(), statSync(stdout).ino]).toEqual(["new\n", ino]);
  });

  test("that is a named pipe waits for a reader, but no longer than the time-out", async () => {
    const stdout = join(tempFolder(), "fifo");
    execFileSync("mkfifo", [stdout]);
    const { stdout: printed } = await piped(
      program(
        `await exec("true", { stdout: ${JSON.stringify(stdout)}, timeout: 50 }).catch((error) => console.log(error.timedOut))`,
      ),
    );
    expect(printed).toBe("true\n");
    const [writer, reader] = await Promise.all([
      runShell("seq 50000", { stdout }),
      runShell(`cat ${stdout}`, { log: false }),
    ]);
    expect([writer.value.exitCode, reader.value.stdout]).toEqual([0, numbers(50000)]);
  });

  test("is also logged with log: true, up to binary data", async () => {
    const path = join(tempFolder(), "out");
    const task = runShell("printf 'one\\ntwo\\0three\\nfour\\n'", { stdout: path, log: true });
    await task;
    expect(readFileSync(path, "utf8")).toBe("one\ntwo\0three\nfour\n");
    expect(task.logs()).toEqual(["one", "[binary output not logged]"]);
  });

  test.each([undefined, true])("gets all that Node prints before process.exit (log: %s)", async (log) => {
    const path = join(tempFolder(), "out");
    const task = runNode(`console.log("${"x".repeat(999)}\\n".repeat(9000) + "last"); process.exit(0)`, {
      stdout: path,
      log,
    });
    await task;
    expect(readFileSync(path).length).toBe(9_000_005);
    expect([task.logs().length, task.logs().at(-1)]).toEqual(log ? [9001, "last"] : [0, undefined]);
  });

  test("gets what a process that was left behind writes later", async () => {
    const cwd = tempFolder();
    const stdout = join(cwd, "out");
    const script = "(until [ -e go ]; do sleep 0.02; done; echo late) 2>&- &";
    const task = runShell(script, { cwd, stdout, log: true });
    await task;
    writeFileSync(join(cwd, "go"), "");
    await expect.poll(() => readFileSync(stdout, "utf8")).toBe("late\n");
    expect(task.eventsOf("warn")).toEqual([]);
  });

  test.runIf(process.platform === "linux")(
    "is logged as it grows, and again once it is emptied",
    async () => {
      const cwd = tempFolder();
      const script = "echo one; until [ -e go ]; do sleep 0.02; done; echo a longer line > /dev/stdout";
      const task = runShell(script, { cwd, stdout: join(cwd, "out"), log: true });
      await task.logged("one");
      writeFileSync(join(cwd, "go"), "");
      await task;
      expect(task.logs()).toEqual(["one", "a longer line"]);
    },
  );

  test("can ask for a mask that stderr needs at once", async () => {
    const script = "echo ::add-mask::from-a-file-1234; echo got from-a-file-1234 >&2; exec sleep 600";
    await runShell(script, { stdout: join(tempFolder(), "out"), log: true }).logged("got ***");
  });

  test.runIf(process.platform === "linux").each([
    ["", "Task: succeeded\n  Inner: succeeded"],
    ["2>&1", "Task: succeeded"],
    ["2>&1 | cat", "Task: succeeded"],
  ])("has none of the events of a nested program: %j", async (redirect, tree) => {
    const path = join(tempFolder(), "out");
    const task = runNested(redirect, path);
    await task;
    const text = readFileSync(path, "utf8");
    expect(text).toMatch(redirect ? /^.*Inner: started\ndata\n.*Inner: done.*\n$/ : /^data\n$/);
    expect(task.tree()).toBe(tree);
  });
});

describe("stdout as a stream", () => {
  test("has none of the events of a nested program", async () => {
    const stdout = new PassThrough();
    const task = runNested("2>&1", stdout);
    await task;
    expect([String(stdout.read()), task.tree()]).toEqual(["data\n", "Task: succeeded\n  Inner: succeeded"]);
  });

  test.each([undefined, true])(
    "warns if a process that was left behind may write more (log: %s)",
    async (log) => {
      const task = runShell("sleep 600 2>&- & echo pid $! >&2", { stdout: new PassThrough(), log });
      const { value } = await task;
      process.kill((await task.pids())[0]);
      expect(value.truncated).toBe(true);
      expect(task.eventsOf("warn")[0].message).toMatch(/holds its stdout open/);
    },
  );

  const pipeline = (first, second, path) =>
    inTask(() => {
      const pipe = new PassThrough();
      return Promise.allSettled([
        exec(first, { shell: true, stdout: pipe }),
        exec(second, { shell: true, input: pipe, stdout: path }),
      ]);
    });

  test("feeds another command", async () => {
    const path = join(tempFolder(), "out.gz");
    const { value } = await pipeline("seq 300000", "gzip", path);
    expect(value.map(({ status }) => status)).toEqual(["fulfilled", "fulfilled"]);
    expect(digest(gunzipSync(readFileSync(path)))).toBe(digest(numbers(300000)));
  });

  test.each([
    ["fails", "seq 1000; exit 2"],
    ["is killed", "seq 1000; kill -KILL $$"],
  ])("fails its reader if the command %s", async (_name, first) => {
    const [writer, reader] = (await pipeline(first, "gzip", join(tempFolder(), "out"))).value;
    expect(reader.reason.message).toBe("Could not read the input for gzip");
    expect(reader.reason.cause).toBe(writer.reason);
  });

  test("ends the command if its reader leaves", async () => {
    const [writer, reader] = (await pipeline("yes", "head -1", join(tempFolder(), "out"))).value;
    expect([writer.reason.message, reader.status]).toEqual([
      "Could not write the output of yes",
      "fulfilled",
    ]);
  });

  test("ends the command if its reader cannot start", async () => {
    const pipe = new PassThrough();
    const { value } = await inTask(() =>
      Promise.allSettled([exec("yes", { stdout: pipe }), exec("no-such-program", { input: pipe })]),
    );
    expect(value.map(({ reason }) => reason.message)).toEqual([
      "Could not write the output of yes",
      expect.stringContaining("Could not start"),
    ]);
  });

  test.runIf(process.platform === "linux")("rejects first with the reader's own failure", async () => {
    const { error } = await inTask(() => {
      const pipe = new PassThrough();
      return Promise.all([exec("yes", { stdout: pipe }), exec("cat", { input: pipe, stdout: "/dev/full" })]);
    });
    expect([error.command, error.code]).toEqual(["cat", "ENOSPC"]);
  });

  test("is destroyed if the command cannot start, and cannot be used again", async () => {
    const stdout = new PassThrough();
    const { error } = await inTask(() => exec("no-such-program", { stdout }));
    expect(stdout.errored).toBe(error);
    expect((await runShell("echo again", { stdout })).error.cause).toBe(error);
  });

  test("that was ended is refused", async () => {
    const stdout = createWriteStream(join(tempFolder(), "out"));
    await runShell("echo one", { stdout });
    expect((await runShell("echo two", { stdout })).error.cause.message).toMatch(/Make a new one/);
  });

  test("fails the call if it cannot be ended", async () => {
    const refusal = new Error("The upload was refused");
    const stdout = new Writable({
      write: (_chunk, _encoding, done) => done(),
      final: (done) => done(refusal),
    });
    expect((await runShell("echo one", { stdout })).error.cause).toBe(refusal);
  });

  test("that stalls after the command has exited is still under the time-out", async () => {
    expect((await runShell("echo one", { stdout: stalledStream(), timeout: 200 })).error.timedOut).toBe(true);
  });

  test("holds the command back, and a time-out still ends it", async () => {
    const stdout = stalledStream();
    const task = runShell("echo pid $$ >&2; exec yes", { stdout, timeout: 600 });
    await expect.poll(() => stdout.writableLength).toBeGreaterThan(0);
    // Meanwhile, a pipe that was not paused would be read many times.
    for (let turn = 0; turn < 3; turn++) await runShell("true");
    expect(stdout.writableLength).toBeLessThan(2 ** 20);
    expect((await task).error.timedOut).toBe(true);
    expect((await task.pids()).filter(isRunning)).toEqual([]);
    expect(stdout.destroyed).toBe(true);
  });

  test.each([false, true])("that is slow loses nothing after the exit (realPipes: %s)", async (realPipes) => {
    const stdout = stalledStream();
    const task = runShell("echo first; read _; seq 9000; echo pid $$ >&2", {
      stdout,
      realPipes,
      input: (async function* () {
        await expect.poll(stdout.text).toBe("first\n");
        yield "\n";
      })(),
    });
    const [pid] = await task.pids();
    await expect.poll(() => isRunning(pid)).toBe(false);
    // A command that leaves its pipes open takes as long as `exec` ever waits for late output.
    const witness = runShell("(while echo; do sleep 0.1; done) & echo pid $!");
    await witness;
    process.kill((await witness.pids())[0]);
    stdout.resume();
    expect((await task).value.truncated).toBe(false);
    expect(stdout.text()).toBe(`first\n${numbers(9000)}`);
  });

  test("gets an unfinished line while the command waits", async () => {
    const stdout = new PassThrough();
    runShell("printf 'Your name: t'; sleep 600", { stdout });
    let text = "";
    stdout.on("data", (chunk) => {
      text += chunk;
    });
    await expect.poll(() => text).toBe("Your name: t");
  });
});

describe("process.stdout", () => {
  test("is left open, and its lines are marked as printed", async () => {
    const { stdout, stderr } = await piped(
      program(`
        const run = (script) => exec(script, { shell: true, stdout: process.stdout, log: true });
        await wrap("Both", async () => { await run("echo one; exit 1").catch(() => {}); await run("echo two"); }, { mode: "json" });`),
    );
    const logs = stderr.match(/.*"type":"log".*/g).map((line) => JSON.parse(line));
    expect(stdout).toBe("one\ntwo\n");
    expect(logs).toMatchObject([
      { message: "one", printed: true },
      { message: "two", printed: true },
    ]);
  });

  test("ends the command when its reader leaves", async () => {
    const run = piped(
      program(`await exec("yes", { stdout: process.stdout }).catch((error) => console.error(error.code))`),
    );
    run.child.stdout.once("data", () => run.child.stdout.destroy());
    const { code, stderr } = await run;
    expect([code, stderr.trimEnd().split("\n").at(-1)]).toEqual([0, "EPIPE"]);
  });
});

describe("output that is cut at maxBuffer", () => {
  test.each([[{ log: false }], [{ encoding: "buffer" }]])(
    "warns if it was not logged: %j",
    async (options) => {
      const task = runShell("seq 1000", { maxBuffer: 1000, ...options });
      await task;
      expect(task.eventsOf("warn").map(({ message }) => message)).toEqual([
        expect.stringMatching(/last 1,000 bytes.*"maxBuffer".*"stdout"/),
      ]);
    },
  );

  test.each([[{ maxBuffer: 1000 }], [{ maxBuffer: 0, log: false }]])(
    "is no loss with %j",
    async (options) => {
      const task = runShell("seq 1000", options);
      expect([(await task).value.truncated, task.eventsOf("warn")]).toEqual([true, []]);
    },
  );
});

test.each([
  [{ stdout: 1 }, /Invalid stdout: expected a path or a writable stream/],
  [{ stdout: "inherit" }, /process\.stdout/],
  [{ stdout: "out", interactive: true }, /Invalid stdout/],
  [{ stdout: "out", secret: true }, /Invalid secret/],
  [{ secret: true, interactive: true }, /Invalid secret/],
  [{ stdin: "open", input: "" }, /Invalid stdin/],
  [{ stdin: "pipe" }, /Invalid stdin: expected one of empty, open, inherit/],
])("%j is refused", (options, message) => {
  expect(() => exec("true", options)).toThrow(message);
});
