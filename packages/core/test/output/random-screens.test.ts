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
const pick = fc.nat(50);

const action = fc.oneof(
  { weight: 4, arbitrary: fc.record({ do: fc.constant("start"), noise, under: fc.option(pick) }) },
  { weight: 3, arbitrary: fc.record({ do: fc.constantFrom("succeed", "fail", "skip"), pick }) },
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
      const { start, term } = onTerminal(dimensions);
      const expected = [];
      const foreign = [];
      const tasks = [];
      const marksOf = (task) => [task.mark, ...task.children.flatMap(marksOf)];
      const collectFinished = () => {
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
        collectFinished();
      }
      for (const { handle } of tasks) {
        handle.succeed();
        collectFinished();
      }

      const lines = await term.lines();
      expect(lines.join("\n").match(/<[TF]\d+>/g) ?? []).toEqual(expected);
      expect(lines.filter((line) => line.includes("<F"))).toEqual(foreign);
      expect(lines.join("\n")).not.toMatch(/[\u2800-\u28ff]|\+\d+ more|░/);
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 150),
  });
});
