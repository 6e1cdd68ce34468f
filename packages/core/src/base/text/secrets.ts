import { builtin } from "../builtin.js";
import { CONTROLS } from "./escapes.js";
import { type Masker, masking } from "./mask.js";

/** Anything shorter would be found all over ordinary text. */
export const SHORTEST_SECRET = 4;

/** Finds secrets, in each form that they may take, in one pass over a text. */
export class Secrets implements Masker {
  readonly values = new Set<string>();
  /** The forms by their first characters, longest first. */
  readonly #forms = new Map<number, string[]>();

  add(value: string): void {
    if (this.values.has(value)) return;
    this.values.add(value);
    masking().exchange?.give(value);
    for (const form of formsOf(value)) {
      const key = keyAt(form, 0);
      const forms = [...(this.#forms.get(key) ?? []), form];
      this.#forms.set(
        key,
        forms.sort((a, b) => b.length - a.length),
      );
    }
  }

  mask(text: string, isUnfinished: boolean): string {
    const masked = this.#replace(text, isUnfinished);
    // Colour codes can split a secret. Such a text loses them, since it is shown without what they hide.
    const visible = masked.replace(CONTROLS, (code) => ("\n\r\t".includes(code) ? code : ""));
    if (visible.length === masked.length) return masked;
    const remasked = this.#replace(visible, isUnfinished);
    return remasked === visible ? masked : remasked;
  }

  #replace(text: string, isUnfinished: boolean): string {
    let result = "";
    let end = 0;
    for (let at = 0; at <= text.length - SHORTEST_SECRET; at++) {
      const forms = this.#forms.get(keyAt(text, at));
      if (!forms) continue;
      const found = forms.find(
        (form) => text.startsWith(form, at) || (isUnfinished && form.startsWith(text.slice(at))),
      );
      if (!found) continue;
      // Secrets that overlap share one mark.
      if (at >= end) result += `${text.slice(end, at)}***`;
      end = Math.max(end, at + found.length);
    }
    return result + text.slice(end);
  }
}

/** A small integer for four characters. Two texts may share one. */
function keyAt(text: string, at: number): number {
  const code = (offset: number): number => (text.charCodeAt(at + offset) & 127) << (7 * offset);
  return code(0) | code(1) | code(2) | code(3);
}

function formsOf(value: string): string[] {
  const parts = [value, ...value.split(/[\r\n]/).map((line) => line.trim())];
  const forms = parts.filter((part) => part.length >= SHORTEST_SECRET).flatMap(encodingsOf);
  return [...new Set(forms)].filter((form) => form.length >= SHORTEST_SECRET);
}

function encodingsOf(text: string): string[] {
  const bytes = Buffer.from(text);
  // From bytes, since the URL functions throw on half a surrogate pair.
  const whole = bytes.toString();
  const inUrls = [
    encodeURIComponent(whole),
    encodeURI(whole),
    `${new URLSearchParams({ "": whole })}`.slice(1),
  ];
  const inJson = JSON.stringify(text).slice(1, -1);
  return [
    text,
    ...inUrls,
    ...inUrls.map((form) => form.replace(/%../g, (code) => code.toLowerCase())),
    inJson,
    JSON.stringify(inJson).slice(1, -1),
    inJson.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
    builtin("node:util").inspect(text, { breakLength: Infinity, maxStringLength: null }).slice(1, -1),
    ...(["base64", "base64url"] as const).flatMap((encoding) => [
      bytes.toString(encoding),
      ...[0, 1, 2].map((offset) => insideBase64(bytes, offset, encoding)),
    ]),
  ];
}

/** The characters that `bytes` alone decide, when `offset` other bytes come before them. */
function insideBase64(bytes: Buffer, offset: number, encoding: BufferEncoding): string {
  const encoded = Buffer.concat([Buffer.alloc(offset), bytes]).toString(encoding);
  return encoded.slice(Math.ceil((offset * 8) / 6), Math.floor(((offset + bytes.length) * 8) / 6));
}
