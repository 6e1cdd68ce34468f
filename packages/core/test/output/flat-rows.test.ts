import fc from "fast-check";
import { expect, test } from "vitest";
import { createTreeLook } from "../../src/output/style/look.ts";
import { Board } from "../../src/output/tree/board.ts";
import { flatRows } from "../../src/output/tree/flat-rows.ts";
import { liveRows } from "../../src/output/tree/layout.ts";

const look = createTreeLook({}, { color: true }, false);
const task = fc.record({
  title: fc.constantFrom("a", "A much longer title than the other", "漢字"),
  twist: fc.constantFrom(...Array(20).fill("none"), "queue", "child", "early", "log", "progress", "status"),
});

test("a frame drawn without the layout is the one that the layout gives", () => {
  const sizesSeen = new Set();
  const size = fc.record({ width: fc.integer({ min: 1, max: 60 }), height: fc.integer({ min: 1, max: 14 }) });
  const property = fc.property(fc.array(task, { maxLength: 12 }), size, (tasks, { width, height }) => {
    const board = new Board(
      () => {},
      () => width,
    );
    for (const [index, { title, twist }] of tasks.entries()) {
      const base = { id: twist === "early" ? index : 100 + index, time: 0 };
      const parentId = twist === "child" ? 100 : undefined;
      board.apply({ ...base, type: twist === "queue" ? "queue" : "start", title, parentId }, look);
      if (twist === "log") board.apply({ ...base, type: "log", message: "line" }, look);
      if (twist === "progress") board.apply({ ...base, type: "progress", fraction: 0.4 }, look);
      if (twist === "status") board.apply({ ...base, type: "update", status: "busy" }, look);
    }
    const flat = flatRows(board, width, height, 1234, look);
    if (!flat) return;
    sizesSeen.add(flat.length);
    expect(flat).toEqual(liveRows(board, width, height, 1234, look));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect([...sizesSeen]).toEqual(expect.arrayContaining([1, 2, 9]));
});
