import { eastAsianWidth } from "get-east-asian-width";

interface Tables {
  segmenter: Intl.Segmenter;
  emoji: RegExp;
  zeroWidth: RegExp;
}

let tables: Tables | undefined;

/** Text as the characters that a reader sees. */
export function graphemes(plain: string): Intl.Segments {
  tables ??= loadTables();
  return tables.segmenter.segment(plain);
}

/** As terminals have it: an emoji sequence takes two columns, and anything else the sum of its parts. */
export function graphemeWidth(grapheme: string): number {
  tables ??= loadTables();
  if (tables.emoji.test(grapheme)) return 2;
  let width = 0;
  for (const part of grapheme)
    if (!tables.zeroWidth.test(part)) width += eastAsianWidth(part.codePointAt(0) as number);
  return width;
}

/** The patterns are strings because V8 builds the Unicode sets of a literal as it reads the file. */
function loadTables(): Tables {
  const emoji = String.raw`^(?:\p{Emoji_Presentation}|\p{Emoji}[\ufe0f\p{Emoji_Modifier}])`;
  // Marks that sit on a letter, invisible formatting, and the vowels and endings of decomposed Korean.
  const zeroWidth = String.raw`[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff\ud7b0-\ud7ff]`;
  return {
    segmenter: new Intl.Segmenter(),
    emoji: new RegExp(emoji, "u"),
    zeroWidth: new RegExp(zeroWidth, "u"),
  };
}
