/** A run of characters that all the words below it share. */
interface Branch {
  readonly id: number;
  text: string;
  endsWord: boolean;
  /** By their first character. */
  children?: Map<string, Branch> | undefined;
}

/** A place in a trie: `offset` characters into a branch. */
export interface Cursor {
  readonly branch: Branch;
  readonly offset: number;
}

/** A set of words that is read one character at a time. Adding a word costs its length, however many begin as it does. */
export class Trie {
  readonly start: Cursor = { branch: { id: 0, text: "", endsWord: false }, offset: 0 };
  #lastId = 0;

  add(word: string): void {
    let { branch } = this.start;
    for (let at = 0; at < word.length; at += branch.text.length) {
      branch.children ??= new Map();
      const child = branch.children.get(word.charAt(at));
      if (child) this.#splitWhereDifferent(child, word, at);
      const next = child ?? { id: ++this.#lastId, text: word.slice(at), endsWord: false };
      branch.children.set(word.charAt(at), next);
      branch = next;
    }
    branch.endsWord = true;
  }

  /** Shortens `branch` to what it shares with `word` from `at` on. The rest becomes its child. */
  #splitWhereDifferent(branch: Branch, word: string, at: number): void {
    if (word.startsWith(branch.text, at)) return;
    let shared = 0;
    while (branch.text[shared] === word[at + shared]) shared++;
    const rest = { ...branch, id: ++this.#lastId, text: branch.text.slice(shared) };
    branch.text = branch.text.slice(0, shared);
    branch.endsWord = false;
    branch.children = new Map([[rest.text.charAt(0), rest]]);
  }
}

/** The place after `text`, if any word goes on with it. */
export function advance({ branch, offset }: Cursor, text: string): Cursor | undefined {
  for (let at = 0; at < text.length; at++, offset++) {
    if (offset === branch.text.length) {
      const child = branch.children?.get(text.charAt(at));
      if (!child) return undefined;
      branch = child;
      offset = 0;
    } else if (branch.text[offset] !== text[at]) return undefined;
  }
  return { branch, offset };
}

export function endsWord({ branch, offset }: Cursor): boolean {
  return branch.endsWord && offset === branch.text.length;
}
