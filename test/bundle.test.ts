import { describe, expect, test } from "vitest";
import { withHints } from "../scripts/bundle/compile-hints.ts";
import { deferModules } from "../scripts/bundle/lazy-modules.ts";

const load = (code) => import(`data:text/javascript,${encodeURIComponent(code)}`);

describe("deferModules", () => {
  const chunk = `// trace
var loaded = [];
// shapes
var { sides } = (loaded.push("shapes"), { sides: 4 });
var Square = class { area(e) { return e * e; } };
// unused
var spare = loaded.push("unused");
// entry
function use() { return [{ sides }, { sides: 1 }.sides, new Square().area(sides)]; }
export { loaded, use };`;

  test("runs a module once, when one of its names is first used", async () => {
    const { loaded, use } = await load(deferModules(chunk, () => true));
    expect(loaded).toEqual([]);
    expect([use(), use()][1]).toEqual([{ sides: 4 }, 1, 16]);
    expect(loaded).toEqual(["shapes"]);
  });

  test("leaves the modules that cannot wait", () => {
    expect(deferModules(chunk, () => false)).toBe(chunk);
  });

  test("refuses a name that a local could have too", () => {
    expect(() => deferModules("// a\nvar e = 1;\n// b\nvar twice = (e) => e * 2;", () => true)).toThrow(
      "too short",
    );
  });
});

test("withHints keeps hoisting, names, accessors and inheritance", async () => {
  const code = withHints(
    `var early = double(2);
function double(e) { return e * 2; }
var Base = class { constructor(e) { this.e = e; } get size() { return this.e; } async double() { return double(this.e); } };
var Sub = class extends Base { double() { return super.double(); } };
export { early, Sub, double };`,
    () => true,
  );
  expect(code).toContain("double: (async function(");
  const { early, Sub, double } = await load(code);
  const sub = new Sub(3);
  expect([early, double.name, sub.size, await sub.double()]).toEqual([4, "double", 3, 6]);
});
