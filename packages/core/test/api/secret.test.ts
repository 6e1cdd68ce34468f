import { PassThrough } from "node:stream";
import { inspect, stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { LineSplitter } from "../../src/adapter/index.ts";
import { createRunner, secret } from "../../src/index.ts";
import { createLogger } from "../../src/log/index.ts";
import { input } from "../../src/prompt/index.ts";
import { recorder } from "../../src/testing/index.ts";
import { emulator, onTerminal, recorded, rejection, sink } from "../support.ts";

// Nothing else in the output has these letters, so any four of them in a row are a leak.
const value = fc
  .string({ unit: fc.constantFrom(...'QZXJ/+ "\\é'), minLength: 6, maxLength: 30 })
  .map((text) => `Q${text}Z`);
const forms = {
  plain: (text) => text,
  url: encodeURIComponent,
  query: (text) => `${new URLSearchParams({ k: text })}`.slice(2),
  json: (text) => JSON.stringify(text).slice(1, -1),
  inspected: (text) => inspect(text).slice(1, -1),
  coloured: (text) => [...text].join("\x1b[1m"),
};

const ways = {
  title(t, text) {
    t.title = text;
  },
  log: (t, text) => t.log(text),
  warn: (t, text) => t.warn(text),
  status: (t, text) => t.status(text),
  stage: (t, text) => t.stage(text),
  progress: (t, text) => t.progress(0.5, text),
  fields: (t, text) => t.fields({ [text]: text }),
  table: (t, text) => t.table(text, [text, "b"], [[text, text]]).add([text]),
  message: (t, text) => t.skip(text),
  error: (t, text) => t.hint(text) ?? t.fail(new Error(text, { cause: text })),
  chunks(t, text, size) {
    const [stream, bytes] = [t.writable(), Buffer.from(text)];
    const step = Math.max(size, bytes.length > 1000 ? 9973 : 1);
    for (let at = 0; at < bytes.length; at += step) stream.write(bytes.subarray(at, at + step));
  },
};

test("no part of a secret reaches any output, wherever it stands and however it is cut or chunked", async () => {
  const scenario = fc.record({
    text: value,
    form: fc.constantFrom(...Object.keys(forms)),
    way: fc.constantFrom(...Object.keys(ways), "logger"),
    mode: fc.constantFrom("tty", "plain", "brief", "verbose", "json"),
    // Around the edge of a narrow screen, and of the longest line.
    before: fc.oneof({ weight: 9, arbitrary: fc.nat(40) }, fc.integer({ min: 65_470, max: 65_536 })),
    chunk: fc.integer({ min: 1, max: 9 }),
  });
  const property = fc.asyncProperty(scenario, async ({ text, form, way, mode, before, chunk }) => {
    const [out, file, seen, heard] = [sink(), sink(), recorder(), []];
    Object.assign(out.stream, { isTTY: true, columns: 30, rows: 10 });
    const hooks = {
      onLog: (line) => heard.push(line),
      onFinish: ({ error: _, ...summary }) => heard.push(summary),
    };
    const { wrap } = createRunner({
      ...hooks,
      mode,
      stream: out.stream,
      logFile: file.stream,
      plugins: [seen],
      recap: true,
      signals: false,
    });
    const line = `${".".repeat(before)}${forms[form](secret(text))}${".".repeat(50)}`;
    const logger = createLogger({ stream: out.stream });
    const act =
      ways[way] ?? (() => logger.with({ line }).info(line) ?? logger.table(["a", "b"], [[line, line]]));
    await wrap("task", (t) => act(t, line, chunk)).catch(() => {});
    const everything = stripVTControlCharacters(
      out.text() + file.text() + JSON.stringify([seen.events, heard]).replaceAll("\\u001b", "\x1b"),
    );
    const shown = stripVTControlCharacters(forms[form](text));
    for (let at = 0; at + 4 <= shown.length; at++) {
      const part = shown.slice(at, at + 4);
      if (/[QZXJé].*[QZXJé]/.test(part)) expect(everything.includes(part), part).toBe(false);
    }
    if (before < 100) expect(everything).toContain("***");
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 300),
  });
});

test("it is found inside base64 at any offset, and line by line", async () => {
  const token = secret("tok_4f9a8b7c6d5e?>~");
  secret("-----BEGIN KEY-----\n  MIIEvQIBADAN\n}\n");
  const { wrap, seen } = recorded();
  await wrap("A", (t) => {
    for (const user of ["a:", "ab:", "abc:"]) t.log(Buffer.from(`${user}${token}!`).toString("base64"));
    t.log(Buffer.from(token).toString("base64url"));
    t.log("key MIIEvQIBADAN }");
    t.log({ big: `${"x".repeat(9990)}${token}` });
  });
  const { logs } = seen.summaries[0];
  for (const line of logs.slice(0, 4)) expect(line).toMatch(/^.{0,6}\*\*\*.{0,4}$/);
  expect([logs[4], logs[5].includes("tok_")]).toEqual(["key *** }", false]);
});

test("what the program gets back is untouched, and the format's own words stay", async () => {
  const [token, state] = [secret("s3cr3t-value"), secret("failed")];
  const { wrap, seen } = recorded();
  const error = new Error(token);
  expect(await wrap(token, (t) => t.fields({ pin: Number(secret("987654")) }) ?? t.title)).toBe(token);
  expect((await rejection(wrap("B", (t) => t.fail(error)))).message).toBe(token);
  expect(seen.summaries).toMatchObject([{ title: "***", fields: { pin: "***" } }, { state }]);
});

test("lines that were logged before it was registered are masked when a failure shows them", async () => {
  const { start, shown } = onTerminal();
  const task = start("Login late-token-1");
  task.log("got late-token-1");
  secret("late-token-1");
  task.fail(new Error("no"));
  expect(await shown()).toEqual(["✗ Login ***  T", "  │ got ***", "  no"]);
});

test("a progress bar that stops inside a secret shows none of it", () => {
  const redraws = [];
  secret("bar-token-77");
  new LineSplitter(() => {}, { onRedraw: (text) => redraws.push(text) }).write("\rusing bar-tok");
  expect(redraws).toEqual(["using ***"]);
});

test("a secret answer is registered", async () => {
  const answer = await input("Token", {
    secret: true,
    input: new PassThrough().end("typed-token\n"),
    output: sink().stream,
  });
  const term = emulator();
  createLogger({ stream: term.stream, prefix: "" }).info(answer);
  expect([answer, await term.text()]).toEqual(["typed-token", "***"]);
});

test("nothing is passed over, a short value gets one notice, and a wrong one is refused unseen", () => {
  const write = vi.spyOn(process.stderr, "write").mockImplementation(() => true);
  expect([undefined, "", "abc", "ab"].map((each) => secret(each))).toEqual([undefined, "", "abc", "ab"]);
  expect(write.mock.calls).toEqual([[expect.stringContaining("fewer than 4 characters"), expect.anything()]]);
  expect(() => secret(123456)).toThrow(/^Invalid secret: expected a string, got '?a number'?$/);
});
