import fc from "fast-check";
import { expect, test } from "vitest";
import { IdTable } from "../../src/base/id-table.ts";

test("holds what a Map would, also when ids share a slot", () => {
  const ids = fc.array(
    fc.tuple(fc.nat(3), fc.nat(4)).map(([low, high]) => low + high * 64),
    { size: "medium" },
  );
  const property = fc.property(ids, (toggled) => {
    const table = new IdTable();
    const model = new Map();
    for (const id of toggled) {
      const item = model.get(id);
      expect(table.get(id)).toBe(item);
      if (item) {
        table.delete(item);
        model.delete(id);
      } else table.add(model.set(id, { id }).get(id));
    }
    expect(table.size).toBe(model.size);
    expect(table.values()).toEqual([...model.values()].sort((a, b) => a.id - b.id));
  });
  fc.assert(property, { seed: 1 });
});
