import { describe, expect, test, vi } from "vitest";
import { secret } from "../../src/index.ts";
import { delay, throws } from "../support.ts";
import { open } from "./open-page.ts";
import { recording, resumedBatch } from "./runs.ts";

describe("finding where the time went", () => {
  test("siblings sort by duration or by waiting time, and back again", async () => {
    const { page, titles } = await open();
    const inOrder = await titles();
    await page.getByRole("button", { name: "Sort by duration" }).click();
    expect(await titles()).toEqual([
      ...["Release 4.12.0", "Test", "Checkout", "Accounts", "Unit", "Database"],
      ...["Build", "web", "api", "docs", "shared", "Install", "Publish"],
    ]);
    await page.getByRole("button", { name: "Waited" }).click();
    expect((await titles()).slice(2, 5)).toEqual(["Build", "api", "web"]);
    await page.getByRole("button", { name: "Waited" }).click();
    expect(await titles()).toEqual(inOrder);
  });

  test("dragging over the axis zooms into that stretch", async () => {
    const { page, titles, texts } = await open(undefined, { viewport: { width: 1280, height: 1600 } });
    const { x, y, width } = await page.locator(".scale").boundingBox();
    await page.mouse.move(x + (width * 300) / 1204, y + 20);
    await page.mouse.down();
    await page.mouse.move(x + (width * 450) / 1204, y + 20);
    await page.mouse.up();
    expect(await titles()).toEqual(["Release 4.12.0", "Build", "api", "web"]);
    expect(await texts(".tick")).toEqual(expect.arrayContaining(["5m30s", "6m", "6m30s"]));
    expect(await texts(".at-once p")).toEqual(["Tasks at once up to 2"]);
    expect((await page.locator("#row-7 .bar").boundingBox()).width).toBeCloseTo(width, 0);
    await page.getByRole("button", { name: "Reset zoom" }).click();
    expect(await titles()).toHaveLength(13);
  });

  test("the keyboard zooms to a task, moves along the axis and resets it", async () => {
    const { press, titles, texts } = await open();
    await press("/", "Enter", "ArrowDown", "z");
    expect(await texts("[role=status]")).toEqual(["7 of 13 tasks, in the 1m32s from 0ms"]);
    await press("+");
    expect(await titles()).toEqual(["Release 4.12.0", "Install"]);
    await press("]", "]", "]", "]", "]", "]");
    expect(await titles()).not.toContain("Install");
    await press("0");
    expect(await texts("[role=status]")).toEqual(["13 tasks"]);
  });

  test("a key brings the selected row back into view, even if it stays selected", async () => {
    const { page, press, shows } = await open(({ group }) =>
      group().map(Array(200).keys(), String, () => {}),
    );
    await press("/", "Enter");
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(done)));
    await page.locator(".scroller").evaluate((scroller) => scroller.scrollTo(0, 3000));
    await shows("[aria-selected=true] .title").toEqual([]);
    await press("Home");
    await shows("[aria-selected=true] .title").toEqual(["0"]);
  });

  test("on a phone the zoom buttons are large and stay in place, and the selected row stays listed", async () => {
    const { page, titles, press, shows } = await open(undefined, { viewport: { width: 360, height: 740 } });
    await page.getByRole("treeitem", { name: "Install" }).click();
    await shows("dialog[open] h2").toEqual(["Install"]);
    await press("Escape");
    const zoomIn = page.getByRole("button", { name: "Zoom in" });
    await zoomIn.evaluate((button) => button.scrollIntoView());
    const box = await zoomIn.boundingBox();
    expect(Math.min(box.width, box.height)).toBeGreaterThanOrEqual(44);
    for (let taps = 0; taps < 6; taps++) {
      await page.mouse.click(box.x + 20, box.y + 20);
      expect(await zoomIn.boundingBox()).toEqual(box);
    }
    expect(await titles()).toEqual(["Release 4.12.0", "Install"]);
    expect((await page.locator("#row-2 .bar").boundingBox()).width).toBeGreaterThan(250);
    await page.getByRole("searchbox").fill("declined");
    expect(await titles()).toEqual(["Release 4.12.0", "Test", "Checkout"]);
  });

  test("a row names the limit that held it up beside longer waits, and counts every wait", async () => {
    const error = { name: "Error", message: "busy" };
    const retries = Array.from({ length: 1200 }, (_, n) => [
      100 + 10 * n,
      "retry",
      1,
      { attempt: n + 2, delayMs: 5, error },
    ]);
    const { texts } = await open(
      recording([
        [0, "queue", 1, { title: "Upload" }],
        [0, "update", 1, { waitingFor: "the registry" }],
        [100, "start", 1],
        ...retries,
        [20_000, "finish", 1, { message: "3 files" }],
      ]),
    );
    expect(await texts("#row-1 :is(.aside, .waited)")).toEqual(["waited for the registry · 3 files", "6.1s"]);
  });

  test("a task says what it waited for", async () => {
    const { page, texts, shows } = await open(undefined, { hash: "#task-6" });
    const waits = "dialog section:has(> h3:text('Waited for')) li";
    await shows(waits).toEqual(["Dependencyshared1m27s", "Slota free slot1m31s"]);
    await page.evaluate(() => location.assign("#task-11"));
    await shows(waits).toEqual(["Limitthe browser grid1m14s", "Retryits next attempt30.0s"]);
    expect(await texts("#row-11 :is(.aside, .waited)")).toEqual(["waited for the browser grid", "1m44s"]);
  });

  test("the count of tasks at once is a group's concurrency, however quickly jobs follow each other", async () => {
    const { texts } = await open(({ wrap, group }) =>
      wrap("All", () =>
        group({ title: "Jobs", concurrency: 3 }).map(Array(60).keys(), String, () =>
          wrap("Step", () => delay(2)),
        ),
      ),
    );
    expect(await texts(".at-once p")).toEqual([expect.stringMatching(/up to 3, [\d.]+ on average/)]);
  });

  test("tasks that wait, their parents and a ready service are not counted as at work", async () => {
    const { texts } = await open(
      recording([
        [0, "start", 1, { title: "All" }],
        [0, "start", 2, { title: "Server", parentId: 1, service: true }],
        [100, "update", 2, { ready: "" }],
        [100, "start", 3, { title: "Job", parentId: 1 }],
        [100, "queue", 4, { title: "Upload", parentId: 3 }],
        [100, "update", 4, { waitingFor: "the registry" }],
        [600, "start", 4],
        ...[4, 3, 2, 1].map((id) => [1000, "finish", id]),
      ]),
    );
    expect(await texts(".at-once p")).toEqual(["Tasks at once up to 1, 0.5 on average"]);
  });

  test("a filter shows the tasks that were retried", async () => {
    const { page, titles } = await open();
    await page.getByRole("button", { name: "Retried 1" }).click();
    expect(await titles()).toEqual(["Release 4.12.0", "Test", "Accounts"]);
  });
});

test("words match in any order and in a parent's title, and those in quotes as a phrase", async () => {
  const { page, texts } = await open();
  for (const [words, found] of [
    ["declined payment", ["Checkout"]],
    ["build modules", ["web"]],
    ["declined modules", []],
    ['"card was"', ["Checkout"]],
    ['"was card"', []],
  ]) {
    await page.getByRole("searchbox").fill(words);
    expect(await texts(".row:not(.context) .title"), words).toEqual(found);
  }
});

describe("searching a log of 8,000 lines", () => {
  const pasted = `error on line 12: "cart" is  not a module ${"and so on ".repeat(4)}s`;
  const body = (t) => {
    for (let n = 1; n <= 8000; n++)
      t.log(n % 3000 ? `module ${n} is on its way, and so is the cart` : `${" ".repeat(200)}${pasted}`);
  };
  async function search(text) {
    const opened = await open(({ wrap }) => wrap("Build", body));
    await opened.page.getByRole("searchbox").fill(text);
    await opened.page.locator(".row").click();
    await opened.shows(".matches span").toEqual(["Match 1 of 2"]);
    return opened;
  }
  /** The number of the current match's line, if nothing covers either end of its mark. */
  const visibleMatch = (page) =>
    page
      .locator(".current mark")
      .first()
      .evaluate((mark) => {
        const { left, right, top } = mark.getBoundingClientRect();
        const isInView = [left + 2, right - 2].every((x) => document.elementFromPoint(x, top + 5) === mark);
        return isInView && mark.closest(".line").dataset.number;
      });

  test("a pasted line opens at that line, draws little, and steps to the next match", async () => {
    const { page, texts, press } = await search(` ${pasted.replace("  ", " ")} `);
    expect([await visibleMatch(page), await texts("dialog mark")]).toEqual(["3000", [pasted]]);
    expect(await page.locator("dialog *").count()).toBeLessThan(1000);
    await press("Enter");
    expect(await visibleMatch(page)).toBe("6000");
    await page.getByRole("button", { name: "Next match" }).click();
    expect(await visibleMatch(page)).toBe("3000");
  });

  test("words in another order open at the line that has them all", async () => {
    const { page } = await search("module on error s");
    expect(await visibleMatch(page)).toBe("3000");
    expect(await page.locator(".line:has(mark)").count()).toBe(1);
  });
});

test("each step marks one line, and a match nearby is reached without drawing the log again", async () => {
  const body = (t) => {
    for (let n = 1; n <= 2000; n++) t.log(n % 40 === 0 ? `cart ${n}` : "other");
  };
  const { page, texts, shows, press } = await open(({ wrap }) => wrap("Build", body));
  await page.getByRole("searchbox").fill("cart");
  await page.locator(".row").click();
  await shows(".line.current").toEqual(["cart 40"]);
  await press("Enter");
  const line = await page.locator(".line.current").elementHandle();
  await press("Enter");
  expect(await line.evaluate(({ isConnected }) => isConnected)).toBe(true);
  for (const n of [120, 80, 40, 2000, 1960, 1920]) {
    expect(await texts(".line.current")).toEqual([`cart ${n}`]);
    await press("Shift+Enter");
  }
});

test("Enter steps from the matches in a log to those beside it, and round again", async () => {
  const body = (t) => {
    t.log("cart is empty");
    throw new Error("no cart");
  };
  const { page, texts, shows, press } = await open(({ wrap }) => wrap("Build", body));
  await page.getByRole("searchbox").fill("cart");
  await page.locator(".row").click();
  await shows(".matches span").toEqual(["Match 1 of 2"]);
  const current = "dialog :is(.line.current, .sentence:has(.current))";
  expect(await texts(current)).toEqual(["cart is empty"]);
  await press("Enter");
  expect(await texts(current)).toEqual(["no cart"]);
  await press("Enter");
  expect(await texts(current)).toEqual(["cart is empty"]);
});

test("zooming closes in on the first row when no other has been picked", async () => {
  const { page, titles } = await open(
    recording([
      [0, "start", 1, { title: "Lint" }],
      [100, "finish", 1],
      [9000, "start", 2, { title: "Build" }],
      [10_000, "finish", 2],
    ]),
  );
  await page.getByRole("button", { name: "Zoom in" }).click();
  expect(await titles()).toEqual(["Lint"]);
});

test("a parent is copied with its warnings, its earlier attempts and the failures below it", async () => {
  let attempt = 0;
  const body = (t) => {
    t.log("cart.test.js");
    t.warn("slow disk");
    throw new Error(`refusal ${++attempt}`);
  };
  const { page, shows } = await open(
    ({ wrap }) =>
      wrap("CI", (t) => t.warn("old lock file") ?? wrap("Test", () => wrap("Unit", body, { retry: 1 }))),
    { hash: "#task-1" },
  );
  await page.evaluate("void (navigator.clipboard.writeText = async (text) => { window.copied = text; })");
  await page.locator("dialog button.copy").click();
  await shows("dialog button.copy").toEqual(["Copied"]);
  const copied = (await page.evaluate("copied")).replace(/ after \S+|\n +at .*/g, "");
  expect(copied.trimEnd().split("\n\n")).toEqual([
    ...["CI: failed", "Warning: old lock file", "CI › Test › Unit: failed", "refusal 2"],
    "Warning: slow disk\nAttempt 1 of 2 failed: refusal 1\nWarning: slow disk",
    "cart.test.js\ncart.test.js",
  ]);
});

describe("in CI", () => {
  const commit = "9f2c41e7b0d35a68c1f4e92d7a3b60c85e1d4f27";
  const github = {
    GITHUB_SHA: commit,
    GITHUB_SERVER_URL: "https://example.com",
    GITHUB_REPOSITORY: "a/b",
    GITHUB_RUN_ID: "7",
  };
  const stubAll = (env) => Object.entries(env).map(([name, value]) => vi.stubEnv(name, value));

  test.each([
    [github, [`https://example.com/a/b/commit/${commit}`, "https://example.com/a/b/actions/runs/7"]],
    [
      {
        GITLAB_CI: "true",
        CI_COMMIT_SHA: commit,
        CI_PROJECT_URL: "https://u:pw@example.com/a",
        CI_JOB_URL: "not a link",
      },
      [`https://example.com/a/-/commit/${commit}`],
    ],
    [
      {
        ...{ TF_BUILD: "True", BUILD_SOURCEVERSION: commit, BUILD_BUILDID: "7" },
        ...{ SYSTEM_COLLECTIONURI: "https://example.com/org/", SYSTEM_TEAMPROJECT: "My Shop" },
      },
      ["https://example.com/org/My%20Shop/_build/results?buildId=7"],
    ],
  ])("the header has the commit and links: %#", async (env, links) => {
    stubAll(env);
    const { page, texts } = await open();
    expect(await texts("header code")).toEqual(["9f2c41e"]);
    expect(await page.locator("header a").evaluateAll((all) => all.map(({ href }) => href))).toEqual(links);
  });

  test.each([true, false])("a failure is copied as text; Clipboard API: %s", async (hasApi) => {
    stubAll(github);
    const body = (t) => {
      t.stage("Upload");
      t.log("\x1b[31m403\x1b[0m for hunter2-copy\n\n  at line 3");
      t.progress(3, 4);
      t.fail("refused");
      secret("hunter2-copy");
    };
    const { page, shows } = await open(({ wrap }) => wrap("Release", () => wrap("Deploy", body)), {
      permissions: ["clipboard-read", "clipboard-write"],
    });
    if (!hasApi) await page.evaluate("navigator.clipboard.writeText = undefined");
    await page.getByRole("button", { name: "Copy" }).press("Enter");
    await shows("button.copy").toEqual(["Copied"]);
    const copied = await page.evaluate("navigator.clipboard.readText()");
    expect(copied).toMatch(
      /^Release › Deploy: failed after \S+\nDuring: Upload\nStopped at 3\/4\n\nrefused\n/,
    );
    expect(copied).toContain(
      `\n\n403 for ***\n\n  at line 3\n\nCommit: ${commit}\nRun: https://example.com/a/b/actions/runs/7\n`,
    );
  });
});

test("the header, the filter and the list agree on how many tasks failed", async () => {
  const { texts } = await open(({ wrap, group }) =>
    wrap("Build", async () => {
      const request = vi.fn().mockRejectedValueOnce("reset");
      await wrap("Fetch", () => wrap("Request", request), { retry: 1 });
      const jobs = group({ title: "Checks" });
      jobs.go("Bench", throws("slow"), { allowFailure: true });
      jobs.go("Lint", throws("2 problems"));
      // Failures are listed by time, and the page cannot order two within one millisecond.
      jobs.go("Test", () => delay(20).then(() => wrap("Unit", throws("1 failed"))));
      await jobs.wait();
    }),
  );
  expect(await texts(".totals p")).toEqual([
    "9 tasks: 2 failed, 3 with a failed subtask, 1 allowed to fail, 1 with a handled error, 2 succeeded",
  ]);
  expect(await texts("[aria-label=Failures] :is(h2, h3)")).toEqual(["Failures 2", "Lint", "Unit"]);
  expect((await texts(".chip"))[0]).toBe("Failed 2");
});

test("tasks that an earlier run did fold into one row, and can still be found", async () => {
  const { page, titles, texts } = await open(resumedBatch(1200));
  expect(await texts(".totals p")).toEqual(["1,202 tasks: 2 succeeded, 1,200 done in an earlier run"]);
  expect(await titles()).toEqual(["Import", "1,200 tasks", "last item"]);
  await page.getByRole("searchbox").fill("item 1199");
  expect(await titles()).toEqual(["Import", "1,200 tasks", "item 1199"]);
});

describe("reading a log", () => {
  const frame = `  12 | ${"expect(total).toBe(31); ".repeat(12)}\n     | ${" ".repeat(250)}^`;
  const colours = [30, 31, 32, 33, 34, 35, 36, 37, 39, 90, 97];
  const everyPair = colours.flatMap((back) =>
    ["", "2;", "7;"].map((effect) =>
      colours.map((front) => `\x1b[${effect}${front};${back + 10}m FAIL \x1b[0m`).join(""),
    ),
  );
  const noisy =
    (lines) =>
    ({ wrap, group }) =>
      wrap("Test", async (t) => {
        const jobs = group();
        jobs.go("Bench", throws("slow"), { allowFailure: true });
        await jobs.wait();
        t.stage("Run");
        t.warn("careful");
        t.table("Sizes", ["File"], [["a.js"]]);
        t.log([...lines, "\x1b[38;5;236mgrey \x1b[48;2;250;250;0mon yellow", frame].join("\n"));
        throw new Error(`expected 31\n${frame}`);
      });

  test("code frames scroll and do not wrap", async () => {
    const { page } = await open(noisy([]), { viewport: { width: 400, height: 800 } });
    const heightOf = async (locator) => (await locator.boundingBox()).height;
    expect(await heightOf(page.locator(".card.failed .line").last())).toBe(20);
    expect(await heightOf(page.locator(".card.failed .error"))).toBeLessThan(5 * 20);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(400);
  });

  test.each(["light", "dark"])(
    "axe finds nothing in the %s scheme, with every pair of colours",
    async (colorScheme) => {
      // A log has the same colours in both schemes.
      const logs = await open(noisy(colorScheme === "light" ? everyPair : []), {
        colorScheme,
        hash: "#task-1",
        viewport: { width: 1280, height: 1400 },
      });
      expect(await logs.violations()).toEqual([]);
      await logs.press("Escape");
      expect(await logs.violations()).toEqual([]);

      const { page, press, violations } = await open(undefined, { colorScheme });
      await page.getByRole("button", { name: "Sort by duration" }).click();
      await page.getByRole("button", { name: "Critical path" }).click();
      await press("/", "e", "Enter", "+");
      expect(await violations()).toEqual([]);
      await page.getByRole("searchbox").fill("nothing has this");
      expect(await violations()).toEqual([]);
    },
    60_000,
  );
});
