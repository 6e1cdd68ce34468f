import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { findChromium, launchChromium, NO_CHROMIUM } from "../../../../scripts/src/report/chromium.ts";
import { sampleRecording } from "../../../../scripts/src/report/sample.ts";
import { skipUnless } from "../../../../test-support/missing-tool.ts";
import { tempFolder } from "../../../../test-support/processes.ts";
import { htmlReport, replay } from "../../src/report/index.ts";
import { reportedTo } from "./runs.ts";

skipUnless(findChromium(), NO_CHROMIUM);

// The page names the CI run, and these tests may be part of one.
for (const name of ["CIRCLECI", "BUILDKITE", "JENKINS_URL"]) delete process.env[name];

let browser;
/** A new page starts a renderer process, so tests with the default options take turns in one. */
let sparePage;
afterAll(() => browser?.close());

/** Writes the page of `work`, which is a recording, or a function whose top-level calls make up the run. */
async function pageOf(work) {
  const file = join(tempFolder(), "report.html");
  const output = { mode: "quiet", signals: false, plugins: [htmlReport(file)] };
  if (typeof work === "function") await work(reportedTo(output.plugins, { handle() {} })).catch(() => {});
  else await replay(work, output);
  return file;
}

/** Opens the page of `work`. Any request or error fails the test. */
export async function open(
  work = sampleRecording(),
  { hash = "", colorScheme = "light", viewport = { width: 1280, height: 720 }, ...options } = {},
) {
  const file = await pageOf(work);
  browser ??= await launchChromium();
  const isOrdinary = Object.keys(options).length === 0;
  const page = (isOrdinary && sparePage) || (await browser.newPage(options));
  if (isOrdinary) sparePage = undefined;
  await page.setViewportSize(viewport);
  await page.emulateMedia({ colorScheme });
  const url = pathToFileURL(file).href;
  const faults = [];
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  page.on("pageerror", (error) => faults.push(error)).on("console", (message) => faults.push(message.text()));
  onTestFinished(async () => {
    page.removeAllListeners("request").removeAllListeners("pageerror").removeAllListeners("console");
    if (isOrdinary && !sparePage) sparePage = page;
    else await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(`${url}${hash}`);
  const texts = (selector) => page.locator(selector).allTextContents();
  return {
    page,
    file,
    texts,
    titles: () => texts(".row .title"),
    shows: (selector) => expect.poll(() => texts(selector)),
    style: (selector, name) =>
      page
        .locator(selector)
        .first()
        .evaluate((it, key) => getComputedStyle(it)[key], name),
    async violations() {
      if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
      const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
      return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    },
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
  };
}
