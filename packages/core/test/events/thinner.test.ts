import { secret } from "tasklight";
import { expect, test } from "vitest";
import { encodeEvent } from "../../src/events/encode.ts";
import { EventThinner, maskEventLine } from "../../src/events/thinner.ts";

function thin(events, keep, meanwhile = () => {}) {
  const sent = [];
  const thinner = new EventThinner(({ id, time, ...rest }) => sent.push(rest), "no room");
  for (const event of events) thinner.hold(Object.freeze({ id: 1, time: 0, ...event }));
  meanwhile();
  thinner.release(1, keep);
  expect(thinner.heldIds()).toEqual([]);
  return sent;
}

const log = (message) => ({ type: "log", message });
const warn = (message) => ({ type: "warn", message });
const table = (rows) => ({ type: "table", title: "", header: ["n"], rows: Array(rows).fill(["x"]) });

test("the last lines are kept, and a warning among those before them makes their count one", () => {
  const lines = Array.from({ length: 25 }, (_, n) => log(`line ${n}`));
  expect(thin(lines)).toEqual([log("[5 lines left out: no room]"), ...lines.slice(5)]);
  expect(thin([warn("early"), ...lines])[0]).toEqual(warn("[6 lines left out: no room]"));
});

test("less is sent on request, and the rest is counted", () => {
  const events = [log("a"), warn("b"), table(2), { type: "stage", name: "c" }];
  expect(thin(events, "results")).toEqual([log("[1 line left out: no room]"), ...events.slice(1)]);
  expect(thin(events, "state")).toEqual([
    warn("[2 lines left out: no room]"),
    log("[2 table rows left out: no room]"),
    events[3],
  ]);
});

test("tables are kept up to a limit", () => {
  expect(thin([table(1500), table(3)])).toEqual([table(1500), log("[3 table rows left out: no room]")]);
});

test("updates are merged, and a wait that has ended does not come back", () => {
  const waiting = { type: "update", waitingFor: "the registry", meta: { a: 1 } };
  const start = { type: "start", title: "Serve" };
  expect(thin([waiting])).toEqual([waiting]);
  expect(thin([waiting, start, { type: "update", ready: "3000", meta: { b: 2 } }])).toEqual([
    start,
    { type: "update", ready: "3000", meta: { a: 1, b: 2 } },
  ]);
});

test("a secret that is registered while text is held is masked", () => {
  const line = encodeEvent({ type: "log", id: 1, time: 0, message: "key thinned-key" });
  expect(thin([log("key thinned-key")], "all", () => secret("thinned-key"))).toEqual([log("key ***")]);
  expect(maskEventLine(line)).toBe(line.replace("thinned-key", "***"));
  expect(maskEventLine('"thinned-key"')).toBe('"thinned-key"');
});
