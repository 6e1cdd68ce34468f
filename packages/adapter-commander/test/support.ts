import { addOutputOptions } from "@tasklight/adapter-commander";
import { Command } from "commander";
import { Command as Command12 } from "commander12";
import { configure } from "tasklight";
import { onTestFinished } from "vitest";
import { sink } from "../../../test-support/sink.ts";

export const versions = [
  ["commander 14", Command],
  ["commander 12", Command12],
];

/** A program that throws where it would exit. `output` has what tasks write, `said` what commander writes. */
export function setUp(Program = Command) {
  const output = sink();
  const said = [];
  const write = (text) => said.push(text);
  const program = new Program("tool").exitOverride().configureOutput({ writeOut: write, writeErr: write });
  configure({ stream: output.stream, timestamps: false, summary: false });
  onTestFinished(() => {
    // A command line with no flags takes back those of the last one.
    addOutputOptions(new Command()).parse([], { from: "user" });
    configure({ stream: undefined, mode: undefined, color: undefined, renderer: undefined });
    process.exitCode = undefined;
  });
  const run = (line) => program.parseAsync(line.split(" ").filter(Boolean), { from: "user" });
  return { program, output, said: () => said.join(""), run };
}
