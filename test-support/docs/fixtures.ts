const MANIFEST = JSON.stringify({
  version: "1.4.0",
  scripts: { build: "echo built", lint: "echo src/app.js:3: unused variable; exit 1", test: "echo passed" },
});

/** A made-up run. Real times would draw other bars at each run. */
const RECORDING = [
  { id: 1, title: "Build", from: 0, to: 4000 },
  { id: 2, parentId: 1, title: "Install", from: 0, to: 1000 },
  { id: 3, parentId: 1, title: "Web", from: 1000, to: 3000 },
  { id: 4, parentId: 3, title: "Bundle", from: 1000, to: 3000 },
  { id: 5, parentId: 1, title: "Lint", from: 1000, to: 2500 },
  { id: 6, parentId: 1, title: "Deploy", from: 3000, to: 4000 },
]
  .flatMap(({ from, to, ...task }) => [
    { ...task, type: "start", time: from, rank: task.id },
    {
      ...task,
      type: "finish",
      time: to,
      rank: -task.id,
      state: "succeeded",
      elapsedMs: to - from,
      attempts: 1,
    },
  ])
  .sort((a, b) => a.time - b.time || a.rank - b.rank)
  .map(({ rank: _, ...event }) => `${JSON.stringify({ tasklight: 1, pid: 1, ...event })}\n`)
  .join("");

const MCP_CLIENT = `
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";

const client = new Client({ name: "try", version: "1.0.0" });
await client.connect(
  new StdioClientTransport({ command: "node", args: ["mcp-server.mjs"], stderr: "ignore" }),
);
const { content } = await client.callTool({ name: "index" }, undefined, {
  onprogress: ({ progress, total }) => console.log(progress + " of " + total),
});
console.log(content[0].text);
await client.close();
`;

/** Makes the files that a page takes for granted in its reader's project. */
export const fixtures = {
  "docs/tasks.md": (write) => write("package.json", MANIFEST),
  "docs/groups.md": (write) => write("package.json", MANIFEST),
  "docs/messages.md": (write) => write("settings.json", '{ "port": 8080 }\n'),
  "docs/exec.md": (write) => write("package.json", MANIFEST),
  "docs/cli.md": (write) => write("package.json", MANIFEST),
  "docs/recipes.md": (write) => write("mcp-client.mjs", MCP_CLIENT),
  "docs/reports.md": (write) => write("run.jsonl", RECORDING),
};
