import { gzipSync } from "node:zlib";
import { build as esbuild } from "esbuild";
import { build as rolldown } from "rolldown";
import { programPath } from "../harness/launch.js";
import type { Suite, Verdict } from "../harness/report.js";

const MAX_KB = 150;

/** The two differ mostly because esbuild writes every character outside ASCII as an escape. */
export const bundle: Suite = async () => {
  const input = programPath("programs/wrap-alone");
  const common = { platform: "node", write: false } as const;
  const { outputFiles } = await esbuild({
    ...common,
    entryPoints: [input],
    bundle: true,
    minify: true,
    format: "esm",
  });
  const { output } = await rolldown({ ...common, input, output: { minify: true, codeSplitting: false } });
  return [judge("esbuild", outputFiles.map(({ text }) => text).join("")), judge("rolldown", output[0].code)];
};

function judge(bundler: string, code: string): Verdict {
  const bytes = Buffer.from(code);
  const kB = ({ length }: Buffer): string => `${(length / 1000).toFixed(1)} kB`;
  return {
    workload: `A bundle of wrap alone, minified by ${bundler}`,
    target: `under ${MAX_KB} kB`,
    measured: `${kB(bytes)}, ${kB(gzipSync(bytes))} gzipped`,
    isMet: bytes.length < MAX_KB * 1000,
  };
}
