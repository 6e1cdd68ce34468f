import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { runInTask } from "../../src/adapter/index.ts";
import { onTerminal, useFakeClock } from "../support.ts";

useFakeClock();

const noise = fc
  .array(
    fc.constantFrom(
      "word ",
      "日本語",
      "👩‍👩‍👧",
      "🇯🇵",
      "e\u0301",
      "\t",
      "\x1b[31m",
      "\x1b[2J",
      "\x1b[3A",
      "\x07",
      "\b",
      "\n",
      "\x1b]0;t\x07",
    ),
    {
      maxLength: 12,
    },
  )
  .map((parts) => parts.join(""));
const ENDINGS = ["succeed", "fail", "skip"];
const pick = fc.nat(50);

const action = fc.oneof(
  { weight: 4, arbitrary: fc.record({ do: fc.constant("start"), noise, under: fc.option(pick) }) },
  { weight: 3, arbitrary: fc.record({ do: fc.constantFrom(...ENDINGS), pick }) },
  fc.record({ do: fc.constantFrom("log", "status", "progress"), pick, noise }),
  { weight: 2, arbitrary: fc.record({ do: fc.constant("write"), length: fc.nat(150), parts: fc.boolean() }) },
  { weight: 2, arbitrary: fc.record({ do: fc.constant("tick") }) },
);

test("whatever happens, the screen ends with every result and foreign line once, in order, and no live row", async () => {
  const size = fc.record({
    columns: fc.integer({ min: 8, max: 120 }),
    rows: fc.integer({ min: 2, max: 30 }),
  });
  const property = fc.asyncProperty(
    size,
    fc.array(action, { maxLength: 60, size: "max" }),
    async (dimensions, actions) => {
      const { start, term } = onTerminal(dimensions, { recap: false });
      const expected = [];
      const foreign = [];
      const tasks = [];
      const marksOf = (task) => [task.mark, ...task.children.flatMap(marksOf)];
      const collectFinished = async () => {
        // A task with a failed child succeeds only after a real turn of the event loop.
        while (tasks.some(({ handle, hasEnded }) => hasEnded && handle.state === "running"))
          await setImmediate();
        for (const task of tasks.filter(
          ({ parent, handle, isListed }) => !parent && !isListed && handle.state !== "running",
        )) {
          task.isListed = true;
          expected.push(...marksOf(task));
        }
      };

      for (const [index, step] of actions.entries()) {
        const running = tasks.filter(({ handle }) => handle.state === "running");
        const chosen = running[(step.pick ?? step.under ?? Number.NaN) % running.length];
        if (step.do === "tick") await vi.advanceTimersByTimeAsync(80);
        else if (step.do === "start") {
          const begin = () => start(`<T${index}>${step.noise}`);
          const task = {
            mark: `<T${index}>`,
            parent: chosen,
            children: [],
            handle: chosen ? runInTask(chosen.handle, begin) : begin(),
          };
          chosen?.children.push(task);
          tasks.push(task);
        } else if (step.do === "write") {
          const line = `<F${index}>${"f".repeat(step.length)}.`;
          expected.push(`<F${index}>`);
          foreign.push(line);
          term.stream.write(step.parts ? line.slice(0, -1) : `${line}\n`);
          if (step.parts) await vi.advanceTimersByTimeAsync(80);
          if (step.parts) term.stream.write(".\n");
        } else if (step.do === "progress") chosen?.handle.progress(index, 60, step.noise);
        else chosen?.handle[step.do](step.noise ?? "why");
        if (chosen && ENDINGS.includes(step.do)) chosen.hasEnded = true;
        await collectFinished();
      }
      for (const task of tasks) {
        task.handle.succeed();
        task.hasEnded = true;
        await collectFinished();
      }

      const lines = await term.lines();
      expect(lines.join("\n").match(/<[TF]\d+>/g) ?? []).toEqual(expected);
      expect(lines.filter((line) => line.includes("<F"))).toEqual(foreign);
      expect(lines.join("\n")).not.toMatch(/[\u2800-\u28ff]|\+\d+ more|━|──/);
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 150),
  });
});

const stranger = fc.record({
  do: fc.constant("unseen"),
  lengths: fc.array(fc.nat(150), { minLength: 1, maxLength: 4 }),
  isOpen: fc.boolean(),
});

test("what a writer that we cannot see prints, at any moment, stays on screen once and in order", async () => {
  const size = fc.record({
    columns: fc.integer({ min: 12, max: 120 }),
    rows: fc.integer({ min: 2, max: 30 }),
  });
  const actions = fc.array(fc.oneof(action, action, stranger), { maxLength: 60, size: "max" });
  const property = fc.asyncProperty(size, actions, async (dimensions, steps) => {
    const { start, term } = onTerminal(dimensions, { recap: false });
    const printed = [];
    const tasks = [];
    for (const [index, step] of steps.entries()) {
      const running = tasks.filter(({ state }) => state === "running");
      const chosen = running[(step.pick ?? 0) % running.length];
      if (step.do === "tick") await vi.advanceTimersByTimeAsync(80);
      else if (step.do === "start") tasks.push(start(`<T${index}>${step.noise}`));
      else if (step.do === "write" || step.do === "unseen") {
        const lines = (step.lengths ?? [step.length]).map(
          (length, at) => `<F${index}.${at}>${"f".repeat(length)}.`,
        );
        // The one thing that a frame cannot keep is the wrap that is pending at the very end of a row.
        const isOpen =
          step.isOpen &&
          term.terminal.buffer.active.cursorX === 0 &&
          lines.at(-1).length % dimensions.columns !== 0;
        printed.push(...lines);
        (step.do === "write" ? (text) => term.stream.write(text) : term.feed)(
          lines.join("\n") + (isOpen ? "" : "\n"),
        );
      } else if (step.do === "progress") chosen?.progress(index, 60, step.noise);
      else chosen?.[step.do](step.noise ?? "why");
    }
    for (const task of tasks) task.succeed();

    const text = (await term.lines()).join("");
    expect(text.match(/<F[\d.]+>f*\./g) ?? []).toEqual(printed);
    expect(text.match(/[✓✗↷] <T\d+>/g) ?? []).toHaveLength(tasks.length);
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 150),
  });
});

test("narrowing the screen erases nothing, and leaves no live row while they all fit", async () => {
  const widths = fc.array(fc.nat(90), { minLength: 1, maxLength: 5 });
  const property = fc.asyncProperty(
    widths,
    fc.nat(60),
    fc.integer({ min: 20, max: 99 }),
    async (lengths, count, columns) => {
      const { start, term, frame, shown } = onTerminal({ columns: 100, rows: 40 });
      const earlier = Array.from({ length: count }, (_, index) =>
        `${index} ${"e".repeat((index * 7) % 90)}`.trim(),
      );
      for (const line of earlier) term.stream.write(`${line}\n`);
      const tasks = lengths.map((length) => start("t".repeat(length + 1)));
      await frame();
      await term.resize(columns, 40);
      for (const task of tasks) task.stop();
      const lines = (await shown()).filter(Boolean);
      expect(lines.slice(0, count)).toEqual(earlier);
      expect(lines.slice(count)).toEqual([]);
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 150),
  });
});
