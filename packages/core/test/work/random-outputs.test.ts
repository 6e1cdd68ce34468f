import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { tempFolder } from "../../../../test-support/processes.ts";
import { createRunner, main, secret } from "../../src/index.ts";
import { htmlReport, replay, stepSummary, timings, traceFile } from "../../src/report/index.ts";
import { recorder } from "../../src/testing/index.ts";
import { emulator, sink, useFakeClock } from "../support.ts";
import { player } from "./random/play.ts";
import { runs, scenario } from "./random/trees.ts";

useFakeClock();

let lastWord = 0;

/** Runs a scenario under `main`, and gives all that it wrote. */
async function play({ root, signal, secretAt }, mode, folder) {
  const word = `hunter${++lastWord}x`;
  const screen = mode === "tty" ? emulator({ columns: 240, rows: 30 }) : undefined;
  const [out, log, table, seen] = [sink(), sink(), sink(), recorder()];
  const [page, trace, summary] = ["page.html", "trace.json", "summary.md"].map((name) => join(folder, name));
  const chunks = [screen?.writes ?? out.chunks, log.chunks, table.chunks];
  rmSync(summary, { force: true });
  vi.stubEnv("GITHUB_STEP_SUMMARY", summary);
  const options = {
    mode: mode === "github" ? "plain" : mode,
    ci: mode === "github" && mode,
    stream: screen?.stream ?? out.stream,
    logFile: log.stream,
    color: false,
  };
  const plugins = [
    seen,
    htmlReport(page),
    traceFile(trace),
    stepSummary(),
    timings({ stream: table.stream }),
  ];
  const played = player(createRunner({ ...options, plugins }), { word });

  let writtenBefore;
  if (secretAt !== undefined)
    setTimeout(() => {
      writtenBefore = chunks.map(({ length }) => length);
      played.isOpenAtSecret = !seen.summaries.some(({ title }) => title === "t");
      secret(word);
    }, secretAt);
  // The test handles the signal, so that it cancels the tasks and leaves the process.
  if (signal) setTimeout(() => process.emit(signal.name, signal.name), signal.at);
  expect(await played.settle(main(() => played.run(root), options)), "deadlock").toBe(true);
  const status = process.exitCode ?? 0;
  process.exitCode = undefined;

  const html = readFileSync(page, "utf8");
  if (writtenBefore) {
    for (const [index, written] of chunks.entries())
      expect(written.slice(writtenBefore[index]).join("")).not.toContain(word);
    if (played.isOpenAtSecret) expect(html).not.toContain(word);
  }
  let text = screen ? await screen.text() : out.text();
  if (mode === "json") {
    const replayed = sink();
    await played.settle(replay([text], { stream: replayed.stream, mode: "brief", signals: false }));
    // What `main` prints is no event.
    text =
      replayed.text() +
      out
        .lines()
        .filter((line) => !line.startsWith("{"))
        .join("\n");
  }
  return {
    ...played,
    seen,
    status,
    text,
    log: log.text(),
    page: JSON.parse(/id="run">(.*)<\/script>/.exec(html)[1]),
  };
}

function check({ seen: { events }, thrown, bodies, services, status, text, log, page }, mode) {
  const finishes = new Map(events.filter(({ type }) => type === "finish").map((event) => [event.id, event]));
  const chainOf = (id) => (finishes.has(id) ? [finishes.get(id), ...chainOf(finishes.get(id).parentId)] : []);
  const elsewhere = new Set(events.filter(({ meta }) => meta?.isElsewhere).map(({ id }) => id));
  const isDrawnHere = (id) => !chainOf(id).some((task) => elsewhere.has(task.id));
  const lastBodies = new Map(bodies.map((body) => [body.id, body]));
  const expectShown = (id, part) => {
    expect(log, "the log file").toContain(part);
    expect(JSON.stringify(page), "the page").toContain(part);
    if (isDrawnHere(id)) expect(text, mode).toContain(part);
  };

  const root = [...finishes.values()].find(({ title }) => title === "t");
  expect(status !== 0, "the status").toBe(["failed", "canceled"].includes(root.state));
  // However many outputs it has passed through, the error that nothing caught reaches the script's own.
  for (const [part] of JSON.stringify(root.error ?? "").matchAll(/error \d+\.\d+; /g))
    expect(text, mode).toContain(part);
  for (const { body, message } of thrown)
    if (lastBodies.get(body.id) === body && JSON.stringify(finishes.get(body.id).error).includes(message))
      expectShown(body.id, message);

  for (const { id, state, error, attempts } of finishes.values()) {
    const hasHung = error?.name === "TimeoutError" || error?.message === "Interrupted by SIGTERM";
    if (hasHung && attempts > 0 && lastBodies.has(id)) expectShown(id, `working ${id};`);
    else if (
      state === "canceled" &&
      ["tty", "brief"].includes(mode) &&
      !chainOf(id).some(({ title }) => title.endsWith("s"))
    )
      expect(text, "the lines of a task that was only canceled").not.toContain(`working ${id};`);
  }
  for (const { id, owner } of services)
    if (lastBodies.get(owner.id) === owner && finishes.get(owner.id).state === "failed")
      expectShown(id, `ready ${id};`);

  expect(
    Object.values(page.totals).reduce((sum, count) => sum + count, 0),
    "the page's counts",
  ).toBe(finishes.size);
  for (const header of events.filter(({ type, kind }) => type === "start" && kind === "group")) {
    const jobs = [...finishes.values()].filter(({ parentId }) => parentId === header.id);
    const count = (...states) => jobs.filter(({ state }) => states.includes(state)).length;
    const others = (gap) =>
      ["failed", "skipped", "canceled"]
        .map((state) => (count(state) ? `${gap}${count(state)} ${state}` : ""))
        .join("");
    if (jobs.length > 0)
      expect(log).toContain(`${jobs.length} job${jobs.length === 1 ? "" : "s"}${others(", ")}`);
    if (
      mode === "tty" &&
      jobs.length > 0 &&
      isDrawnHere(header.id) &&
      !jobs.some(({ id }) => elsewhere.has(id))
    )
      expect(text).toContain(`${count("succeeded", "warned", "failed")}/${jobs.length}${others("  ")}`);
  }
}

test.each(["tty", "plain", "brief", "github", "json"])(
  "in %s mode, the log file and the reports, a random tree loses no error or evidence and shows no secret",
  async (mode) => {
    const folder = tempFolder();
    const handler = () => {};
    for (const name of ["SIGINT", "SIGTERM"]) {
      process.on(name, handler);
      onTestFinished(() => void process.off(name, handler));
    }
    const property = fc.asyncProperty(scenario, async (given) => {
      // A signal this soon after the last would be taken for an echo of it.
      vi.advanceTimersByTime(1000);
      check(await play(given, mode, folder), mode);
    });
    await fc.assert(property, runs(60));
  },
);
