import { PassThrough } from "node:stream";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inPty, piped, script } from "../../../test-support/processes.ts";
import { exec } from "../src/index.ts";
import { TailBuffer } from "../src/output/tail-buffer.ts";
import { execSource, inTask, isRunning, killAtEnd, program, runNode, runShell, STAY } from "./support.ts";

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
    ["latin1", Buffer.from("grüß\r\n", "latin1"), "grüß"],
    ["utf8", Buffer.from([0x61, 0xff, 0x62, 13, 10]), "a\uFFFDb"],
  ])("are decoded as %s", async (encoding, bytes, line) => {
    const { input, task } = echoing({ nest, encoding });
    input.write(bytes);
    await task.logged(line);
    input.end();
    expect((await task).value.stdout).toBe(`${line}\r\n`);
  });
});

test("an overlong line is cut in the log, but returned whole", async () => {
  const task = runNode("console.log('x'.repeat(200_000))");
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

  test.each(["utf8", "utf16le"])("keeps the most whole characters that fit, in %s", (encoding) => {
    const text = fc.array(fc.constantFrom("a", "é", "€", "😀"), { maxLength: 40 });
    fc.assert(
      fc.property(text, fc.nat(60), fc.integer({ min: 1, max: 70 }), (characters, limit, step) => {
        const bytes = Buffer.from(characters.join(""), encoding);
        const tail = new TailBuffer(limit);
        for (let at = 0; at < bytes.length; at += step) tail.write(bytes.subarray(at, at + step));
        const kept = [...characters];
        while (Buffer.byteLength(kept.join(""), encoding) > limit) kept.shift();
        expect([tail.text(encoding), tail.truncated]).toEqual([kept.join(""), bytes.length > limit]);
      }),
    );
  });

  test("bounds memory", async () => {
    const { stdout } = await piped(
      program(`
        const line = "x".repeat(999);
        const flood = () => exec("yes " + line + " | head -c 500000000", { shell: true, maxBuffer: 1000 });
        await wrap("Flood", flood, { mode: "quiet" });
        console.log(process.resourceUsage().maxRSS * 1024);`),
    );
    expect(Number(stdout)).toBeGreaterThan(0);
    expect(Number(stdout)).toBeLessThan(300e6);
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
    const drawing = script(`process.stderr.write("\\rfetched 1\\rfetched 2"); ${STAY}`);
    const pty = inPty(program(`await wrap("Fetch", () => ${execSource(drawing)})`));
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
    const task = runShell("sleep 600 & echo pid $!; seq 100000; printf end");
    const [pid] = await task.pids();
    killAtEnd(pid);
    expect((await task).value.stdout).toMatch(/\n100000\nend$/);
    expect(task.logs()).toHaveLength(100_002);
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
