import fc from "fast-check";
import { MAX_EVENT_LINE } from "tasklight/adapter";
import { expect, test } from "vitest";
import { eventFilter } from "../src/output/event-filter.ts";

const MARK = "tasklight-mark:";
const JSON_LINE = '{"tasklight":1,"pid":7,"title":"é"}';
const EVENT = `${MARK}${JSON_LINE}\n`;
const FLOWING = { isPaused: () => false };

function filter(text, step = Infinity) {
  const output = [];
  const events = [];
  const sink = { write: (chunk) => output.push(chunk), end() {} };
  const filtering = eventFilter(MARK, sink, (json) => events.push(json), 1, FLOWING);
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += step) filtering.write(bytes.subarray(at, at + step));
  filtering.end();
  return { output: Buffer.concat(output).toString(), events };
}

test.each([
  ["between lines", `a\n${EVENT}b\n`, "a\nb\n", 1],
  ["inside a line", `Loading... ${EVENT}done\n`, "Loading... done\n", 1],
  ["after a label, from a process with no wrapper", `${EVENT}Result: ${EVENT}3\n`, "Result: 3\n", 2],
  ["after a redrawn line", `10%\r${EVENT}20%`, "10%\r20%", 1],
  ["after a long line", `${"x".repeat(300)}: ${EVENT}`, `${"x".repeat(300)}: `, 1],
  ["with no newline", `a\n${MARK}${JSON_LINE}`, "a\n", 1],
  ["behind a prefix", `[web] ${EVENT}[web] a\n[web] ${EVENT}`, "[web] a\n", 2],
  ["behind a coloured prefix", `\x1b[36mweb |\x1b[0m ${MARK}${JSON_LINE}\x1b[0m\r\n`, "", 1],
  ["behind a time", `Jan 1 12:00:01 ${EVENT}Jan 1 12:00:02 ${EVENT}`, "", 2],
  ["behind an unknown prefix, once that repeats", `web ${EVENT}web ${EVENT}web ${EVENT}`, "web ", 3],
  ["after one that was cut off", `${MARK}{"tasklight":1,"pi${EVENT}`, "", 1],
  ["nowhere in a printed mark", `NEST=${MARK}\n${MARK}{}\n${MARK}`, `NEST=${MARK}\n${MARK}{}\n${MARK}`, 0],
])("finds events %s, however the chunks fall", (_name, text, output, count) => {
  for (let step = 1; step <= text.length + 3; step++)
    expect(filter(text, step)).toEqual({ output, events: Array(count).fill(JSON_LINE) });
});

test("passes on every byte that is not part of an event", () => {
  const piece = fc.constantFrom(EVENT, "\n", "\r", "\0", "€", "t", "tasklight-", "[a] ", "x".repeat(200));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), fc.integer({ min: 1, max: 400 }), (pieces, step) => {
      const { output, events } = filter(EVENT + pieces.join(""), step);
      expect(output).toBe(pieces.filter((each) => each !== EVENT).join(""));
      expect(events).toHaveLength(1 + pieces.filter((each) => each === EVENT).length);
    }),
  );
});

test("lets go of an event that is too long, and reads on", () => {
  const text = `${MARK}{"tasklight":"${"x".repeat(4 * MAX_EVENT_LINE)}"}\nafter\n${EVENT}`;
  const { output, events } = filter(text, 65_536);
  expect(output).toBe("after\n");
  expect(events.filter(Boolean)).toEqual([JSON_LINE]);
});

test("finds an event whose first bytes were released during a pause", async () => {
  const events = [];
  const output = [];
  const sink = { write: (chunk) => output.push(String(chunk)), end() {} };
  const filtering = eventFilter(MARK, sink, (json) => events.push(json), 1, FLOWING);
  filtering.write(Buffer.from(EVENT.slice(0, 5)));
  await expect.poll(() => output).toEqual([EVENT.slice(0, 5)]);
  filtering.write(Buffer.from(EVENT.slice(5)));
  expect(events).toEqual([JSON_LINE]);
});
