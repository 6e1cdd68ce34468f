import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { findChromium, launchChromium, NO_CHROMIUM } from "../../../../scripts/src/report/chromium.ts";
import { sampleRecording } from "../../../../scripts/src/report/sample.ts";
import { skipUnless } from "../../../../test-support/missing-tool.ts";
import { tempFolder } from "../../../../test-support/processes.ts";
import { createRunner } from "../../src/index.ts";
import { htmlReport, replay } from "../../src/report/index.ts";

skipUnless(findChromium(), NO_CHROMIUM);

// The page names the CI run, and these tests may be part of one.
for (const name of ["CIRCLECI", "BUILDKITE", "JENKINS_URL"]) delete process.env[name];

let browser;
afterAll(() => browser?.close());

/** Opens the page of `work`, which is a recording or a function of a runner. Any request or error fails the test. */
export async function open(work = sampleRecording(), { hash = "", ...options } = {}) {
  const file = join(tempFolder(), "report.html");
  const output = { mode: "quiet", signals: false, plugins: [htmlReport(file)] };
  if (typeof work === "function") await work(createRunner(output)).catch(() => {});
  else await replay(work, output);

  browser ??= await launchChromium();
  const page = await browser.newPage(options);
  const url = pathToFileURL(file).href;
  const faults = [];
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  page.on("pageerror", (error) => faults.push(error)).on("console", (message) => faults.push(message.text()));
  onTestFinished(async () => {
    await page.close();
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
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate("axe.run()");
      return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    },
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
  };
}
