import { expect, test } from "vitest";
import { group, service } from "../../src/index.ts";
import { inPipe, rejection, untilAborted } from "../support.ts";

const annotations = (text) => text.match(/^(::(error|warning)|##vso\[).*/gm) ?? [];
const fails = (message) => (t) => t.fail(message);

test("a failure that a retry makes good leaves the ten errors to those that stand", async () => {
  const { wrap, text } = inPipe({ ci: "github" });
  let attempts = 0;
  const flaky = () => wrap("Fetch", (t) => void (++attempts < 12 && t.fail(`attempt ${attempts}`)));
  await wrap("Flaky", () => wrap("Between", flaky), { retry: 20 });
  expect([attempts, annotations(text())]).toEqual([12, []]);
  await rejection(wrap("Broken", () => wrap("Fetch", fails(`attempt ${++attempts}`)), { retry: 1 }));
  expect(annotations(text())).toEqual(["::error title=Broken › Fetch::attempt 14"]);
});

test.each([
  ["github", "::warning title=CI › Lint › Rules::style", "::warning title=CI › Cache::miss"],
  [
    "azure",
    "##vso[task.logissue type=warning]CI › Lint › Rules: style",
    "##vso[task.logissue type=warning]CI › Cache: miss",
  ],
])("on %s, a failure that is allowed or caught above it is a warning", async (ci, ...expected) => {
  const { wrap, text } = inPipe({ ci });
  await wrap("CI", async () => {
    const jobs = group();
    jobs.go("Lint", () => wrap("Rules", fails("style")), { allowFailure: true });
    await jobs.wait();
    await rejection(wrap("Cache", fails("miss")));
  });
  expect(annotations(text())).toEqual(expected);
});

test("an error ends with the last lines of its log", async () => {
  const { wrap, text } = inPipe({ ci: "github" });
  const body = (t) => {
    for (let line = 1; line <= 12; line++) t.log(`\x1b[31mline ${line}`);
    t.fail("2 tests failed");
  };
  await rejection(wrap("Test", body));
  const lines = Array.from({ length: 10 }, (_, index) => `line ${index + 3}`);
  expect(annotations(text())).toEqual([`::error title=Test::2 tests failed%0A%0A${lines.join("%0A")}`]);
});

test.each(["github", "gitlab", "azure"])(
  "on %s, the evidence of a time-out is outside the folds",
  async (ci) => {
    const { wrap, text } = inPipe({ ci });
    const hangs = (line) => (t) => t.log(line) ?? untilAborted(t.signal);
    const body = async () => {
      await service("Database", hangs("accepting connections"), { ready: /accepting/ });
      await wrap("Test", hangs("running db.test.js"));
    };
    await rejection(wrap("CI", body, { timeout: 300 }));
    const unfolded = text().replace(/(::group|##\[group|section_start).*?(endgroup|section_end)/gs, "");
    expect(unfolded).toContain("Test: running db.test.js");
    expect(unfolded).toContain("Database: accepting connections");
  },
);

test.each([
  [
    "a deadline",
    () => ({ signal: AbortSignal.timeout(1) }),
    "canceled: The operation was aborted due to timeout",
  ],
  ["a time-out", () => ({ timeout: 1 }), 'Timed out after 1ms in "Release"'],
])("%s gives one error, which names the step that was still running", async (_name, options, reason) => {
  const { wrap, text } = inPipe({ ci: "github" });
  const upload = () => wrap("Upload", (t) => t.log("PUT /a") ?? untilAborted(t.signal));
  await rejection(wrap("Release", upload, options()));
  expect(annotations(text())).toEqual([
    `::error title=Release::${reason}%0A%0ARelease › Upload was still running%0APUT /a`,
  ]);
});
