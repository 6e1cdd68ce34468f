import { Observable, of, Subject } from "rxjs";
import { expect, test } from "vitest";
import { recorded } from "../support.ts";

async function warningsOf(body) {
  const { wrap, seen } = recorded();
  await wrap("a", body);
  return seen.summaries[0].warnings;
}

test("a function that returns an Observable warns, and the advice works", async () => {
  for (const body of [() => new Observable(), async () => of(1), () => new Subject()])
    expect(await warningsOf(body)).toEqual([expect.stringContaining("observable.forEach")]);
  const { wrap, seen } = recorded();
  await wrap("a", (t) => of("one", "two").forEach(t.log));
  expect(seen.summaries[0]).toMatchObject({ state: "succeeded", logs: ["one", "two"] });
});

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
