import { describe, expect, test, vi } from "vitest";
import { configure } from "../../src/index.ts";
import {
  batch,
  createLogger,
  formatError,
  formatTable,
  log,
  parseLevel,
  stageWriter,
  style,
  symbols,
} from "../../src/log/index.ts";
import { onTerminal, sink, useFakeClock } from "../support.ts";

useFakeClock();

function inPipe(options = {}) {
  const out = sink();
  return { log: createLogger({ stream: out.stream, errorStream: out.stream, ...options }), ...out };
}

function onScreen(size = {}, options = {}) {
  const view = onTerminal(size);
  return {
    ...view,
    log: createLogger({ stream: view.term.stream, errorStream: view.term.stream, ...options }),
  };
}

describe("messages", () => {
  test("each kind has its symbol, and warnings and above go to the error stream", () => {
    const errors = sink();
    const { log, lines } = inPipe({ level: "trace", errorStream: errors.stream });
    for (const kind of ["trace", "debug", "info", "success", "activity", "generate", "warn", "error"])
      log[kind](kind);
    expect(lines()).toEqual(["· trace", "• debug", "ℹ info", "✓ success", "► activity", "✚ generate"]);
    expect(errors.lines()).toEqual(["⚠ warn", "✗ error"]);
    expect(symbols).toMatchObject({ success: "✓", error: "✗" });
  });

  test("a call below the level formats nothing", () => {
    const { log, text } = inPipe({ level: "warn" });
    const inspect = vi.fn();
    const costly = { [Symbol.for("nodejs.util.inspect.custom")]: inspect };
    log.info(costly);
    log.title(costly);
    log.table([costly], [[costly]]);
    log.configure({ level: "silent" });
    log.error(costly);
    expect([text(), inspect.mock.calls]).toEqual(["", []]);
  });

  test("fields, indentation and later lines line up", () => {
    const { log, lines } = inPipe();
    const child = log.with({ user: "a b" }).withError(new Error("outer", { cause: new Error("inner") }));
    log.indent();
    child.info("one\ntwo %d", 2);
    log.dedent();
    log.dedent();
    log.info("100%");
    log.indent();
    log.resetIndent();
    log.blank();
    expect(lines()).toEqual(['  ℹ one  user="a b" error="outer: inner"', "    two 2", "ℹ 100%", ""]);
  });

  test("a title is set off by exactly one blank line, except at the top", () => {
    const { log, lines } = inPipe();
    log.title("First", { emoji: "🚀" });
    log.info("a");
    log.title("Second");
    log.blank();
    log.title("Third");
    expect(lines()).toEqual(["🚀 First", "ℹ a", "", "Second", "", "Third"]);
  });

  test("an error prints as a cause tree, with stacks from debug level down", () => {
    const { log, lines, text } = inPipe();
    const error = new AggregateError([new Error("a", { cause: "b" }), new Error("c")], "many");
    log.error("Deploy failed:", error);
    expect(lines()).toEqual(["✗ Deploy failed: many", "  ├─ a", "  │  └─ caused by: b", "  └─ c"]);
    expect(formatError(error)).toBe("many\n├─ a\n│  └─ caused by: b\n└─ c");
    log.configure({ level: "debug" });
    log.error(error);
    expect(text()).toMatch(/at .*logger\.test\.ts/);
  });

  test.each([
    [{ symbols: "bullets" }, {}, ["• a", "⚠ b"]],
    [{ symbols: { info: "i>" } }, {}, ["i> a", "⚠ b"]],
    [{ prefix: "[app]" }, { CLI_PREFIX: "env" }, ["[app] a", "[app] b"]],
    [{ prefix: "" }, { CLI_PREFIX: "env" }, ["a", "b"]],
    [{}, { CLI_PREFIX: "env" }, ["env a", "env b"]],
    [{}, { LANG: "C" }, ["i a", "! b"]],
  ])("%j with %j", (options, env, expected) => {
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
    const { log, lines } = inPipe(options);
    log.info("a");
    log.warn("b");
    expect(lines()).toEqual(expected);
  });

  test("colours follow the options, then the tasks' theme, then CLI_THEME", () => {
    vi.stubEnv("FORCE_COLOR", "3");
    vi.stubEnv("CLI_THEME", "nord");
    const { log, lines } = inPipe();
    log.success("a");
    configure({ theme: "dracula" });
    log.success("b");
    configure({ theme: undefined });
    log.configure({ prefixColor: [1, 2, 3], messageColor: "redBright" });
    log.success("c");
    expect(lines()).toEqual([
      "\x1b[38;2;163;190;140m✓\x1b[39m a",
      "\x1b[38;2;80;250;123m✓\x1b[39m b",
      "\x1b[38;2;1;2;3m✓\x1b[39m \x1b[91mc\x1b[39m",
    ]);
  });

  test("text stays text, also for GitHub's runner", () => {
    vi.stubEnv("GITHUB_ACTIONS", "true");
    const { log, lines } = inPipe({ prefix: "" });
    log.info("\x1b[2J  ::error::x ##[group]y");
    expect(lines()).toEqual(["  : :error::x ## [group]y"]);
  });

  test("levels are parsed leniently, and bad options are refused", () => {
    expect([" DEBUG ", "Warning", "silent"].map(parseLevel)).toEqual(["debug", "warn", "silent"]);
    expect(() => parseLevel("loud")).toThrow(/level.*trace, debug.*'loud'/);
    expect(() => createLogger({ symbols: { nope: "x" } })).toThrow(/symbols\.nope/);
    expect(() => createLogger({ prefixColor: "pink" })).toThrow(/prefixColor.*'pink'/);
  });
});

describe("steps", () => {
  test("hold their lines, print them under the result, and get no tick if the next one ends them", async () => {
    const { log, frame, shown } = onScreen();
    log.step("First");
    log.info("held");
    log.with({ a: 1 }).warn("also held");
    expect(await frame()).toEqual(["* First"]);
    const second = log.step("Second");
    await frame(12_000);
    const error = new Error("no", { cause: "why" });
    expect(second.fail(error)).toBe(error);
    second.end("too late");
    log.info("free");
    expect(await shown()).toEqual([
      "ℹ First",
      "  ℹ held",
      "  ⚠ also held  a=1",
      "✗ Second  T",
      "  no",
      "  └─ caused by: why",
      "ℹ free",
    ]);
  });

  test("a failure is shown even after the next step has ended that one", () => {
    const { log, lines } = inPipe();
    const first = log.step("a");
    log.step("b").end();
    first.fail("late");
    expect(lines()).toEqual(["ℹ a", "✓ b", "✗ a", "  late"]);
  });

  test("below the level, hold nothing back and still show a failure", () => {
    const { log, lines } = inPipe({ level: "warn" });
    const step = log.step("Quiet");
    log.warn("now");
    expect(lines()).toEqual(["⚠ now"]);
    step.fail("why");
    expect(lines()).toEqual(["⚠ now", "✗ Quiet", "  why"]);
  });
});

describe("live lines", () => {
  test("change in place and become final", async () => {
    const { log, frame, shown } = onScreen();
    const [first, second] = [log.live("one"), log.live("two", { level: "activity" })];
    first.update({ message: "uno", symbol: "@", fields: { n: 1 } });
    second.progress(1, 4);
    log.info("above");
    expect(await frame()).toEqual(["ℹ above", "@ uno  n=1", "► two  ━━━━────────────  25%  1/4"]);
    second.success();
    first.error(new Error("broke"));
    first.update({ message: "too late" });
    expect(await shown()).toEqual(["ℹ above", "✓ two", "✗ broke  n=1"]);
    expect(vi.getTimerCount()).toBe(0);
  });

  test("pulse swaps the message until it is changed", async () => {
    const { log, frame } = onScreen();
    const line = log.live("tick");
    line.pulse(160, "tock");
    expect([await frame(80), await frame(80), await frame(160)]).toEqual([
      ["ℹ tick"],
      ["ℹ tock"],
      ["ℹ tick"],
    ]);
    line.update({ message: "still" });
    expect(await frame(160)).toEqual(["ℹ still"]);
    line.end();
  });

  test("state can be saved and put back, and a line below the level is hidden", async () => {
    const { log, frame } = onScreen();
    const line = log.live("start", { level: "debug" });
    const saved = line.state;
    expect(await frame()).toEqual([]);
    line.update({ level: "warn", color: "#f00", fields: { a: 1 } });
    expect(await frame()).toEqual(["⚠ start  a=1"]);
    line.state = saved;
    expect([line.state, await frame()]).toEqual([{ level: "debug", message: "start" }, []]);
  });

  test("more than fit are counted", async () => {
    const { log, frame, shown } = onScreen({ rows: 4 });
    const all = batch(...["a", "b", "c", "d", "e"].map((name) => log.live(name)));
    expect(await frame()).toEqual(["ℹ a", "ℹ b", "+3 more"]);
    all.end();
    expect(await shown()).toEqual(["ℹ a", "ℹ b", "ℹ c", "ℹ d", "ℹ e"]);
  });

  test("off a terminal, each change is a new line, in batches too", () => {
    const { log, lines } = inPipe();
    const both = batch(log.live("a"));
    both.add(log.live("b"));
    both.progress(1, 2);
    both.progress(1, 2);
    both.warn();
    expect(both.size).toBe(2);
    expect(lines()).toEqual(["ℹ a", "ℹ b", "ℹ a  50%  1/2", "ℹ b  50%  1/2", "⚠ a", "⚠ b"]);
  });
});

describe("tables", () => {
  const table = (header, rows, width) => formatTable(header, rows, { width, color: false }).split("\n");

  test("align by display width, with numbers to the right, and ragged rows", () => {
    expect(
      table(["Name", "Size"], [["日本語", 5], ["👩‍👩‍👧", 1200, "extra"], [], ["\x1b[31mred\x1b[0m", null]]),
    ).toEqual(["Name    Size", "──────  ────  ─────", "日本語     5", "👩‍👩‍👧      1200  extra", "", "red"]);
    expect([table([], []), table(["Only"], []), table([], [["a", "b"]])]).toEqual([
      [""],
      ["Only", "────"],
      ["a  b"],
    ]);
  });

  test("a row may be an object", () => {
    expect(table(["a", "b"], [{ b: "two", a: "one" }])).toEqual(["a    b", "───  ───", "one  two"]);
  });

  test("colour survives and takes no width", () => {
    const lines = formatTable(
      [],
      [
        ["\x1b[31mred\x1b[0m", "a"],
        ["green", "b"],
      ],
      { color: true },
    );
    expect(lines).toBe("\x1b[31mred\x1b[0m    a\ngreen  b");
  });

  test("wrap to fit, and become a list where columns cannot, losing nothing", async () => {
    const rows = [["api", "answers requests from 日本語の利用者"]];
    expect(table(["Name", "Purpose"], rows, 20)).toEqual([
      "Name  Purpose",
      "────  ──────────────",
      "api   answers",
      "      requests from",
      "      日本語の利用者",
    ]);
    const { log, term } = onScreen({ columns: 10 });
    log.table(["Name", "Purpose"], rows);
    expect(await term.screen()).toEqual([
      "Name: api",
      "Purpose:",
      "answers",
      "requests",
      "from",
      "日本語の利",
      "用者",
    ]);
  });
});

test("style colours text only where log has colour", () => {
  const out = sink();
  log.configure({ stream: out.stream });
  expect([style.success("a"), style.color("b", "#fff"), style.link("docs", "https://example.com")]).toEqual([
    "a",
    "b",
    "docs (https://example.com)",
  ]);
  log.configure({ color: true });
  expect([
    style.failure("a"),
    style.important("b"),
    style.trace("c"),
    style.color("d", { r: 255, g: 0, b: 0 }),
  ]).toEqual(["\x1b[31ma\x1b[39m", "\x1b[1mb\x1b[22m", "\x1b[2mc\x1b[22m", "\x1b[38;5;196md\x1b[39m"]);
  expect(style.link("docs", "https://example.com")).toContain("\x1b]8;;https://example.com\x07");
  log.configure({ stream: undefined, color: undefined });
});

test.each([1, 3, 1000])("stageWriter spaces emoji titles, in chunks of %d bytes", async (size) => {
  const out = sink();
  const writer = stageWriter(out.stream);
  const bytes = Buffer.from("🚀 One\n✓ done\n\x1b[1m⚙️ Two\x1b[0m\n⚠ mid 🚀\n\n📦 Three\n⚠");
  for (let at = 0; at < bytes.length; at += size) writer.write(bytes.subarray(at, at + size));
  await new Promise((resolve) => writer.end(resolve));
  expect(out.text()).toBe("🚀 One\n✓ done\n\n\x1b[1m⚙️ Two\x1b[0m\n⚠ mid 🚀\n\n📦 Three\n⚠");
});

test("the level can be read, and blank lines and unfinished text follow it", () => {
  const { log, text } = inPipe({ level: "warn" });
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
  const { log, text } = inPipe({ animate: true });
  const line = log.live("one");
  line.update({ message: "two" });
  line.end();
  expect(text()).toMatch(/\x1b\[\?2026h.*one.*two.*two\n/s);
});

test("a batch lists its lines, updates each its own way, and lets go of them", () => {
  const { log } = inPipe();
  const lines = [log.live("a"), log.live("b")];
  const all = batch(...lines);
  all.update((line, index) => (index === 1 ? { message: `${line.state.message}!` } : undefined));
  expect(all.lines).toEqual(lines);
  all.clear();
  all.update({ message: "gone" });
  expect([all.size, ...lines.map(({ state }) => state.message)]).toEqual([0, "a", "b!"]);
});

test("a logger styles text by its own settings", () => {
  const [{ style }, plain] = [inPipe({ color: true }).log, inPipe().log.style];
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
  const { log, lines } = inPipe({ color: true, level: "debug", theme });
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
