import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import spinners from "../packages/core/node_modules/cli-spinners/spinners.json" with { type: "json" };
import { themes } from "../packages/core/src/themes/index.ts";
import { completions, publicSurface } from "../test-support/declarations.ts";
import { examples } from "../test-support/processes.ts";

let surface;
beforeAll(() => {
  surface = publicSurface();
});
const placesOf = (isWanted) => [...new Set(surface.filter(isWanted).map(({ place }) => place))];

test("the walk reaches members, overloads, inline types and other packages", () => {
  expect(placesOf(() => true)).toEqual(
    expect.arrayContaining([
      "core/task: Task.succeed",
      "core/group: Group.map(overload 2)",
      "core/types: options.emoji",
      "core/types: BaseEvent.time",
      "adapter-exec/exec: exec",
    ]),
  );
});

test("every public function, type, option and member has a doc comment", () => {
  expect(placesOf(({ doc }) => doc === "")).toEqual([]);
});

test("the main functions have an example", () => {
  const names =
    "wrap group start service main configure createRunner secret suspend log confirm input recorder";
  const shown = placesOf(({ tags }) => tags.includes("example")).map((place) => place.split(" ")[1]);
  expect(shown).toEqual(expect.arrayContaining(names.split(" ")));
});

test("every option takes undefined under exactOptionalPropertyTypes", () => {
  expect(placesOf(({ refusesUndefined }) => refusesUndefined)).toEqual([]);
});

test("an editor completes the names of all themes and spinners", () => {
  const source = `
    import { configure } from "tasklight";
    import { createLogger } from "tasklight/log";
    import { themeByName } from "tasklight/themes";
    configure({ spinner: "|", theme: "|" });
    createLogger({ theme: "|" });
    themeByName("|");`;
  const themeNames = themes.map(({ name }) => name).sort();
  expect(completions(join(examples, "editing.ts"), source)).toEqual([
    Object.keys(spinners).sort(),
    themeNames,
    themeNames,
    themeNames,
  ]);
});
