import { group, wrap } from "../../src/index.ts";
import { recorder } from "../../src/testing/index.ts";

/** A `wrap` and a `group` that pass `plugins` to each call. A runner's reports would wait for the end of the process. */
export function reportedTo(plugins, seen = recorder()) {
  const output = { renderer: seen, signals: false, plugins };
  return {
    wrap: (title, body, options) => wrap(title, body, { ...output, ...options }),
    group: (options) => group({ ...output, ...options }),
    seen,
  };
}

/** Builds a recording from `[time, type, id, properties]` rows. A `finish` gets its title and times from its task. */
export function recording(rows) {
  const tasks = new Map();
  return rows.map(([time, type, id, properties]) => {
    const event = { tasklight: 1, pid: 1, run: "a", type, id, time, ...properties };
    if (type === "queue" || type === "start")
      tasks.set(id, Object.assign(event, { ...tasks.get(id), ...event }));
    if (type !== "finish") return JSON.stringify(event);
    const { title, parentId, type: introduction, time: startedAt } = tasks.get(id);
    const times =
      introduction === "start" ? { elapsedMs: time - startedAt, attempts: 1 } : { elapsedMs: 0, attempts: 0 };
    return JSON.stringify({ title, parentId, state: "succeeded", ...times, ...event });
  });
}

/** A batch of which an earlier run did `count` items, and this one does the last. */
export function resumedBatch(count) {
  const finish = { state: "skipped", resumed: true, message: "done in an earlier run" };
  const resumed = Array.from({ length: count }, (_, index) => [
    [0, "queue", index + 3, { title: `item ${index}`, parentId: 1 }],
    [0, "finish", index + 3, finish],
  ]);
  return recording([
    [0, "start", 1, { title: "Import" }],
    ...resumed.flat(),
    [0, "start", 2, { title: "last item", parentId: 1 }],
    [1000, "finish", 2],
    [1000, "finish", 1],
  ]);
}
