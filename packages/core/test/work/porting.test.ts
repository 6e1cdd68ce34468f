import { Observable, of, Subject } from "rxjs";
import { expect, test } from "vitest";
import { recorded, rejection } from "../support.ts";

const refusal = (advice) => ({ name: "TypeError", message: expect.stringContaining(advice) });

async function warningsOf(body) {
  const { wrap, seen } = recorded();
  await wrap("a", body);
  return seen.summaries[0].warnings;
}

test("a function that returns an Observable fails, and the advice works", async () => {
  for (const body of [() => new Observable(), async () => of(1), () => new Subject()])
    expect(await rejection(warningsOf(body))).toMatchObject(refusal("observable.forEach"));
  const { wrap, seen } = recorded();
  await wrap("a", (t) => of("one", "two").forEach(t.log));
  expect(seen.summaries[0]).toMatchObject({ state: "succeeded", logs: ["one", "two"] });
});

test.each([function* () {}, async function* () {}, async function* () {}.bind(null)])(
  "a generator function fails as a task, a job and a clean-up (%#)",
  async (body) => {
    const { wrap, group } = recorded();
    expect(await rejection(wrap("a", body))).toMatchObject(refusal("async function"));
    expect(await rejection(wrap("a", (t) => t.defer(body)))).toMatchObject(refusal("async function"));
    expect((await rejection(group().map([1], body))).cause).toMatchObject(refusal("async function"));
    expect(await wrap("a", () => body())).toHaveProperty("next");
  },
);

test("other values with subscribe do not", async () => {
  const watched = new Subject();
  watched.subscribe();
  const client = { subscribe() {} };
  const store = { subscribe() {}, "@@observable"() {} };
  for (const value of [watched, client, store, { events: of(1) }])
    expect(await warningsOf(() => value)).toEqual([]);
});

test.each([
  ["text", "title"],
  ["output", "log(line)"],
])("assigning %s warns once, and names %s", async (name, advice) => {
  const warnings = await warningsOf((t) => {
    t[name] = "a";
    t[name] += "b";
    expect(t[name]).toBe("ab");
  });
  expect(warnings).toEqual([expect.stringContaining(advice)]);
});
