import { PassThrough } from "node:stream";
import { expect, onTestFinished, test } from "vitest";
import { batch, createLogger, stageWriter, symbols } from "../../src/log/index.ts";
import { configurePrompts, confirm } from "../../src/prompt/index.ts";
import { onTerminal, sink } from "../support.ts";

function logger(options) {
  const out = sink();
  return { ...out, log: createLogger({ stream: out.stream, errorStream: out.stream, ...options }) };
}

test("the level can be read, and blank lines and unfinished text follow it", () => {
  const { log, text } = logger({ level: "warn" });
  const child = log.with({});
  log.blank();
  log.write("unseen");
  log.blank("error");
  log.configure({ level: "info" });
  log.write("Checking\x1b[2J... ");
  log.write("ok\n");
  expect([child.level, text()]).toEqual(["info", "\nChecking... ok\n"]);
});

test("unfinished text stays one line beside a live task", async () => {
  const { start, term, shown } = onTerminal();
  const [task, other] = [start("task"), start("other")];
  const log = createLogger({ stream: term.stream });
  log.write("Checking... ");
  other.succeed();
  log.write("ok\n");
  task.stop();
  expect(await shown()).toEqual(["✓ other  T", "Checking... ok"]);
});

test("animate draws live lines on a stream that is no terminal", () => {
  const { log, text } = logger({ animate: true });
  const line = log.live("one");
  line.update({ message: "two" });
  line.end();
  expect(text()).toMatch(/\x1b\[\?2026h.*one.*two.*two\n/s);
});

test("a batch lists its lines, updates each its own way, and lets go of them", () => {
  const { log } = logger();
  const lines = [log.live("a"), log.live("b")];
  const all = batch(...lines);
  all.update((line, index) => (index === 1 ? { message: `${line.state.message}!` } : undefined));
  expect(all.lines).toEqual(lines);
  all.clear();
  all.update({ message: "gone" });
  expect([all.size, ...lines.map(({ state }) => state.message)]).toEqual([0, "a", "b!"]);
});

test("a logger styles text by its own settings", () => {
  const [{ style }, plain] = [logger({ color: true }).log, logger().log.style];
  expect([style.italic("a"), style.underline("a"), style.color("a", "default"), plain.italic("a")]).toEqual([
    "\x1b[3ma\x1b[23m",
    "\x1b[4ma\x1b[24m",
    "\x1b[39ma\x1b[39m",
    "a",
  ]);
  expect([style.color("a", "008080"), style.color("a", "f00")]).toEqual([
    style.color("a", "#008080"),
    style.color("a", "#ff0000"),
  ]);
  expect(symbols.chevronLeft + symbols.chevronRight + symbols.triangleLeft + symbols.triangleRight).toBe(
    "❮❯◀▶",
  );
});

test("a theme may colour text by kind, the prefix, and debug", () => {
  const theme = { text: { warn: "magenta" }, prefix: "blue", debug: "cyan" };
  const { log, lines } = logger({ color: true, level: "debug", theme });
  log.warn("w");
  log.debug("d");
  log.configure({ prefix: "app" });
  log.error("e");
  expect(lines()).toEqual([
    "\x1b[33m⚠\x1b[39m \x1b[35mw\x1b[39m",
    "\x1b[36m•\x1b[39m \x1b[36md\x1b[39m",
    "\x1b[34mapp\x1b[39m e",
  ]);
  expect(() => createLogger({ theme: { text: { loud: "red" } } })).toThrow(/theme\.text\.loud/);
});

test("a stageWriter tells whether it has written, and after a reset the next title is the first", () => {
  const { stream, text } = sink();
  const writer = stageWriter(stream);
  const states = [writer.hasWritten];
  writer.write("🚀 One\n");
  states.push(writer.hasWritten);
  writer.reset();
  states.push(writer.hasWritten);
  writer.write("🚀 Two\n🚀 Three\n");
  expect([states, text()]).toEqual([[false, true, false], "🚀 One\n🚀 Two\n\n🚀 Three\n"]);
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

test("write inside a step is indented, and its lines stay whole beside live rows", async () => {
  const { start, term, shown } = onTerminal();
  const task = start("task");
  const log = createLogger({ stream: term.stream });
  const step = log.step("Build");
  log.write("Checking... ");
  log.write("ok\n\ntwo\nthree");
  log.info("message");
  log.write("unfinished");
  step.end();
  log.write("outside\n");
  task.stop();
  expect(await shown()).toEqual([
    "✓ Build",
    "  Checking... ok",
    "",
    "  two",
    "  three",
    "  ℹ message",
    "  unfinished",
    "outside",
  ]);
});

test("on a terminal, a long message wraps at spaces under its text, and a URL stays whole", async () => {
  const { term } = onTerminal({ columns: 30 });
  const log = createLogger({ stream: term.stream, errorStream: term.stream });
  const url = "https://example.com/a/very/long/address";
  const step = log.step("Publish every package to the registry");
  log.warn(`the token runs out in three days, see ${url}`);
  step.end();
  log.error("Upload failed", new Error("the registry said no", { cause: "the token has run out at last" }));
  expect(await term.lines()).toEqual([
    "✓ Publish every package to the",
    "  registry",
    "  ⚠ the token runs out in",
    "    three days, see",
    `    ${url}`,
    "✗ Upload failed: the registry",
    "  said no",
    "  └─ caused by: the token has",
    "     run out at last",
  ]);
});
