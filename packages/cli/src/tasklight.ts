#!/usr/bin/env node
import { addOutputOptions } from "@tasklight/adapter-commander";
import { Command, InvalidArgumentError } from "commander";
import { main } from "tasklight";
import manifest from "../package.json" with { type: "json" };
import { replayFile, reportOn } from "./recordings.js";
import { run } from "./run.js";

const RECORDING = "what json mode, eventFile or --record wrote; - is stdin";

function path(value: string): string {
  if (value === "") throw new InvalidArgumentError("Expected a path.");
  return value;
}

const program = addOutputOptions(new Command("tasklight"))
  .description("Runs commands as tasks, and reads recordings of them.")
  .version(manifest.version)
  .enablePositionalOptions();

program
  .command("run")
  .description("run a command as a task, and exit with its status")
  .usage("[options] -- <command> [args...]")
  .argument("<command>", "the program; no shell is used")
  .argument("[args...]", "its arguments")
  .option("--title <title>", "the task's title (default: the program's name)")
  .option("--record <file>", "record the events", path)
  .option("--html <file>", "write the report page", path)
  .passThroughOptions()
  .action(run);

program
  .command("replay")
  .description("draw a recording")
  .argument("<file>", RECORDING, path)
  .action(replayFile);

program
  .command("report")
  .description("print where a recording's time went, and write reports of it")
  .argument("<file>", RECORDING, path)
  .option("--html <file>", "write the report page", path)
  .option("--trace <file>", "write a trace for Perfetto", path)
  .action(reportOn);

await main(() => program.parseAsync());
