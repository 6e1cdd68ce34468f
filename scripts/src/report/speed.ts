// `npm run bench:report`: how soon a page of 50,000 tasks can be used.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { group, type Task, wrap } from "tasklight";
import { log } from "tasklight/log";
import { htmlReport } from "tasklight/report";
import { launchChromium } from "./chromium.js";

const JOBS = 50_000;
const ROUNDS = 5;
const STEPS = ["Load, to the first row", "Search all logs", "Open the match"];

async function job(task: Task, index: number): Promise<void> {
  for (let line = 0; line < 5; line++)
    task.log(`\x1b[32mcompiled\x1b[0m src/package-${index}/module-${line}.ts`);
  if (index % 500 === 0) throw new Error(`package ${index} is broken`);
}

/** The milliseconds of each step, on a new page. */
async function round(browser: Browser, file: string): Promise<number[]> {
  const page = await browser.newPage();
  const painted = (): Promise<unknown> =>
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
  const steps = [
    () => page.goto(pathToFileURL(file).href).then(() => page.locator(".row").first().waitFor()),
    () =>
      page
        .locator("input")
        .fill("package-49999/")
        .then(() => page.locator(".row mark").waitFor()),
    () =>
      page
        .locator(".row")
        .last()
        .click()
        .then(() => page.locator("dialog .log").waitFor()),
  ];
  const times: number[] = [];
  for (const step of steps) {
    const began = performance.now();
    await step().then(painted);
    times.push(performance.now() - began);
  }
  await page.close();
  return times;
}

const browser = await launchChromium();
const folder = mkdtempSync(join(tmpdir(), "tasklight-speed-"));
try {
  const file = join(folder, "report.html");
  const indexes = Array.from({ length: JOBS }, (_, index) => index);
  const build = (): Promise<unknown> =>
    group({ concurrency: 16 }).map(indexes, (index) => `package ${index}`, job);
  await wrap("Build", build, { mode: "quiet", plugins: [htmlReport(file)] }).catch(() => {});
  const rounds: number[][] = [];
  while (rounds.length < ROUNDS) rounds.push(await round(browser, file));
  const size = (statSync(file).size / 2 ** 20).toFixed(1);
  log.info(
    `Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0]?.model}, a page of ${size} MiB`,
  );
  log.table(
    ["Step", "Median ms", "Slowest ms"],
    STEPS.map((name, step) => {
      const times = rounds.map((each) => Math.round(each[step] ?? 0)).sort((a, b) => a - b);
      return [name, times[Math.floor(ROUNDS / 2)], times.at(-1)];
    }),
  );
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
