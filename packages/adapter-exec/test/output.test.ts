import { PassThrough } from "node:stream";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { inPty, piped, script } from "../../../test-support/processes.ts";
import { exec } from "../src/index.ts";
import { TailBuffer } from "../src/output/tail-buffer.ts";
import { execSource, inTask, isRunning, killAtEnd, program, runProgram, runShell } from "./support.ts";

/** Runs `cat`, so that the test decides what the command prints, and when. */
function echoing(options = {}, before = (_task) => {}) {
  const input = new PassThrough();
  const task = inTask((t) => {
    before(t);
    return exec("cat", { input, ...options });
  });
  return { input, task };
}

describe.each([true, false])("lines, with nest: %s,", (nest) => {
  test("are logged as they come, whole across chunks", async () => {
    const { input, task } = echoing({ nest });
    const bytes = Buffer.from("\uFEFFfirst\n€uro\r\n\nlast");
    input.write(bytes.subarray(0, 10));
    await task.logged("first");
    input.end(bytes.subarray(10));
    expect((await task).value.stdout).toBe("first\n€uro\r\n\nlast");
    expect(task.logs()).toEqual(["first", "€uro", "", "last"]);
  });

  test.each([
    ["utf16le", Buffer.from("\uFEFFgrüß 😀\r\n", "utf16le"), "grüß 😀"],
    ["latin1", Buffer.from("grüß\x80\r\n", "latin1"), "grüß\x80"],
    ["utf8", Buffer.from([0x61, 0xff, 0x62, 13, 10]), "a\uFFFDb"],
    ["UTF-16BE", Buffer.from("\uFEFFgrüß 😀\r\n", "utf16le").swap16(), "grüß 😀"],
    ["windows-1252", Buffer.from([0x80, 0xfc, 13, 10]), "€ü"],
    ["cp437", Buffer.from([0x81, 0xe1, 0xb5, 0xff, 13, 10]), "üß╡\u00a0"],
    ["cp850", Buffer.from([0x81, 0xe1, 0xb5, 13, 10]), "üßÁ"],
    ["cp852", Buffer.from([0x9d, 0xa2, 0x64, 0xab, 13, 10]), "Łódź"],
    ["cp866", Buffer.from([0xa4, 0xa0, 13, 10]), "да"],
    ["shift_jis", Buffer.from([0x93, 0xfa, 0x96, 0x7b, 13, 10]), "日本"],
  ])("are decoded as %s", async (encoding, bytes, line) => {
    const { input, task } = echoing({ nest, encoding });
    input.write(bytes);
    await task.logged(line);
    input.end();
    expect((await task).value.stdout).toBe(`${line}\r\n`);
  });
});

test("a character in a multi-byte encoding is whole across chunks, and at the start of a tail", async () => {
  const { input, task } = echoing({ encoding: "shift_jis", maxBuffer: 6 });
  input.write(Buffer.from([0x61, 10, 0x93]));
  await task.logged("a");
  input.end(Buffer.from([0xfa, 0x96, 0x7b, 10, 0x96, 0x7b]));
  expect((await task).value).toMatchObject({ stdout: "\n本", truncated: true });
  expect(task.logs()).toEqual(["a", "日本", "本"]);
});

describe("encoding: buffer", () => {
  test("returns stdout as bytes and does not log it, while stderr stays text", async () => {
    const input = Buffer.from(Array.from({ length: 300_000 }, (_, index) => (index * index) % 251));
    const heard = [];
    const task = runShell("gzip; echo é >&2", {
      input,
      encoding: "buffer",
      onLine: (line) => heard.push(line),
    });
    const { stdout, stderr } = (await task).value;
    expect(gunzipSync(stdout).equals(input)).toBe(true);
    expect([stderr, task.logs(), heard]).toEqual(["é\n", ["é"], ["é"]]);
  });

  test("keeps a byte order mark, and gives an error bytes too", async () => {
    const input = Buffer.from([0xef, 0xbb, 0xbf, 0xff]);
    expect((await runShell("cat; exit 1", { input, encoding: "buffer" })).error.stdout).toEqual(input);
  });

  test("keeps the tail to the byte", async () => {
    const { value } = await runShell("printf €uro", { encoding: "buffer", maxBuffer: 4 });
    expect(value).toMatchObject({ stdout: Buffer.from([0xac, 0x75, 0x72, 0x6f]), truncated: true });
  });
});

describe("onLine", () => {
  test.each([true, false])("hears each line as it comes, with its stream (log: %s)", async (log) => {
    const heard = [];
    const input = new PassThrough();
    const task = runShell("echo one; read _; printf 'two\\r\\n\\nlast' >&2", {
      input,
      log,
      onLine: (...call) => heard.push(call.join("|")),
    });
    await expect.poll(() => heard).toEqual(["one|stdout"]);
    input.end("\n");
    await task;
    expect(heard).toEqual(["one|stdout", "two|stderr", "|stderr", "last|stderr"]);
  });

  test("hears a line whole that the log cuts, and no events", async () => {
    const lengths = [];
    const source = `await wrap("Inner", () => console.log("x".repeat(200_000)))`;
    await runProgram(source, { onLine: (line) => lengths.push(line.length) });
    expect(lengths).toEqual([200_000]);
  });

  const thrown = new Error("Bad line");
  const throwing = () => {
    throw thrown;
  };

  test.each([
    ["throws", throwing],
    ["rejects", async () => throwing()],
  ])("that %s ends the command, which rejects with that", async (_name, onLine) => {
    const task = runShell("echo pid $$; sleep 600", { onLine, reject: false });
    expect((await task).error).toBe(thrown);
    expect((await task.pids()).filter(isRunning)).toEqual([]);
  });

  test("hears nothing more once it has thrown, but the lines are still logged", async () => {
    const onLine = vi.fn(throwing);
    const task = runShell("printf 'a\\nb\\n'", { onLine });
    await task;
    expect([onLine.mock.calls.length, task.logs()]).toEqual([1, ["a", "b"]]);
  });

  test.each([
    ["on a last line with no newline", throwing],
    ["after the command has ended", () => new Promise((resolve) => setTimeout(resolve, 50)).then(throwing)],
  ])("that fails %s is no success", async (_name, onLine) => {
    expect((await runShell("printf last", { onLine })).error).toBe(thrown);
  });

  test("that never settles does not hold up a cancel", async () => {
    const task = runShell("printf last", { onLine: () => new Promise(() => {}) });
    await task.logged("last");
    task.cancel();
    expect((await task).error.name).toBe("AbortError");
  });
});

describe("log: false", () => {
  test.each([
    ["succeeds", "", {}],
    ["exits with a code that reject: false accepts", "exit 1", { reject: false }],
  ])("returns the output and shows none of it when the command %s", async (_name, end, options) => {
    const task = runShell(`echo out; printf '1%%\\r2%%' >&2; ${end}`, { log: false, ...options });
    expect((await task).value).toMatchObject({ stdout: "out\n", stderr: "1%\r2%" });
    expect([task.logs(), task.eventsOf("progress")]).toEqual([[], []]);
  });

  test("logs the end of stderr on a failure, with a mark for the rest, whatever maxBuffer is", async () => {
    const task = runShell("echo out; seq 100 >&2; exit 1", { log: false, maxBuffer: 0 });
    await task;
    const end = Array.from({ length: 19 }, (_, index) => String(82 + index));
    expect(task.logs()).toEqual(["... [81 earlier lines of stderr not logged]", ...end]);
  });

  test.each([
    [new DOMException("Too slow", "TimeoutError"), ["stuck"]],
    [new Error("Not needed"), []],
  ])("after a cancel by %s logs %j", async (reason, logs) => {
    const stop = new AbortController();
    const task = runShell("echo stuck >&2; sleep 600", {
      log: false,
      signal: stop.signal,
      onLine: () => stop.abort(reason),
    });
    await task;
    expect(task.logs()).toEqual(logs);
  });
});

test("output behind a process substitution is returned", async () => {
  const { value } = await inTask(() => exec("bash", ["-c", "exec > >(sleep 0.15; cat); echo result"]));
  // A machine that is slow enough may miss it, but must then say so.
  expect([value.stdout, value.truncated]).toBeOneOf([
    ["result\n", false],
    ["result\n", true],
    ["", true],
  ]);
});

test("an unfinished line is logged when the process exits", async () => {
  const { stderr } = await piped(
    program(
      `await exec("printf 'whole\\\\nhalf\\\\r'; sleep 600", { shell: true, onLine: () => setImmediate(process.exit) })`,
    ),
  );
  expect(stderr).toMatch(/│ .*: half/);
});

test("a line that stays unfinished shows as progress, and is then logged whole", async () => {
  const { input, task } = echoing();
  input.write("Starting on localhost");
  await expect.poll(() => task.eventsOf("progress").at(-1)?.message).toBe("Starting on localhost");
  input.end(": done\n");
  await task;
  expect([task.logs(), task.eventsOf("progress").at(-1).message]).toEqual([
    ["Starting on localhost: done"],
    undefined,
  ]);
});

test("a program that reads UTF-8 does not load the library for encodings", async () => {
  const { stdout } = await piped(
    program(`
      const session = new (await import("node:inspector")).Session();
      let isLoaded = false;
      session.connect();
      session.on("Debugger.scriptParsed", ({ params }) => { isLoaded ||= params.url.includes("adapter-exec/dist/chunks") });
      session.post("Debugger.enable");
      for (const encoding of [undefined, "UTF-8", "buffer", "cp437"]) {
        await exec("true", { encoding });
        console.log(isLoaded);
      }`),
  );
  expect(stdout).toBe("false\nfalse\nfalse\ntrue\n");
});

test("an overlong line is cut in the log, but returned whole", async () => {
  const task = runShell("cat", { input: `${"x".repeat(200_000)}\n` });
  expect((await task).value.stdout).toHaveLength(200_001);
  expect(task.logs()).toEqual([expect.stringMatching(/^x+ \.\.\. \[\d+ characters cut\]$/)]);
});

describe("maxBuffer", () => {
  test("keeps the tail, and neither fails the command nor thins the log", async () => {
    const task = runShell("seq 20000; echo short >&2", { maxBuffer: 12 });
    expect(await task).toEqual({
      value: { stdout: "19999\n20000\n", stderr: "short\n", exitCode: 0, truncated: true },
    });
    expect(task.logs()).toHaveLength(20_001);
  });

  test("keeps the most whole characters that fit", () => {
    const text = fc.array(fc.constantFrom("a", "é", "€", "😀"), { maxLength: 40 });
    fc.assert(
      fc.property(text, fc.nat(60), fc.integer({ min: 1, max: 70 }), (characters, limit, step) => {
        const bytes = Buffer.from(characters.join(""));
        const tail = new TailBuffer(limit);
        for (let at = 0; at < bytes.length; at += step) tail.write(bytes.subarray(at, at + step));
        const kept = [...characters];
        while (Buffer.byteLength(kept.join("")) > limit) kept.shift();
        expect([tail.text(), tail.truncated]).toEqual([kept.join(""), bytes.length > limit]);
      }),
      { seed: 1 },
    );
  });

  test.each(["utf16le", "utf-16be"])("keeps whole characters of %s, counted as UTF-8", async (encoding) => {
    const input = Buffer.from("a😀é€", "utf16le");
    if (encoding === "utf-16be") input.swap16();
    expect((await runShell("cat", { input, encoding, maxBuffer: 7 })).value.stdout).toBe("é€");
  });

  test.each([
    ["a result", "", "value"],
    ["an error", "; exit 1", "error"],
  ])("by default makes a cut stream of %s throw, and leaves the other", async (_name, end, kind) => {
    const task = runShell(`head -c ${2 ** 24 + 1} /dev/zero; echo short >&2${end}`, { log: false });
    const holder = (await task)[kind];
    expect(() => holder.stdout).toThrow(/stdout of head.*"maxBuffer".*"stdout"/);
    expect([holder.stderr, holder.truncated, task.eventsOf("warn")]).toEqual(["short\n", true, []]);
    expect(JSON.stringify(holder)).toContain('"truncated":true');
  });

  test("bounds memory", async () => {
    // Measured while the command still runs, and after a collection, so that only what is held counts.
    const source = program(`
      const onLine = (line) => {
        if (line !== "end") return;
        gc();
        gc();
        const { heapUsed, external } = process.memoryUsage();
        console.log(heapUsed + external);
        process.exit();
      };
      const script = "yes " + "x".repeat(999) + " | head -c 100000000; echo end; sleep 600";
      await wrap("Flood", () => exec(script, { shell: true, maxBuffer: 1000, onLine }), { mode: "quiet" });`);
    const { stdout } = await piped(["--expose-gc", ...source]);
    expect(Number(stdout)).toBeGreaterThan(0);
    expect(Number(stdout)).toBeLessThan(40e6);
  });
});

describe("a line that is redrawn", () => {
  test("shows beside the task's own progress until it is finished", async () => {
    const { input, task } = echoing({}, (t) => t.progress(3, 10, "own"));
    const shown = () => task.eventsOf("progress").at(-1);
    input.write("10%\r20%\r");
    await expect.poll(shown).toMatchObject({ done: 3, total: 10, message: "20%" });
    expect(task.logs()).toEqual([]);
    input.end("done\n");
    await task;
    expect(shown()).toMatchObject({ done: 3, total: 10, message: "own" });
    expect(task.logs()).toHaveLength(1);
  });

  test("is live in a terminal", async () => {
    const drawing = `exec("printf '\\\\rfetched 1\\\\rfetched 2' >&2; sleep 600", { shell: true })`;
    const pty = inPty(program(`await wrap("Fetch", () => ${drawing})`));
    await pty.waitFor(/Fetch +fetched 2/);
    expect(await pty.text()).not.toContain("fetched 1");
    pty.type("\x03");
    await pty.exited;
  });

  test("does not flood plain mode", async () => {
    const drawing = script(`
      for (let n = 1; n <= 200; n++) {
        process.stdout.write("\\rstep " + n);
        await new Promise((resolve) => setTimeout(resolve));
      }`);
    const { stderr } = await piped(program(`await wrap("Fetch", () => ${execSource(drawing)})`));
    expect(stderr).toContain("│ Fetch: step 200\n");
    expect(stderr.match(/step/g).length).toBeLessThan(15);
  });
});

describe("a grandchild that keeps the pipes open", () => {
  test("neither hangs the call nor cuts the output, and is left running", async () => {
    const task = runShell("sleep 600 & echo pid $!; seq 30000; printf end");
    const [pid] = await task.pids();
    killAtEnd(pid);
    expect((await task).value.stdout).toMatch(/\n30000\nend$/);
    expect((await task).value.truncated).toBe(true);
    expect(task.logs()).toHaveLength(30_002);
    expect(isRunning(pid)).toBe(true);
  });

  test("does not hang the call by talking on, nor keep the process alive", async () => {
    const command = "(while echo chatter; do sleep 0.02; done) & echo started";
    const { stdout, code } = await piped(
      program(`console.log((await exec(${JSON.stringify(command)}, { shell: true })).stdout)`),
    );
    expect(stdout).toContain("started");
    expect(code).toBe(0);
  });
});
