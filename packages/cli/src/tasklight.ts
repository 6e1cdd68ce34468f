#!/usr/bin/env node
// From Node 22.1 on, later starts reuse the compiled code of what is imported after this. npm does the same.
(process.getBuiltinModule("node:module") as { enableCompileCache?(): unknown }).enableCompileCache?.();

const [{ main }, { createProgram }] = await Promise.all([import("tasklight"), import("./program.js")]);
await main(() => createProgram().parseAsync());
