import { expect, test, vi } from "vitest";
import { createRunner, secret } from "../../src/index.ts";
import { emulator, rejection, sink, throws, useFakeClock } from "../support.ts";

useFakeClock();

let made = 0;

test.each(["tty", "verbose", "plain", "brief"])(
  "in %s mode, nothing that is written after secret() has the value, though it was logged before",
  async (mode) => {
    // With spaces, so that wrapping on a narrow screen would split it if it came before the masking.
    const value = `open sesame${++made} with a\ttab`;
    const colored = value.replace("ses", "\x1b[31mses\x1b[0m");
    const [term, log] = [emulator({ columns: 40, rows: 60 }), sink()];
    const { wrap } = createRunner({
      mode,
      stream: term.stream,
      logFile: log.stream,
      signals: false,
      recap: true,
    });
    const sayIt = (t) => {
      t.log(`log ${value}\n${colored}`);
      t.warn(`a warning that is long: ${value}`);
      t.fields({ token: value });
      t.stage(value);
      t.status(value);
      t.progress(1, 2, { unit: value });
      t.hint(`a hint that is long too: ${colored}`);
      t.table(value, [value], [[colored]]);
    };
    let before;
    const root = async (t) => {
      sayIt(t);
      await wrap(`Done ${value}`, (done) => sayIt(done) ?? done.succeed(`got ${value}`));
      const error = await rejection(
        wrap(`Failed ${value}`, (bad) => sayIt(bad) ?? throws(new Error(`no ${value}`))()),
      );
      await wrap("Open", async (open) => {
        open.log("before");
        await vi.advanceTimersByTimeAsync(1000);
        before = [term.writes.length, log.chunks.length];
        secret(value);
        open.log("after");
        await vi.advanceTimersByTimeAsync(1000);
      });
      throw error;
    };
    await rejection(wrap(`Root ${value}`, root));
    for (const written of [term.writes.slice(before[0]).join(""), log.chunks.slice(before[1]).join("")]) {
      expect(written).toContain("Root ***");
      expect(written).not.toMatch(/ame\d/);
    }
  },
);
