// `npm run picture:report`: the screenshot in docs/reports.md.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { htmlReport, replay } from "tasklight/report";
import { launchChromium } from "./chromium.js";
import { sampleRecording } from "./sample.js";

// The page shows the commit and a link to the run where CI gives them.
Object.assign(process.env, {
  GITHUB_SHA: "9f2c41e7b0d35a68c1f4e92d7a3b60c85e1d4f27",
  GITHUB_REF_NAME: "main",
  GITHUB_SERVER_URL: "https://example.com",
  GITHUB_REPOSITORY: "shop",
  GITHUB_RUN_ID: "1",
});

const browser = await launchChromium();
const folder = mkdtempSync(join(tmpdir(), "tasklight-picture-"));
try {
  const file = join(folder, "report.html");
  await replay(sampleRecording(), { mode: "quiet", plugins: [htmlReport(file)] });
  const viewport = { width: 1180, height: 800 };
  const page = await browser.newPage({ viewport, deviceScaleFactor: 1.5, timezoneId: "UTC" });
  await page.goto(pathToFileURL(file).href);
  await page.getByRole("treeitem").first().waitFor();
  const path = fileURLToPath(new URL("../../../docs/report.png", import.meta.url));
  await page.screenshot({ path, fullPage: true });
  console.log("Wrote docs/report.png");
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
