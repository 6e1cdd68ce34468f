import { expect } from "vitest";

export function checkEvents(events) {
  const open = new Map();
  const finished = new Set();
  for (const event of events) {
    expect(finished.has(event.id), "an event follows its task's finish").toBe(false);
    if (event.type === "queue" || event.type === "start") {
      expect(finished.has(event.parentId), "a child begins after its parent's finish").toBe(false);
      open.set(event.id, event.parentId);
    }
    expect(open.has(event.id), "an event has no task").toBe(true);
    if (event.type !== "finish") continue;
    expect([...open.values()], "a parent finishes before its child").not.toContain(event.id);
    open.delete(event.id);
    finished.add(event.id);
  }
  expect([...open.keys()], "tasks never finished").toEqual([]);
}
