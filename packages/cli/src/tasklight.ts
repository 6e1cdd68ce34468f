#!/usr/bin/env node
import { main } from "tasklight";
import { createProgram } from "./program.js";

await main(() => createProgram().parseAsync());
