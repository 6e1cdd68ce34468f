import { PassThrough, Readable } from "node:stream";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { steady } from "../../../../test-support/emulator.ts";
import { inPty, piped, script } from "../../../../test-support/processes.ts";
import { configurePrompts, confirm, input } from "../../src/prompt/index.ts";
import { recorded, sink } from "../support.ts";

function answering(text) {
  const out = sink();
  return {
    options: { input: Readable.from([Buffer.from(text)], { objectMode: false }), output: out.stream },
    ...out,
  };
}

const program = (body) =>
  script(
    `import { group, main, wrap } from "tasklight"; import { confirm, input } from "tasklight/prompt"; ${body}`,
  );

describe("piped answers", () => {
  test("confirm takes the usual words in any case, and asks again otherwise", async () => {
    const words = ["y", "YES", "t", "True", " 1 ", "n", "No", "F", "false", "0"];
    const { options, lines } = answering(`maybe\n${words.join("\n")}`);
    const answers = [];
    for (const _ of words) answers.push(await confirm("Go?", options));
    expect(answers).toEqual([...Array(5).fill(true), ...Array(5).fill(false)]);
    expect(lines().slice(0, 3)).toEqual(["? Go? (y/n) maybe", "⚠ Please answer y or n", "? Go? (y/n) y"]);
  });

  test("defaults, choices, parse, validate and secret", async () => {
    const { options, lines } = answering("\nNein\nok\n\nx\n 42 \n p w \n");
    expect(await confirm("A", { ...options, default: true })).toBe(true);
    expect(await confirm("B", { ...options, choices: ["ja", "nein"] })).toBe(false);
    expect(await confirm("C", { ...options, choices: "ok/stop", parse: (text) => text === "ok" })).toBe(true);
    expect(await input("D", { ...options, default: "dee" })).toBe("dee");
    expect(await input("E", { ...options, validate: async (text) => /^\d+$/.test(text) || "Digits" })).toBe(
      "42",
    );
    expect(await input("F", { ...options, secret: true, default: "hidden" })).toBe(" p w ");
    expect(lines().map((line) => line.trim())).toEqual([
      ...["? A (Y/n) yes", "? B (ja/nein) Nein", "? C (ok/stop) ok", "? D (dee) dee"],
      ...["? E x", "⚠ Digits", "? E  42", "? F"],
    ]);
  });

  test("with nobody to ask: the default, or an error that names the question", async () => {
    expect(await confirm("A", { ...answering("").options, default: false })).toBe(false);
    expect(await input("B", { ...answering("unread\n").options, interactive: false, default: "b" })).toBe(
      "b",
    );
    await expect(input("Your name", answering("").options)).rejects.toThrow(
      /No answer to "Your name".*no default/,
    );
    await expect(confirm("Wipe?", { ...answering("nope\n").options, default: true })).rejects.toThrow(
      /refused/,
    );
  });

  test("in CI, an input that stays silent is nobody, even while a test's fake clock stands still", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    vi.stubEnv("CI", "true");
    expect(await confirm("A", { input: new PassThrough(), output: sink().stream, default: true })).toBe(true);
    vi.useRealTimers();
    expect(await confirm("B", answering("n\n").options)).toBe(false);
  });

  test("an abort ends a prompt, one that waits its turn, and one whose task timed out", async () => {
    const options = { input: new PassThrough(), output: sink().stream };
    const [first, second] = [new AbortController(), new AbortController()];
    const asked = [first, second].map(({ signal }) => input("Q", { ...options, signal }));
    second.abort("second");
    await expect(asked[1]).rejects.toBe("second");
    first.abort("first");
    await expect(asked[0]).rejects.toBe("first");
    await expect(recorded().wrap("t", () => input("Q", options), { timeout: 1 })).rejects.toThrow(
      /Timed out/,
    );
    expect([options.input.listenerCount("data"), options.input.readableFlowing]).toEqual([0, null]);
  });

  test.each([
    ["CRLF and a BOM", Buffer.from("\ufeffy\r\nJosé\r\nrest")],
    ["UTF-16", Buffer.from("\ufeffy\r\nJosé\r\n", "utf16le").swap16()],
    ["UTF-16", Buffer.from("\ufeffy\r\nJosé\r\n", "utf16le")],
  ])("real stdin with %s answers several prompts, and the program can read on", async (name, bytes) => {
    const { stdout } = await piped(
      program(
        `console.log(await confirm("A"), await input("B")); process.stdin.on("data", (rest) => console.log(String(rest)));`,
      ),
      { input: bytes },
    );
    expect(stdout).toBe(name === "UTF-16" ? "true José\n" : "true José\nrest\n");
  });

  test("the process exits although stdin stays open", async () => {
    const run = piped(program(`console.log(await confirm("A"), await confirm("B"));`));
    run.child.stdin.write("y\n");
    await expect.poll(run.stderr).toContain("? B");
    run.child.stdin.write("n\nunread\n");
    expect(await run).toMatchObject({ code: 0, stdout: "true false\n" });
  });
});

test("prompts take their defaults from configurePrompts, and a call beats them", async () => {
  onTestFinished(() => configurePrompts({ input: undefined, output: undefined, interactive: undefined }));
  const { stream, text } = sink();
  configurePrompts({ input: new PassThrough().end("n\n"), output: stream });
  configurePrompts({ interactive: false });
  expect([await confirm("A?", { default: true }), await confirm("B?", { interactive: true })]).toEqual([
    true,
    false,
  ]);
  expect(text()).toBe("? B? (y/n) n\n");
});

describe("in a terminal", () => {
  test("prompts from two parallel tasks take turns, and earlier keys do not answer", async () => {
    const run = inPty(
      program(`
        const go = new Promise((resolve) => process.once("SIGUSR2", resolve));
        const alive = setInterval(() => {}, 1000);
        await wrap("Both", async () => {
          const jobs = group();
          jobs.go("One", async (t) => { await go; t.succeed(String(await confirm("First?"))); });
          jobs.go("Two", async (t) => { await go; t.succeed((await input("Second?", { secret: true })).toUpperCase()); });
          await jobs.wait();
        });
        clearInterval(alive);
        console.log(process.stdin.isRaw, process.stdin.readableFlowing, process.stdin.listenerCount("data"));`),
    );
    await run.waitFor("Two");
    run.type("n\rstray");
    await expect.poll(() => run.writes.join("")).toContain("stray");
    run.child.kill("SIGUSR2");
    await run.waitFor("First?");
    expect(await run.lines()).toEqual(["n", "stray", "? First? (y/n)"]);
    run.type("y\r");
    await run.waitFor("Second?");
    run.type("hunter2\r");
    expect((await run.exited).exitCode).toBe(0);
    expect((await run.lines()).map(steady)).toEqual([
      ...["n", "stray", "✓ First?  yes", "✓ Second?  ***"],
      ...["✓ Both  T", "  ✓ One  true  T", "  ✓ Two  HUNTER2  T", "false null 0"],
    ]);
  });

  test("an answer takes the question's place, however it wrapped, and a refused one stays as it was typed", async () => {
    const run = inPty(
      program(`console.log("before");
        await input("Name", { default: "my-app" });
        await input("Port", { validate: async (text) => /^\\d+$/.test(text) || "Digits" });
        await confirm("Install?", { default: true });`),
      { columns: 20 },
    );
    // With its question, the first refused answer fills a row exactly.
    const exchange = [
      ["? Name", ""],
      ["? Port", "x".repeat(13)],
      [/Digits\n\? Port$/, "1".repeat(40)],
      ["? Install", ""],
    ];
    for (const [question, answer] of exchange) {
      await run.waitFor(question);
      run.type(`${answer}\r`);
    }
    await run.exited;
    expect(await run.lines()).toEqual([
      ...["before", "✓ Name  my-app", `? Port ${"x".repeat(13)}`, "⚠ Digits"],
      ...[`✓ Port  ${"1".repeat(40)}`, "✓ Install?  yes"],
    ]);
  });

  test("Ctrl-D takes the default", async () => {
    const run = inPty(program(`console.log(await input("Name", { default: "anon" }));`));
    await run.waitFor("Name");
    run.type("\x04");
    await run.exited;
    expect(await run.lines()).toEqual(["✓ Name  anon", "anon"]);
  });

  test.each([
    [`await confirm("Sure?")`, []],
    [
      `await wrap("Task", (t) => (t.rollback(() => t.warn("undone")), confirm("Sure?")))`,
      ["⊘ Task  canceled: Interrupted by SIGINT  T", "  warning: undone"],
    ],
  ])("Ctrl-C ends the process by its signal: %s", async (body, rest) => {
    const run = inPty(program(body));
    await run.waitFor("Sure?");
    run.type("\x03");
    expect((await run.exited).signal).toBe(2);
    expect((await run.lines()).map(steady)).toEqual(["? Sure? (y/n)", ...rest]);
  });

  test("a rollback can ask a question after Ctrl-C", async () => {
    const run = inPty(
      program(`await wrap("Task", (t) => {
        t.rollback(async () => t.warn("keep: " + (await confirm("Keep the files?"))));
        return new Promise(() => setInterval(() => {}, 1000));
      }, { grace: 0 });`),
    );
    await run.waitFor("Task");
    run.type("\x03");
    await run.waitFor("Keep the files?");
    run.type("y\r");
    expect((await run.exited).signal).toBe(2);
    expect(await run.text()).toContain("keep: true");
  });
});
