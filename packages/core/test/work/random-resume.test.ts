import fc from "fast-check";
import { expect, test } from "vitest";
import { tempFolder } from "../../../../test-support/processes.ts";
import { createRunner } from "../../src/index.ts";
import { resumable } from "../../src/resume/index.ts";
import { recorder } from "../../src/testing/index.ts";
import { useFakeClock } from "../support.ts";
import { checkEvents } from "./random/events.ts";
import { player } from "./random/play.ts";
import { runs, scenario } from "./random/trees.ts";

useFakeClock();

test("a random tree that is run again skips only the steps that were done and not rolled back", async () => {
  const folder = tempFolder();
  let lastId = 0;
  let resumedCount = 0;

  const property = fc.asyncProperty(scenario, async ({ root }) => {
    const id = `run ${++lastId}`;
    /** By title, which is also the key: the titles of the tasks that it ran under. */
    const done = new Map();
    const wrong = [];
    for (let round = 0; round < 3; round++) {
      const seen = recorder();
      const paths = new Map();
      const follow = {
        handle(event) {
          if (event.type === "queue" || event.type === "start")
            paths.set(event.id, [...(paths.get(event.parentId) ?? []), event.title]);
          if (event.type !== "finish") return;
          // A step is also done if its function returns while a cancel waits for it.
          const hasReturned = played.bodies.findLast(({ id }) => id === event.id)?.hasReturned;
          if (["succeeded", "warned"].includes(event.state) || (event.state === "canceled" && hasReturned))
            done.set(event.title, paths.get(event.id));
          if (event.resumed) resumedCount++;
          if (event.resumed && !done.has(event.title)) wrong.push(event.title);
        },
      };
      const onRollback = (taskId) => {
        for (const [title, path] of done) if (path.includes(paths.get(taskId).at(-1))) done.delete(title);
      };
      const played = player(createRunner({ mode: "quiet", plugins: [seen, follow], signals: false }), {
        onRollback,
      });
      expect(await played.settle(resumable(id, () => played.run(root), { folder })), "deadlock").toBe(true);
      checkEvents(seen.events);
      const started = new Set(played.bodies.map((body) => body.id));
      expect(seen.events.filter((event) => event.resumed && started.has(event.id))).toEqual([]);
    }
    expect(wrong, "steps that were skipped though not done").toEqual([]);
  });
  await fc.assert(property, runs(100));
  expect(resumedCount).toBeGreaterThan(0);
});
