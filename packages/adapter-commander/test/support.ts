import { fileURLToPath } from "node:url";
import { addOutputOptions } from "@tasklight/adapter-commander";
import { Command } from "commander";
import { Command as Command12 } from "commander12";
import { Command as Command15 } from "commander15";
import { configure } from "tasklight";
import { onTestFinished } from "vitest";
import { sink } from "../../../test-support/sink.ts";

/** The oldest and the newest that the peer range allows, and the newest for Node 20: name, class and module. */
export const versions = [
  ["commander 12.0", Command12, "commander12"],
  ["commander 14", Command, "commander"],
  ["commander 15", Command15, "commander15"],
];

/** Where programs run, so that each of those modules resolves. */
export const cwd = fileURLToPath(new URL("..", import.meta.url));

/** A program that throws where it would exit. `output` has what tasks write, `said` what commander writes. */
export function setUp(Program) {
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
