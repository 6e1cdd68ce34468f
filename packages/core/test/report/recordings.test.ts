import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { piped, script } from "../../../../test-support/processes.ts";
import { replay } from "../../src/report/index.ts";
import { recorder } from "../../src/testing/index.ts";

// Version 0.1.0 made these, with no `run` in their lines. They must never be edited.
const fixture = (name) => readFileSync(new URL(`fixtures/${name}.jsonl`, import.meta.url), "utf8");
const text = fixture("0.1.0");
const lines = text.trimEnd().split("\n");
const records = lines.map((line) => JSON.parse(line));

const TREE = `Lint: succeeded
Build 日本: failed
  Packages: failed
    web: succeeded kB=2 state=CA
    api: warned
      warning: deprecated flag
    docs: failed (2 problems)
    publish: skipped (docs failed)`;

async function replayed(recording) {
  const stderr = vi.spyOn(process.stderr, "write").mockImplementation(() => true);
  const seen = recorder();
  await replay(recording, { renderer: seen });
  const notices = stderr.mock.calls.join("");
  stderr.mockRestore();
  const titleOf = (id) => seen.events.find((event) => event.id === id).title;
  const logs = seen.events.flatMap(({ type, id, message }) =>
    type === "log" ? `${titleOf(id)}: ${message}` : [],
  );
  return { ...seen, tree: seen.tree(), logs, notices };
}

const withoutIds = ({ tasklight, pid, id, parentId, after, remote, ...rest }) => rest;
const inChunks = (bytes, size) =>
  Readable.from(
    Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
      bytes.subarray(n * size, (n + 1) * size),
    ),
  );
const sorted = (record) => Object.fromEntries(Object.entries(record).sort(([a], [b]) => a.localeCompare(b)));
const docker = (log, stream = "stderr") =>
  JSON.stringify({ log, stream, time: "2026-03-01T12:00:00.123456789Z" });

describe("a recording of 0.1.0 opens whole", () => {
  const forms = {
    "as it is": text,
    "with colour codes around each event": lines.map((line) => `\x1b[31m${line}\x1b[0m\n`).join(""),
    "with colour codes inside, as from jq -C": text.replace(/"(type|id)":/g, '\x1b[34;1m"$1"\x1b[0m:'),
    "with text after each event": lines.map((line) => `${line} {"host": "a"} took 3ms\n`).join(""),
    "with quotes and braces before each event": lines.map((line) => `{ "odd ${line}\n`).join(""),
    "with sorted keys after a timestamp": records
      .map((each) => `12:00:01 ${JSON.stringify(sorted(each))}\n`)
      .join(""),
    "as a JSON array": JSON.stringify(records),
    "as an indented array": JSON.stringify(records.map(sorted), null, 2),
    "as indented objects": records.map((each) => JSON.stringify(each, null, "\t")).join("\r\n"),
    "inside another object": JSON.stringify({ job: 7, events: records }),
    "with no newlines": lines.join(""),
    "as Docker's JSON log": lines.map((line) => docker(`${line}\n`)).join("\n"),
    "as Docker's log, in parts with stdout between": lines
      .flatMap((line) => [
        docker(line.slice(0, 50)),
        docker('say "hi\n', "stdout"),
        docker(`${line.slice(50)}\n`),
      ])
      .join("\n"),
    gzipped: gzipSync(text),
    "gzipped in two members": Buffer.concat([gzipSync(text.slice(0, 999)), gzipSync(text.slice(999))]),
    "gzipped from UTF-16": gzipSync(Buffer.from(`\ufeff${text}`, "utf16le")),
    "after a package.json": `{\n  "dependencies": {\n    "tasklight": "^0.1.0"\n  }\n}\n${text}`,
  };
  test.each(Object.keys(forms))("%s", async (name) => {
    for (const recording of [
      forms[name],
      ...[1, 13].map((size) => inChunks(Buffer.from(forms[name]), size)),
    ]) {
      const { tree, events, notices } = await replayed(recording);
      expect([tree, notices]).toEqual([TREE, ""]);
      expect(events.map(withoutIds)).toEqual(records.map(withoutIds));
    }
  });
});

describe("a recording with its newest line first", () => {
  test("is read as the same events, and so is any tail of it", async () => {
    for (let from = 0; from < lines.length; from++) {
      const [forward, reversed] = [
        await replayed(lines.slice(from)),
        await replayed(lines.slice(from).reverse()),
      ];
      expect(reversed.events.map(withoutIds)).toEqual(forward.events.map(withoutIds));
    }
  });

  test("of a killed run is read, or refused by name", async () => {
    for (let count = 2; count < lines.length; count++) {
      const { tree } = await replayed(lines.slice(0, count));
      const reversed = replayed(lines.slice(0, count).reverse());
      if (["queue", "start"].includes(records[count - 1].type))
        await expect(reversed).rejects.toThrow(/newest line first/);
      else expect((await reversed).tree).toBe(tree);
    }
  });

  test("is not assumed from two lines that changed places", async () => {
    const { events } = await replayed(
      [records[1], records[0], ...records.slice(2)].map((each) => JSON.stringify({ ...each, run: "a" })),
    );
    expect(events.at(-1)).toMatchObject({ type: "finish", title: "Build 日本", state: "failed" });
  });
});

test("an array may be longer than any line", async () => {
  const log = { ...records[1], message: "x".repeat(60_000) };
  const { logs, tree } = await replayed(JSON.stringify([records[0], ...Array(200).fill(log), records[2]]));
  expect([tree, logs.length]).toEqual(["Lint: succeeded", 200]);
});

test("gzip that is cut off gives what it has", async () => {
  const { tree } = await replayed(gzipSync(text, { level: 0 }).subarray(0, 520));
  expect(tree).toBe("Lint: succeeded\nBuild 日本: canceled (The recording ends here)");
});

test.each([
  ["damaged gzip", gzipSync(text).fill(255, 10, 40), /damaged gzip/],
  ["gzip that was read as text", gzipSync(text).toString(), /gzip that was read as text/],
  ["UTF-16 that was read as UTF-8", Buffer.from(text, "utf16le").toString(), /UTF-16 that was read as UTF-8/],
  [
    "UTF-16 that lost its start",
    Buffer.from(`\ufeff${text}`, "utf16le").subarray(3),
    /UTF-16.*byte-order mark/,
  ],
  ["UTF-32", Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)).buffer), /UTF-32/],
  ["a zip archive", Buffer.from("504b03041400", "hex"), /zip archive/],
  ["zstd", Buffer.from("28b52ffd0458", "hex"), /zstd/],
  [
    "events in another log's strings",
    lines.map((MESSAGE) => JSON.stringify({ MESSAGE })),
    /quoted inside another/,
  ],
])("%s is refused by name", async (_name, recording, message) => {
  await expect(replayed(recording)).rejects.toThrow(message);
});

test("a last event that is damaged does not pass for one that was cut off", async () => {
  const { notices } = await replayed(text.replace(/}\n$/, ",}"));
  expect(notices).toContain(`damaged event on line ${lines.length},`);
});

describe("the tail of a recording", () => {
  test("keeps its tasks, their places and their lines, and says that it is a tail", async () => {
    const { tree, logs, notices } = await replayed(text.slice(text.indexOf('"warn"') - 60));
    expect(tree.split("\n").sort()).toEqual(TREE.replace(" kB=2 state=CA", "").split("\n").slice(1).sort());
    expect(logs).toEqual(["docs: reading index.md\nreading <b>.md"]);
    expect(notices).toMatch(/^tasklight: the recording lacks the start of 5 tasks/);
  });

  test("ends each task as the whole one does, wherever it begins", async () => {
    for (let from = 1; from < text.length - lines.at(-1).length - 1; from += 41) {
      const { events } = await replayed(text.slice(from));
      const ends = records.filter(
        ({ type }, index) => type === "finish" && text.indexOf(lines[index]) >= from,
      );
      expect(events.filter(({ type }) => type === "finish").map(withoutIds)).toEqual(ends.map(withoutIds));
    }
  });

  test("of a killed run shows the lines of a task that it cannot name", async () => {
    const { tree, logs } = await replayed(lines.filter((line) => line.includes("reading")));
    expect([tree, logs.length]).toEqual(["Task 6: canceled (The recording ends here)", 1]);
  });

  test("does not invent a parent of which it holds nothing", async () => {
    const { tree, notices } = await replayed(lines.filter((line) => line.includes('"id":5,')));
    expect(tree).toBe("api: warned\n  warning: deprecated flag");
    expect(notices).toContain("lacks the start of 1 task,");
  });
});

describe("runs that share a pid", () => {
  const later = (ms) => records.map((each) => JSON.stringify({ ...each, time: each.time + ms }));

  test("a run killed at any line stays apart from its rerun, and keeps its own length", async () => {
    for (let count = 1; count < lines.length; count++) {
      const killed = await replayed(lines.slice(0, count));
      const both = await replayed([...lines.slice(0, count), ...later(86_400_000)]);
      expect([both.tree, both.notices]).toEqual([`${killed.tree}\n${TREE}`, ""]);
      expect(Math.max(...both.summaries.map(({ elapsedMs }) => elapsedMs))).toBeLessThan(1000);
    }
  });

  test("a rerun may begin in the middle of the killed run's last line", async () => {
    const { tree, notices } = await replayed(
      `${lines[0]}\n${lines[1].slice(0, -20)}${later(5000).join("\n")}`,
    );
    expect(tree).toBe(`Lint: canceled (The recording ends here)\n${TREE}`);
    expect(notices).toContain("damaged event on line 2,");
  });

  test("containers are told apart by the names before their lines", async () => {
    const mixed = lines.flatMap((line, n) => [
      `web-1  | 2026-03-01T12:00:${10 + n}.5Z ${line}`,
      `web-2  | 2026-03-01T12:00:${10 + n}.6Z ${line.replace("no problems", "other").replace("Lint", "Vet")}`,
    ]);
    const { logs, summaries, notices } = await replayed(mixed);
    expect(logs.slice(0, 2)).toEqual([
      expect.stringMatching(/^Lint: .*no problems/),
      expect.stringMatching(/^Vet: .*other/),
    ]);
    expect([summaries.length, notices]).toEqual([14, ""]);
  });

  test("threads of 0.1.0 get their own results, with a notice that lines are guessed", async () => {
    const { tree, logs, notices } = await replayed(fixture("0.1.0-threads"));
    expect(tree).toBe(
      "Alpha: succeeded\n  Step of Alpha: succeeded\nBeta: failed (it broke)\n  Step of Beta: succeeded",
    );
    expect(logs).toEqual(["Step of Beta: from Beta", "Step of Alpha: from Alpha"]);
    expect(notices).toContain("mixes runs that share a pid");
  });

  test("threads of today need no guess", async () => {
    const worker = `const { workerData: { name, met } } = require("node:worker_threads");
      require("tasklight").wrap(name, async (t) => {
        Atomics.add(met, 0, 1);
        while (Atomics.load(met, 0) < 2) await new Promise(setImmediate);
        t.log(name);
      });`;
    const source = `import { Worker } from "node:worker_threads"; const met = new Int32Array(new SharedArrayBuffer(4));
      for (const name of "AB") new Worker(${JSON.stringify(worker)}, { eval: true, execArgv: [], workerData: { name, met } });`;
    const { stderr } = await piped(script(source), { env: { TASKLIGHT_MODE: "json" } });
    const { logs, notices } = await replayed(stderr);
    expect([logs.sort(), notices]).toEqual([["A: A", "B: B"], ""]);
  });
});
