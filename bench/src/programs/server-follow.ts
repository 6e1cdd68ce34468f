// Reads the task stream at a URL and prints it: with `follow`, or by parsing each line and printing it by hand.
import { compete } from "../contenders/contender.js";

const [reader, url = ""] = process.argv.slice(4);

async function withFollow(): Promise<void> {
  await (await import("@tasklight/adapter-http")).follow(fetch(url));
}

async function byHand(): Promise<void> {
  const [{ createInterface }, { Readable }] = await Promise.all([
    import("node:readline"),
    import("node:stream"),
  ]);
  const { body } = await fetch(url);
  for await (const line of createInterface({ input: Readable.from(body ?? []) })) {
    const { type, title, message } = JSON.parse(line);
    console.error(`${type}: ${title ?? message}`);
  }
}

await compete({ lines: reader === "follow" ? withFollow : byHand });
