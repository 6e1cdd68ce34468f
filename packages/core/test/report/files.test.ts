import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { tempFolder } from "../../../../test-support/processes.ts";
import { secret } from "../../src/index.ts";
import { eventFile, htmlReport, replay, stepSummary, timings, traceFile } from "../../src/report/index.ts";
import { recorder } from "../../src/testing/index.ts";
import { rejection, sink } from "../support.ts";
import { reportedTo } from "./runs.ts";

const read = (path) => readFileSync(path, "utf8");
const traced = (path) =>
  JSON.parse(read(path)).traceEvents.flatMap(({ ph, name }) => (ph === "X" ? name : []));
const pageData = (path) => JSON.parse(/id="run">(.*)<\/script>/.exec(read(path))[1]);

async function treeIn(path) {
  const seen = recorder();
  await replay(readFileSync(path), { renderer: seen });
  return seen.tree();
}

test.each([eventFile, htmlReport, traceFile])("%o needs a path", (plugin) => {
  for (const path of ["", undefined, 7]) expect(() => plugin(path)).toThrow(/Invalid path: expected a path/);
});

test.each([eventFile, htmlReport, traceFile])(
  "%o tells once of a path that it cannot write",
  async (plugin) => {
    const stderr = vi.spyOn(process.stderr, "write").mockImplementation(() => true);
    const { wrap } = reportedTo([plugin(tempFolder())]);
    expect(await wrap("Work", (t) => t.log("line") ?? 7)).toBe(7);
    expect(stderr.mock.calls.map(([text]) => text)).toEqual([
      expect.stringMatching(`${plugin.name}.*EISDIR`),
    ]);
  },
);

describe("a secret is in no file", () => {
  const token = "tok_4f9c1b7e2d";

  async function expectMasked(work) {
    const folder = tempFolder();
    const paths = ["report.html", "run.jsonl", "trace.json", "summary.md"].map((name) => join(folder, name));
    vi.stubEnv("GITHUB_STEP_SUMMARY", paths[3]);
    secret(token);
    await work([htmlReport(paths[0]), eventFile(paths[1]), traceFile(paths[2]), stepSummary()]);
    for (const path of paths) {
      expect(read(path), path).toContain("Use ***");
      expect(read(path), path).not.toMatch(/tok_4f|1b7e2d/);
    }
  }

  test("wherever a task puts it", () =>
    expectMasked(async (plugins) => {
      const body = (t) => {
        t.stage(token);
        t.log(`${token.slice(0, 7)}\x1b[1m${token.slice(7)}`);
        t.warn(token);
        t.progress(0.5, token);
        t.fields({ [token]: token });
        t.table(token, [token], [[token]]).add([token]);
        t.hint(token);
        // The page cuts a long error just here.
        throw new Error(`${"x".repeat(19_992)}${token}`, { cause: new Error(token) });
      };
      await rejection(reportedTo(plugins).wrap(`Use ${token}`, body, { retry: 1, meta: { token } }));
    }));

  test("when it comes from a recording", () =>
    expectMasked((plugins) => {
      const recording = read(new URL("fixtures/0.1.0.jsonl", import.meta.url));
      return replay(recording.replace(/Lint|problems|main.js|CA/g, `Use ${token}`), {
        mode: "quiet",
        plugins,
      });
    }));
});

describe("a secret that is registered after it was logged", () => {
  function reports() {
    const folder = join(tempFolder(), "out");
    const [page, events, trace] = ["report.html", "run.jsonl", "trace.json"].map((name) =>
      join(folder, name),
    );
    const summary = join(tempFolder(), "summary.md");
    vi.stubEnv("GITHUB_STEP_SUMMARY", summary);
    const out = sink();
    const plugins = [
      htmlReport(page),
      eventFile(events),
      traceFile(trace),
      stepSummary(),
      timings({ stream: out.stream }),
    ];
    return { ...reportedTo(plugins), folder, page, events, trace, summary, out };
  }

  /** Each value begins and ends with "leak", so that either half of it is noticed. */
  const leaking = (value) => (t) => {
    t.stage(value);
    t.warn(value);
    t.fields({ [value]: value });
    t.table(value, [value], [[value]]);
    t.hint(value);
    t.progress(1, 2, { unit: value });
    t.log(`${"x".repeat(65_486)}${value}${"x".repeat(100)}`);
    t.log(`${"x".repeat(490)} ${value}`);
    t.log(`${value.slice(0, 7)}\x1b[1m${value.slice(7)}`);
    throw new Error(value, { cause: new Error(value) });
  };

  test.each([
    "leak_4f9c1b7e_leak",
    'leak<"a\\b&leak',
    "leak_one\tleak_two",
    "leak_first\nleak_last",
    "leak in words, leak",
  ])("is in no report that is written later: %j", async (value) => {
    const { wrap, page, trace, summary, out } = reports();
    await rejection(
      wrap("Release", async () => {
        await wrap(`Use ${value}`, leaking(value), { retry: 1 }).finally(() => secret(value));
      }),
    );
    for (const text of [read(page), read(trace), read(summary), out.text()]) {
      expect(text).toContain("Use ***");
      expect(text.match(/.{0,30}leak.{0,30}/g)).toBeNull();
    }
  });

  test("leaves the page when it is written again, and the files that a clean step makes come back", async () => {
    const value = "leak_77d1e0_leak";
    const { wrap, folder, page, events, trace } = reports();
    await rejection(wrap(`Use ${value}`, leaking(value)));
    secret(value);
    rmSync(folder, { recursive: true });
    await wrap("Next", () => {});
    for (const path of [page, events, trace]) expect(read(path).match(/.{0,30}leak.{0,30}/g)).toBeNull();
    expect(traced(trace)).toEqual(["Use ***", "Next"]);
    expect(await treeIn(events)).toMatch(/^Use \*\*\*: failed.*\nNext: succeeded$/s);
  });

  test("is not in progress that a recording had held back", async () => {
    const { wrap, events } = reports();
    await wrap("Upload", (t) => {
      t.progress(0.5);
      t.progress(0.501, "with leak_5b2a_leak");
      secret("leak_5b2a_leak");
      writeFileSync(`${events}.before`, read(events));
    });
    expect(read(events)).toMatch(/with (\*\*\*|leak)/);
    expect(read(events).slice(read(`${events}.before`).length)).not.toContain("leak");
  });
});

describe("eventFile", () => {
  test("replaces the file with what the renderer saw, over several top-level tasks", async () => {
    const path = join(tempFolder(), "run.jsonl");
    writeFileSync(path, "earlier\n".repeat(1000));
    const { wrap, seen } = reportedTo([eventFile(path)]);
    await wrap("One", () => wrap("Inner 日本", (t) => t.warn("careful")));
    await wrap("Two", (t) => t.fields({ n: 2 }));
    expect(read(path)).not.toContain("earlier");
    expect(await treeIn(path)).toBe(seen.tree());
  });

  test("on an inner task, records it as a whole run", async () => {
    const stderr = vi.spyOn(process.stderr, "write");
    const path = join(tempFolder(), "run.jsonl");
    const { wrap } = reportedTo([]);
    await wrap("Outer", () => wrap("Inner", () => wrap("Leaf", () => {}), { plugins: [eventFile(path)] }));
    expect(await treeIn(path)).toBe("Inner: succeeded\n  Leaf: succeeded");
    expect(stderr).not.toHaveBeenCalled();
  });
});

describe("a clean step", () => {
  function cleanable() {
    const out = join(tempFolder(), "out");
    const [trace, events, page] = ["trace.json", "run.jsonl", "report.html"].map((name) => join(out, name));
    const { wrap } = reportedTo([traceFile(trace), eventFile(events), htmlReport(page)]);
    return { wrap, trace, events, page, clean: () => rmSync(out, { recursive: true }) };
  }

  test("in a task or between two loses nothing from any file", async () => {
    const { wrap, trace, events, page, clean } = cleanable();
    await wrap("Lint", () => {});
    await wrap("Clean", clean);
    clean();
    await wrap("Build", () => {});
    expect(traced(trace)).toEqual(["Lint", "Clean", "Build"]);
    expect(await treeIn(events)).toBe("Lint: succeeded\nClean: succeeded\nBuild: succeeded");
    expect(pageData(page).tasks.map(({ title }) => title)).toEqual(["Lint", "Clean", "Build"]);
  });

  test("is undone while the run goes on", async () => {
    const { wrap, events, clean } = cleanable();
    await wrap("Build", async (t) => {
      clean();
      await expect.poll(() => existsSync(events)).toBe(true);
      t.log("later");
      expect(read(events)).toMatch(/"title":"Build".*\n.*"later"/);
    });
  });
});
