import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { nameForId } from "../../src/resume/format.ts";
import { named, play, scripts, tries } from "./model.ts";
import { project } from "./support.ts";

const settings = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 50) };

/** What the steps have done, and which of them a user would accept to see done again. */
class World {
  effects = new Set();
  excused = new Set();
  repeated = [];
  isAlive = true;

  apply(effect) {
    if (!this.isAlive) return;
    if (this.effects.has(effect) && !this.excused.has(effect)) this.repeated.push(effect);
    if (!this.undoneThisTry.has(effect)) this.excused.delete(effect);
    this.effects.add(effect);
  }

  undo(effects) {
    if (!this.isAlive) return;
    for (const effect of effects) {
      this.effects.delete(effect);
      // A job in a shared group can outlive the rollback of the task that added it.
      this.undoneThisTry.add(effect);
      this.excused.add(effect);
    }
  }

  excuse(effect) {
    if (this.isAlive) this.excused.add(effect);
  }

  onDeath(running) {
    for (const effect of running) this.excuse(effect);
    this.isAlive = false;
  }

  beginTry() {
    this.isAlive = true;
    this.undoneThisTry = new Set();
  }
}

test("a script that is tried until it succeeds has done every step, and none twice without a reason", async () => {
  const { folder: home, takeLines } = project();
  let count = 0;

  async function property(generated, troubled) {
    const script = { ...generated, nodes: named(generated.nodes) };
    const folder = join(home, `${++count}`);
    const effectsOf = (id) => script.nodes.flatMap(({ effects }) => effects.map((name) => `${id} ${name}`));
    const pathOf = (id) => join(folder, `${nameForId(id)}.record`);
    const hasRecord = (id) => existsSync(pathOf(id));
    const world = new World();
    const hasSteps = (id) => hasRecord(id) && readFileSync(pathOf(id), "utf8").includes('"value"');
    /** How many repeats the lines have announced. */
    let announced = 0;
    let hasHadDryRun = false;
    let number = 0;
    mkdirSync(folder);

    async function tryOnce(attempt) {
      const resumed = script.ids.filter(hasSteps);
      world.beginTry();
      let linesAtKill;
      const onKill = () => {
        linesAtKill = takeLines();
      };
      const status = await play(script, attempt, { world, folder, number: ++number, onKill });
      const linesAtEnd = takeLines();
      const lines = linesAtKill ?? linesAtEnd;
      for (const [, steps] of lines.matchAll(/(\d+) steps? will run again/g)) announced += Number(steps);
      expect(world.repeated.length, `ran twice: ${world.repeated}`).toBeLessThanOrEqual(announced);
      const isDry = attempt.trouble.startsWith("dry run");
      for (const id of script.ids) {
        const isWorkLeft = effectsOf(id).some((effect) => !world.effects.has(effect));
        if (
          resumed.includes(id) &&
          (attempt.trouble === "declined" || (isDry && isWorkLeft && !hasHadDryRun))
        )
          expect(lines, "the record is kept").toMatch(
            new RegExp(`"${id}" \\w+ done, and the record is kept`),
          );
        // A first run that succeeds is over, and any other says that it is.
        const isOver = lines.includes(`"${id}" is finished`) || (!resumed.includes(id) && !hasRecord(id));
        if (isOver) for (const effect of effectsOf(id)) world.excused.add(effect);
      }
      hasHadDryRun ||= isDry;
      return status;
    }

    for (const attempt of troubled) await tryOnce(attempt);
    const clean = { trouble: "none", at: 0, order: 0 };
    expect(await tryOnce(clean)).toBe(0);
    expect([...world.effects].sort()).toEqual(script.ids.flatMap(effectsOf).sort());
    // A step that always skips itself may keep the record once.
    const kept = script.ids.filter(hasRecord);
    if (kept.length > 0) await tryOnce(clean);
    expect(kept.filter(hasRecord)).toEqual([]);
  }

  await fc.assert(
    fc.asyncProperty(scripts, fc.array(tries, { minLength: 2, maxLength: 5 }), property),
    settings,
  );
}, 600_000);
