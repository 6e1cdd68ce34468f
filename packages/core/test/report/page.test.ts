import { readFileSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sampleRecording } from "../../../../scripts/src/report/sample.ts";
import { htmlReport } from "../../src/report/index.ts";
import { throws } from "../support.ts";
import { open } from "./open-page.ts";
import { recording } from "./runs.ts";

describe("a failed release", () => {
  test("opens on the verdict, and the failure with its error, hint and lines", async () => {
    const { page, texts } = await open(undefined, { timezoneId: "Asia/Kolkata" });
    expect(await page.title()).toBe("Release 4.12.0: failed");
    expect(await texts(".verdict p")).toEqual([
      "Failed in 20m04s · 2 Mar 2026, 15:11:00 UTC+5:30",
      "13 tasks: 1 failed, 2 with a failed subtask, 1 warned, 8 succeeded, 1 skipped",
    ]);
    expect(await texts(".card.failed :is(.path a, h3, .error, .hint span, .gap)")).toEqual([
      ...["Release 4.12.0", "Test", "Checkout", "playwright exited with code 1"],
      ...["Run it alone with: npm run e2e -- payment", "41 more lines"],
    ]);
    expect((await texts(".card.failed .line")).at(-1)).toBe("  1 failed, 47 passed");
    expect((await texts("[aria-label='Services in use'] .line")).at(-1)).toContain("saved_cards");
    const { y, height } = await page.locator(".card.failed").boundingBox();
    expect(y + height).toBeLessThan(page.viewportSize().height);
  });

  test("has a waterfall with the critical path, stages and retries", async () => {
    const { page, texts } = await open();
    expect(await texts(".row:has(.bar.critical) .title")).toEqual([
      ...["Release 4.12.0", "Install", "Build", "shared", "web", "Test", "Database", "Checkout"],
    ]);
    const [whole, web] = [
      await page.locator("#row-1 .bar").boundingBox(),
      await page.locator("#row-7 .bar").boundingBox(),
    ];
    expect((web.x - whole.x) / whole.width).toBeCloseTo(171 / 1204, 2);
    expect(web.width / whole.width).toBeCloseTo(327 / 1204, 2);
    expect(await texts(".row:has(.stage) .title")).toEqual(["web"]);
    expect(await texts(".row:has(.retry) :is(.title, .badge)")).toEqual(["Accounts", "2 attempts"]);
  });

  test("a task opens to its fields, stages, tables and log, and has a link that Back leaves", async () => {
    const { page, texts, shows } = await open();
    await page.getByRole("treeitem", { name: "web" }).click();
    await shows("dialog[open] h2").toEqual(["web"]);
    expect(await texts("dialog li")).toEqual([
      "Dependencyshared1m27s",
      "targetes2022",
      "cachedfalse",
      "Compile2m27s",
      "Bundle1m54s",
      "Minify1m05s",
    ]);
    expect(await texts("dialog tr")).toEqual([
      "FileSizeGzipped",
      "main.js412 kB131 kB",
      "checkout.js88 kB27 kB",
    ]);
    expect(await texts("dialog .line")).toEqual([
      "Compile",
      "✓ 1,284 modules transformed",
      "Bundle",
      "Minify",
    ]);
    const shared = await open(undefined, { hash: new URL(page.url()).hash });
    await shared.shows("dialog[open] h2").toEqual(["web"]);
    await page.goBack();
    await shows("dialog[open]").toEqual([]);
  });

  test("search finds titles and lines across colours, and the filters add to it", async () => {
    const { page, titles, texts, shows } = await open();
    const search = page.getByRole("searchbox");
    await search.fill("DATABASE");
    expect(await titles()).toEqual(["Release 4.12.0", "Test", "Database"]);
    await search.fill('received: "card');
    expect(await titles()).toEqual(["Release 4.12.0", "Test", "Checkout"]);
    await page.locator(".row").last().click();
    await shows("dialog mark").toEqual(['Received: "Card']);
    await page.getByRole("button", { name: "Close" }).click();
    await page.getByRole("button", { name: "Warned" }).click();
    expect([await titles(), await texts("[role=status]")]).toEqual([[], ["0 of 13 tasks"]]);
    await search.fill("");
    await page.getByRole("button", { name: "Skipped" }).click();
    expect(await titles()).toEqual(["Release 4.12.0", "Build", "docs", "Publish"]);
  });

  test("works by keyboard alone", async () => {
    const { page, titles, shows, press } = await open();
    const cursor = ".scroller:focus [aria-selected=true] .title";
    await press("/", "Enter", "ArrowDown", "ArrowDown", "ArrowLeft");
    expect(await titles()).not.toContain("web");
    await press("ArrowRight", "ArrowRight", "Enter");
    await shows("dialog[open] h2").toEqual(["shared"]);
    await press("Escape");
    await shows(cursor).toEqual(["shared"]);
    await expect.poll(() => page.url()).not.toContain("#task");
    await press("End");
    await shows(cursor).toEqual(["Publish"]);
    await press("/", ...Array(6).fill("Tab"), "Space");
    expect(await titles()).toHaveLength(8);
  });

  test.each([
    ["light", "rgb(246, 247, 249)"],
    ["dark", "rgb(14, 17, 23)"],
  ])("follows the %s scheme, and fits a phone", async (colorScheme, background) => {
    const { page, style, shows } = await open(undefined, {
      colorScheme,
      viewport: { width: 320, height: 640 },
    });
    expect(await style("body", "backgroundColor")).toBe(background);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
    await page.locator(".card.failed h3 a").click();
    await shows("dialog[open] h2").toEqual(["Checkout"]);
    expect(await page.locator(".sheet-body").evaluate((body) => body.scrollWidth)).toBeLessThanOrEqual(320);
  });

  test("tells its verdict and error with scripts off", async () => {
    const { texts } = await open(undefined, { javaScriptEnabled: false });
    expect(await texts("h1")).toEqual(["Release 4.12.0: failed"]);
    expect((await texts("pre"))[0]).toContain("Checkout\nplaywright exited with code 1");
  });
});

test("the recording of 0.1.0 opens whole", async () => {
  const { titles, texts } = await open(readFileSync(new URL("fixtures/0.1.0.jsonl", import.meta.url)));
  expect(await titles()).toEqual(["Lint", "Build 日本", "Packages", "web", "api", "docs", "publish"]);
  expect(await texts(".card :is(.error, .line)")).toEqual([
    ...["2 problems\n└─ caused by: TypeError: bad link", "reading index.md", "reading <b>.md"],
  ]);
});

test("markup anywhere stays text", async () => {
  const text = `</title></script></noscript><!--<script><img src=x> &amp; $& "'`;
  const body = (t) => {
    t.stage(text);
    t.log(text);
    t.log("\x1b]8;;https://example.com\x07link\x1b]8;;\x07\x1b[2J");
    t.warn(text);
    t.fields({ [text]: text });
    t.table(text, [text], [[text]]);
    t.hint(text);
    throw new Error(text);
  };
  const { page, texts } = await open(({ wrap }) => wrap(text, body), { hash: "#task-1" });
  expect(await page.title()).toBe(`${text}: failed`);
  expect(await texts("h1, dialog :is(h2, .error, .hint span, .key, code, th, td)")).toEqual(
    Array(9).fill(text),
  );
  expect(await texts("dialog .line")).toEqual([text, text, "link", text]);
  expect(await page.locator("img, a[href^=http]").count()).toBe(0);
});

test("a colour lasts over lines and calls until it is ended", async () => {
  const body = (t) => {
    t.log("\x1b[31mone\ntwo");
    t.log("three \x1b[1mbold\x1b[22m");
    t.log("four\x1b[39m\nfive\n\x1b[32m\nsix\n\x1b[m\nseven\n\x1b[31meight\r\x1b[0m\nnine");
  };
  const { style } = await open(({ wrap }) => wrap("Paint", body), { hash: "#task-1" });
  const [red, green, plain] = ["rgb(255, 123, 134)", "rgb(98, 211, 148)", "rgb(217, 222, 232)"];
  const expected = {
    one: red,
    two: red,
    three: red,
    four: red,
    five: plain,
    six: green,
    seven: plain,
    eight: red,
    nine: plain,
  };
  for (const [word, colour] of Object.entries(expected))
    expect(await style(`.log :text("${word}")`, "color"), word).toBe(colour);
});

test("Back does not reopen a task that was closed", async () => {
  const { page, shows, press } = await open();
  for (const name of ["Install", "Checkout"]) {
    await page.getByRole("treeitem", { name }).click();
    await shows("dialog[open] h2").toEqual([name]);
    await page.locator("dialog .path a").first().click();
    await shows("dialog[open] h2").toEqual(["Release 4.12.0"]);
    await press("Escape");
    await expect.poll(() => page.url()).not.toContain("#task");
  }
  await page.goBack();
  expect(page.url()).toMatch(/report\.html$/);
  await shows("dialog[open]").toEqual([]);
});

test("a job that never ran says so in its row", async () => {
  const { texts } = await open();
  expect(await texts("#row-13 :is(.aside, .took)")).toEqual(["skipped: Test failed", "never ran"]);
});

describe("the end of the process", () => {
  const build = recording([
    [0, "start", 1, { title: "Build" }],
    [1000, "finish", 1, { continues: true }],
  ]);
  const exit = (properties) =>
    JSON.stringify({ tasklight: 1, pid: 1, run: "a", type: "exit", time: 2000, ...properties });
  const error = { name: "Error", message: "the <token> is not set" };

  test.each([
    [
      "an error",
      [...build, exit({ status: 1, error })],
      /^Failed in 1.0s · Exited with status 1 /,
      [error.message],
    ],
    [
      "an error before any task",
      [exit({ status: 1, error })],
      /^Failed · Exited with status 1 /,
      [error.message],
    ],
    [
      "a signal",
      [...build, exit({ status: 143, signal: "SIGTERM" })],
      /^Canceled in 1.0s · Stopped by SIGTERM /,
      [],
    ],
    ["nothing", build, /^No result yet after 1.0s /, []],
  ])("is the verdict: %s", async (_name, lines, verdict, errors) => {
    const { texts } = await open(lines);
    expect((await texts(".headline p"))[0]).toMatch(verdict);
    expect(await texts(".card .error")).toEqual(errors);
  });
});

test("a log has its colours", async () => {
  const codes = { basic: "31", cube: "38;5;46", grey: "38:5:244", rgb: "1;38;2;1;2;3", ended: "31;39" };
  const line = Object.entries(codes).map(([name, code]) => `\x1b[${code}m${name}\x1b[0m`);
  const { style } = await open(({ wrap }) => wrap("Paint", (t) => t.log(line.join(" "))), {
    hash: "#task-1",
  });
  const colours = await Promise.all(
    Object.keys(codes).map((name) => style(`.log :text("${name}")`, "color")),
  );
  expect(colours).toEqual([
    ...["rgb(255, 123, 134)", "rgb(0, 255, 0)", "rgb(128, 128, 128)", "rgb(1, 2, 3)", "rgb(217, 222, 232)"],
  ]);
  expect(await style('.log :text("rgb")', "fontWeight")).toBe("700");
});

test("a log's codes may have colons, and may style an underline", async () => {
  const codes = { exact: "38:2::1:2:3", curly: "4:3", tinted: "58;5;1;32", off: "4;4:0", plain: "38;5;58;3" };
  const line = Object.entries(codes).map(([name, code]) => `\x1b[${code}m${name}\x1b[0m`);
  const { style } = await open(({ wrap }) => wrap("Paint", (t) => t.log(line.join(" "))), {
    hash: "#task-1",
  });
  for (const [word, property, value] of [
    ["exact", "color", "rgb(1, 2, 3)"],
    ["curly", "textDecorationLine", "underline"],
    ["curly", "fontStyle", "normal"],
    ["tinted", "color", "rgb(98, 211, 148)"],
    ["tinted", "fontWeight", "400"],
    ["off", "textDecorationLine", "none"],
    ["plain", "fontStyle", "italic"],
  ])
    expect(await style(`.log :text("${word}")`, property), word).toBe(value);
});

test("a failure that was allowed is listed after the one that ended the run", async () => {
  const { texts } = await open(({ wrap, group }) =>
    wrap("Build", async () => {
      const jobs = group();
      jobs.go("Flaky", throws(new Error("again")), { allowFailure: true });
      await jobs.wait();
      await wrap("Deploy", throws(new Error("refused")));
    }),
  );
  expect(await texts(".card :is(h3, .badge)")).toEqual(["Deploy", "Flaky", "allowed to fail"]);
});

test("a killed run has no result, and shows what it was doing", async () => {
  const { page, texts } = await open(sampleRecording().slice(0, -10));
  expect(await page.title()).toBe("Release 4.12.0: No result yet");
  expect(await texts("section:first-of-type :is(h2, h3)")).toEqual(["Running when canceled 1", "Checkout"]);
});

test.each([true, false])(
  "a new run withdraws the last one's page; scripts: %s",
  async (javaScriptEnabled) => {
    const { file, page } = await open(({ wrap }) => wrap("Build", () => {}), { javaScriptEnabled });
    htmlReport(file);
    await page.reload();
    const text = await page.locator("main").innerText();
    expect(text).toMatch(/No result yet.*still going, or was killed/s);
    expect(text).not.toMatch(/succeeded|Build|\d tasks?/i);
  },
);

test("rows that come later join their table", async () => {
  const body = (t) => {
    const table = t.table("Sizes", ["File"], []);
    table.add(["a.js"]);
    t.table("Other", ["Name"], []);
    table.add(["b.js"]);
  };
  const { texts } = await open(({ wrap }) => wrap("Build", body), { hash: "#task-1" });
  expect(await texts("dialog :is(h3, tr)")).toEqual(["Sizes", "File", "a.js", "b.js", "Other", "Name"]);
});

test("a task with collapse begins folded, unless something below went wrong", async () => {
  const { titles } = await open(async ({ wrap }) => {
    await wrap("Calm", () => wrap("Hidden", () => {}), { collapse: true });
    await wrap("Troubled", () => wrap("Shown", (t) => t.warn("careful")), { collapse: true });
  });
  expect(await titles()).toEqual(["Calm", "Troubled", "Shown"]);
});

describe("a large run", () => {
  const LIMIT = 16 * 2 ** 20;

  test("has 60,000 jobs in a small document, gives a late failure its lines first, and marks what is cut", async () => {
    const job = (t, n) => t.log(n < 3 ? `${"<日本>".repeat(1000)}\n`.repeat(250) : `line of ${n}.`);
    const { file, page, texts, titles, shows, press } = await open(({ wrap, group }) =>
      wrap("All", async () => {
        await group().map(Array(61_000).keys(), (n) => `job ${n}`, job);
        await wrap("Deploy", (t) => {
          for (let n = 1; n <= 20_000; n++) t.log(`step ${n}`);
          throw new Error("refused");
        });
      }),
    );
    expect(statSync(file).size).toBeLessThanOrEqual(LIMIT);
    expect(await texts(".cut")).toEqual([expect.stringMatching(/^1,001 tasks did not fit/)]);
    await press("/", "Enter", "End", "ArrowUp");
    await shows("[aria-selected=true] .title").toEqual(["job 59998"]);
    await press("Enter");
    await shows("dialog[open] .line").toEqual(["line of 59998."]);
    await press("Escape");
    expect(await page.locator("*").count()).toBeLessThan(2000);
    await page.getByRole("searchbox").fill("line of 31415.");
    expect(await titles()).toEqual(["All", "job 31415"]);
    expect((await texts(".cut"))[1]).toMatch(/^[\d,]+ log lines had to be cut/);
    await page.getByRole("searchbox").fill("");
    await page.locator(".card h3 a").click();
    await shows("dialog .gap").toEqual(["Show more of the 18,000 lines between"]);
    await page.locator("dialog .gap").click();
    await shows("dialog .gap").toEqual(["Show more of the 16,000 lines between"]);
    await page.evaluate(() => location.assign("#task-2"));
    await shows("dialog .gap").toEqual([expect.stringMatching(/^\d+ lines cut/)]);
  });

  test("keeps the start and the end of a huge log, with their line numbers", async () => {
    const body = (t) => {
      for (let n = 1; n <= 3000; n++) t.log(`${n} ${"x".repeat(10_000)}`);
      throw new Error("refused");
    };
    const { page, texts } = await open(({ wrap }) => wrap("Build", body), { hash: "#task-1" });
    const numbers = await page
      .locator("dialog .line")
      .evaluateAll((lines) =>
        lines.map((line) => [Number(line.dataset.number), Number.parseInt(line.textContent, 10)]),
      );
    expect(numbers.filter(([shown, logged]) => shown !== logged)).toEqual([]);
    expect([numbers[0][0], numbers.at(-1)[0]]).toEqual([1, 3000]);
    const cut = (3000 - numbers.length).toLocaleString("en");
    expect(await texts("dialog .gap")).toEqual([`${cut} lines cut to keep this page small`]);
  });

  test("stays within the limit when every task fails at length", async () => {
    const long = "<".repeat(3000);
    const body = (t) => {
      t.log(long);
      t.fields({ long });
      throw new Error(long);
    };
    const { file, page, texts } = await open(({ group }) => group().map(Array(600).keys(), () => long, body));
    expect(statSync(file).size).toBeLessThanOrEqual(LIMIT);
    expect(await texts(".cut")).toEqual([expect.stringMatching(/tasks did not fit/)]);
    expect((await texts(".card h3"))[0]).toMatch(/<\s\.\.\. \[2000 characters cut\]$/);
    await page.locator(".more").click();
    expect(await page.locator(".card").count()).toBe(55);
  });
});
