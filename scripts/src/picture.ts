// `npm run picture`: records what `npm start` draws in a real PTY, as the README's animation.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { record } from "./record.js";
import { animatedSvg } from "./svg.js";

const SIZE = { columns: 88, rows: 14 };
const FRAME_MS = 160;
const path = (relative: string): string => fileURLToPath(new URL(`../../${relative}`, import.meta.url));

const frames = await record([path("examples/dist/compress.js")], "$ npm start\r\n", SIZE, FRAME_MS);
writeFileSync(path("docs/start.svg"), animatedSvg(frames, SIZE.columns, FRAME_MS));
console.log(`Wrote docs/start.svg: ${frames.length} frames`);
