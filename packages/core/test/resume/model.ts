// A random script that acts on a small world, and the troubles that it can meet on one try.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { createRunner } from "../../src/index.ts";
import { resumable } from "../../src/resume/index.ts";
import { attemptOf } from "../../src/work/context.ts";
import { filesIn } from "./support.ts";

const often = fc.boolean();
const rarely = fc.integer({ min: 0, max: 5 }).map((number) => number === 5);

const nodeAt = (depth) =>
  fc.record({
    hasKey: depth === 0 ? fc.constant(true) : often,
    /** Only a task with a key has an effect, since any other is meant to run each time. */
    hasEffect: fc.boolean().map((value) => value || depth === 0),
    alwaysSkips: depth === 0 ? rarely : fc.constant(false),
    title: fc.constantFrom("own", "same as others", "changing"),
    hasRollback: often,
    hasDefer: rarely,
    readsSignal: rarely,
    retries: rarely,
    added: fc.constantFrom("wrap", "wrap", "wrap", "shared group", "shared group, not awaited"),
    runsChildren: fc.constantFrom("in turn", "in a list", "in a titled list"),
    children: depth === 0 ? fc.constant([]) : fc.array(nodesUpTo(depth - 1), { maxLength: 3 }),
  });
const nodesUpTo = (depth) => (depth === 0 ? nodeAt(0) : fc.oneof(nodeAt(0), nodeAt(depth)));

export const scripts = fc.record({
  nodes: fc.array(nodesUpTo(3), { minLength: 1, maxLength: 4 }),
  /** Two run the same script side by side, and share a group. */
  ids: fc.constantFrom(["eu"], ["eu", "us"]),
  sharedTitle: fc.constantFrom("Shared", undefined),
});

export const tries = fc.record({
  trouble: fc.constantFrom(
    "failure",
    "failure",
    "failures",
    "failure at the end",
    "failure at the end",
    "Ctrl-C",
    "kill",
    "dry run by option",
    "dry run by t.skip",
    "early return",
    "declined",
  ),
  /** At which of the script's pauses it strikes. */
  at: fc.oneof(fc.nat(4), fc.nat(24)),
  order: fc.nat(5),
});

/** Gives each node its name, the effects in and below it, and whether it can see a cancel. */
export function named(nodes, prefix = "", isSignalReadAbove = false) {
  return nodes.map((node, index) => {
    const name = `${prefix}${index}`;
    const seesSignal = isSignalReadAbove || node.readsSignal;
    const children = named(node.children, `${name}.`, seesSignal);
    const hasEffect = node.hasKey && node.hasEffect && !node.alwaysSkips;
    const effects = [...(hasEffect ? [name] : []), ...children.flatMap((child) => child.effects)];
    return { ...node, name, children, hasEffect, effects, seesSignal };
  });
}

/** Runs the script once. `world` is told of all that happens, until the process would be gone. */
export async function play(
  { nodes, ids, sharedTitle },
  { trouble, at, order },
  { world, folder, number, onKill },
) {
  const isDry = trouble.startsWith("dry run");
  const effectOfTask = new Map();
  const running = new Set();
  const sharedJobs = [];
  let pauses = 0;
  let diskAtDeath;
  let processTask;
  let shared;

  const observer = {
    handle(event) {
      const effect = effectOfTask.get(event.id);
      if (!effect || diskAtDeath) return;
      if (event.type === "warn" && event.message.startsWith("Not recorded")) world.excuse(effect);
    },
  };
  // Resuming prints only where tasks do, and this stream takes their lines.
  const stream = { write: (_text, ...rest) => rest.find((then) => typeof then === "function")?.() ?? true };
  const { wrap, group } = createRunner({
    mode: "plain",
    stream,
    plugins: [observer],
    signals: false,
    recap: false,
  });

  /** A step is under way until the jobs that were added below it have ended too. */
  function underWay() {
    const open = sharedJobs.filter(({ job }) => job.state === "pending" || job.state === "running");
    const isAbove = (effect) => open.some(({ name }) => name.startsWith(`${effect}.`));
    return [...running, ...[...world.effects].filter(isAbove)];
  }

  function die() {
    diskAtDeath = filesIn(folder, ".record").map((path) => [path, readFileSync(path)]);
    world.onDeath(underWay());
    onKill();
  }

  async function pause() {
    const now = pauses++;
    if (now === at && trouble === "kill") die();
    if (now === at && trouble === "Ctrl-C")
      processTask.cancel({ reason: new Error("Ctrl-C"), cause: "signal", wait: "ifSignalReadOrCleanups" });
    for (let turns = (now * 7 + order) % 4; turns >= 0; turns--) await undefined;
    if ((now === at && trouble === "failure") || (now >= at && now % 3 === 0 && trouble === "failures"))
      throw new Error("503");
  }

  function titleOf({ title, name }) {
    return title === "own" ? name : title === "changing" ? `${name} on try ${number}` : "Task";
  }

  function optionsOf(node) {
    const skip = trouble === "dry run by option" && node.hasEffect;
    return { key: node.hasKey ? node.name : undefined, retry: node.retries ? 1 : undefined, skip };
  }

  const bodyOf = (id, node, isBelowKey) => (t) =>
    node.alwaysSkips ? t.skip("never needed") : work(t, id, node, isBelowKey || node.hasKey);

  async function work(t, id, node, isBelowKey) {
    const effect = `${id} ${node.name}`;
    const below = node.effects.map((name) => `${id} ${name}`);
    const signal = node.readsSignal ? t.signal : undefined;
    effectOfTask.set(t.id, effect);
    if (node.hasDefer) t.defer(() => {});
    if (node.hasRollback) t.rollback(() => world.undo(below));
    await pause();
    if (signal?.aborted) return;
    await runAll(id, node.children, node.runsChildren, isBelowKey);
    if (!node.hasEffect) return;
    if (isDry) return t.skip("dry run");
    const attempt = attemptOf(t);
    world.apply(effect);
    running.add(effect);
    // Once it has been given up on, a function is cut short, whatever it goes on to do.
    if (attempt.isAbandoned) world.excuse(effect);
    let hasReturned = false;
    t.defer(() => {
      running.delete(effect);
      const mayStopShort = attempt.task.abort && (node.seesSignal || node.children.length > 0);
      if (mayStopShort || !hasReturned) world.excuse(effect);
    });
    await pause();
    hasReturned = true;
  }

  async function runAll(id, children, how, isBelowKey) {
    if (how === "in turn") {
      for (const node of children) {
        // A step that returns early, with no t.skip, says that it is done.
        if (trouble === "early return" && pauses >= at && !isBelowKey) return;
        const args = [titleOf(node), bodyOf(id, node, isBelowKey), optionsOf(node)];
        if (node.added === "wrap") await wrap(...args);
        else {
          const entry = { name: `${id} ${node.name}`, job: { state: "running" } };
          sharedJobs.push(entry);
          entry.job = shared.go(...args);
          if (node.added === "shared group") await entry.job;
        }
      }
      return;
    }
    const rotated = children.map((_, index) => children[(index + order) % children.length]);
    const jobs = group({ title: how === "in a list" ? undefined : "List", concurrency: 1 + (order % 2) });
    for (const [index, node] of rotated.entries())
      jobs.go(`Item ${index + 1}`, bodyOf(id, node, isBelowKey), optionsOf(node));
    await jobs.wait();
  }

  async function runScript(id) {
    if (trouble === "declined") return;
    await runAll(id, nodes, "in turn", false);
    if (trouble === "failure at the end") throw new Error("503");
  }

  const runs = [];
  const status = await wrap("Process", async (t) => {
    processTask = attemptOf(t).task;
    shared = group({ title: sharedTitle });
    for (const id of ids) runs.push(resumable(id, () => runScript(id), { folder }));
    const results = await Promise.allSettled(runs);
    await shared.wait();
    for (const { reason } of results) if (reason) throw reason;
  }).then(
    () => 0,
    (error) => {
      if (!/503|Ctrl-C|failed/.test(error.message)) throw error;
      return 1;
    },
  );
  if (trouble === "Ctrl-C" && status !== 0) world.onDeath(underWay());
  await Promise.allSettled(runs);
  // For the functions that were given up on.
  await new Promise(setImmediate);
  if (!diskAtDeath) return status;
  for (const path of filesIn(folder, ".record")) rmSync(path);
  for (const [path, bytes] of diskAtDeath) writeFileSync(path, bytes);
  return 137;
}
