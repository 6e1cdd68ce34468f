import { execFileSync } from "node:child_process";
import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cleanLine, clipLine } from "../../src/base/text/clean.ts";
import { SecretSearch } from "../../src/base/text/secret-search.ts";

const settings = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) };

function masker(...values) {
  const secrets = new SecretSearch();
  for (const value of values) secrets.add(value);
  return (text, isUnfinished = false) => secrets.mask(text, isUnfinished);
}

// Made of the characters that escapes are made of, so that most texts can be read in several ways.
const password = fc
  .string({ unit: fc.constantFrom(..."%25Cnux41+ /=@:&#;<$`'\"\\\t\x01é日😀"), minLength: 2, maxLength: 16 })
  .map((text) => `Q${text}Z`);

const percent = (character) => Buffer.from(character).toString("hex").replace(/../g, "%$&");
const json = (text) => JSON.stringify(text).slice(1, -1);
const entities = { "&": "&amp;", "<": "&lt;", '"': "&quot;", "'": "&#39;", "/": "&#x2F;" };

test("a secret is found whichever of its characters are percent-encoded", () => {
  const ways = fc.constantFrom(String, percent, (character) => percent(character).toUpperCase());
  const property = fc.property(password, fc.infiniteStream(ways), (value, chosen) => {
    const written = [...value].map((character) => chosen.next().value(character)).join("");
    expect(masker(value)(`db://app:${written}@host`)).toBe("db://app:***@host");
  });
  fc.assert(property, settings);
});

test.each(
  Object.entries({
    "the password of a URL": (text) => Object.assign(new URL("db://a@b"), { password: text }).password,
    "a query string": (text) => `${new URLSearchParams({ k: text })}`.slice(2),
    "a URL inside a URL": (text) => encodeURIComponent(encodeURIComponent(text)),
    "base64 in a URL": (text) => encodeURIComponent(Buffer.from(text).toString("base64")),
    JSON: json,
    "JSON inside JSON": (text) => json(json(text)),
    "JSON in ASCII": (text) =>
      json(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
    "util.inspect": (text) => inspect(text).slice(1, -1),
    "a shell command inside JSON": (text) => json(text.replaceAll("'", "'\\''")),
    "Python's shlex": (text) => text.replaceAll("'", `'"'"'`),
    SQL: (text) => text.replaceAll("'", "''"),
    HTML: (text) => text.replace(/[&<"'/]/g, (character) => entities[character]),
  }),
)("a secret is found in %s, and so is its start in a text that was cut", (_name, write) => {
  const property = fc.property(password, fc.nat(), (value, cut) => {
    const [mask, written] = [masker(value), write(value)];
    expect(mask(`(${written})`)).toBe("(***)");
    expect(mask(`(${written.slice(0, 4 + (cut % written.length))}`, true)).toBe("(***");
  });
  fc.assert(property, settings);
});

test.each(["C", "C.UTF-8"])("a secret is found as bash traces and quotes it in the locale %s", (locale) => {
  const values = fc.sample(password, settings);
  const script = 'for value; do (set -x; : "$value") 2>&1; printf "%q\\n" "$value"; done';
  const env = { PATH: process.env.PATH, LC_ALL: locale };
  const lines = execFileSync("bash", ["--norc", "-c", script, "bash", ...values], {
    env,
    encoding: "utf8",
  }).split("\n");
  for (const [index, value] of values.entries()) {
    const mask = masker(value);
    expect(mask(lines[2 * index])).toMatch(/^\+ : (\$?')?\*\*\*'?$/);
    expect(mask(lines[2 * index + 1])).toMatch(/^(\$')?\*\*\*'?$/);
  }
});

test("of secrets that begin alike, each is found and nothing else is", () => {
  const word = fc.string({ unit: fc.constantFrom("[", "]"), minLength: 4, maxLength: 9 });
  const property = fc.property(fc.array(word, { maxLength: 20 }), word, (values, text) => {
    const mask = masker(...values);
    for (const value of values) expect(mask(value)).toBe("***");
    expect(mask(text) !== text).toBe(values.some((value) => text.includes(value)));
  });
  fc.assert(property, settings);
});

test("a secret is found in text that was cut or cleaned before it was registered", () => {
  const mask = masker("tok_4f9a8b7c", "first\tsecond");
  expect(mask(clipLine("got tok_4f9", 5))).toBe("got *** ... [5 characters cut]");
  expect(mask(cleanLine("first\tsecond", false))).toBe("***   ***");
});

test("text that only resembles a secret stays", () => {
  const text = "pass%20word pass+word password pass\\word pass'wor 100% &#99999999; \\u12";
  expect(masker("pass'word", "pass+word!")(text)).toBe(text);
});

test("long secrets are found at any place, as searching for each by itself would find them", () => {
  const part = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom(..."abc😀"), minLength, maxLength, size: "max" });
  const filler = fc.string({ unit: fc.constantFrom(..."-.%+"), maxLength: 30, size: "max" });
  const pairs = fc.array(fc.tuple(fc.oneof(part(4, 20), part(150, 600)), filler), { maxLength: 4 });
  const property = fc.property(pairs, fc.constantFrom(String, encodeURIComponent), (found, write) => {
    const mask = masker(...found.map(([value]) => value));
    const text = found.map(([value, before]) => `${before} ${write(value)} `).join("");
    expect(mask(text)).toBe(found.map(([, before]) => `${before} *** `).join(""));
  });
  fc.assert(property, settings);
});

test("a line that had no secret is searched again once there is a new one", () => {
  const search = new SecretSearch();
  search.add("first-secret");
  expect(search.mask("second-secret", false)).toBe("second-secret");
  search.add("second-secret");
  expect(search.mask("second-secret", false)).toBe("***");
});

test("a long secret, and a run of backslashes that has countless readings, are searched to the end", () => {
  const long = "Q".padEnd(20_000, "0123456789%bcdef");
  expect(masker(long)(encodeURIComponent(long))).toBe("***");
  const text = `Q${"\\".repeat(400)}`;
  expect(masker(`Q${"\\".repeat(60)}Z`)(text)).toBe(text);
});
