export type Rgb = [red: number, green: number, blue: number];

const fromHex = (hex: number): Rgb => [hex >> 16, (hex >> 8) & 255, hex & 255];

/** The same as `--log` and `--log-text` in base.css. A log is dark in both schemes, as programs expect. */
export const LOG_BACKGROUND: Rgb = fromHex(0x11141b);
export const LOG_TEXT: Rgb = fromHex(0xd9dee8);

/** The 8 plain colours of a terminal, then the 8 bright ones. */
const THEME = [
  ...[0x11141b, 0xff7b86, 0x62d394, 0xeec465, 0x78adff, 0xd39bff, 0x5ed3df, 0xd9dee8],
  ...[0x8490a5, 0xffa1a9, 0x8fe8b5, 0xfbdd93, 0xa3c7ff, 0xe4c0ff, 0x92e7ef, 0xffffff],
].map(fromHex);

/** What WCAG asks of ordinary text. */
const MIN_CONTRAST = 4.5;

/** xterm's 256 colours: 16 of the theme's, a cube of 6 × 6 × 6, and 24 greys. */
export function paletteColor(index: number): Rgb {
  const level = (divisor: number): number => {
    if (index >= 232) return 8 + 10 * (Math.min(index, 255) - 232);
    const step = Math.floor((index - 16) / divisor) % 6;
    return step === 0 ? 0 : 55 + 40 * step;
  };
  return THEME[index] ?? [level(36), level(6), level(1)];
}

export function mix(from: Rgb, to: Rgb, share: number): Rgb {
  return from.map((level, channel) => Math.round(level + share * ((to[channel] as number) - level))) as Rgb;
}

/** `color` if it can be read on `background`, and otherwise a lighter or darker shade that can. */
export function readableOn(background: Rgb, color: Rgb): Rgb {
  const [black, white] = [fromHex(0), fromHex(0xffffff)];
  const isLight = contrast(black, background) > contrast(white, background);
  if (contrast(color, background) >= MIN_CONTRAST) return color;
  // Grey text looks disabled on a bright badge, so there it goes most of the way to black at once.
  for (let share = isLight ? 0.9 : 0.1; share < 1; share += 0.1) {
    const shade = mix(color, isLight ? black : white, share);
    if (contrast(shade, background) >= MIN_CONTRAST) return shade;
  }
  return isLight ? black : white;
}

function contrast(a: Rgb, b: Rgb): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function luminance(color: Rgb): number {
  const [red, green, blue] = color.map((level) =>
    level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4,
  ) as Rgb;
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
