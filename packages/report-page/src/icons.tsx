import type { VNode } from "preact";

const RING = "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 1 0 0-13";

/** Each state has a shape of its own, so that colour is never the only sign. */
const SHAPES = {
  succeeded: "M3 8.5l3.2 3.2L13 4.8",
  failed: "M4 4l8 8M12 4l-8 8",
  warned: "M8 2.2L14.3 13.3H1.7zM8 6.6v2.6M8 11.2v.1",
  canceled: `${RING}M3.6 12.4l8.8-8.8`,
  skipped: "M3.5 4l4 4l-4 4M8.5 4l4 4l-4 4",
  unknown: `${RING}M8 4.8V8l2.2 1.6`,
  chevron: "M6 4l4 4l-4 4",
  back: "M10 4l-4 4l4 4",
  up: "M4 10l4-4l4 4",
  down: "M4 6l4 4l4-4",
  plus: "M8 3.5v9M3.5 8h9",
  minus: "M3.5 8h9",
  fit: "M2 3.5v9M14 3.5v9M5 8h6",
  sort: "M8 3v10M4.5 9.5L8 13l3.5-3.5",
  copy: "M6 6h7.5v7.5H6zM3.5 10h-1V2.5H10v1",
  retried: "M13 8a5 5 0 1 1-1.6-3.7M12 1.8v3H9",
};

const { failed, skipped } = SHAPES;
/** The other results have the shape of their state, in a colour of their own. */
const ICONS = { ...SHAPES, inherited: failed, allowed: failed, handled: failed, resumed: skipped };
type IconName = keyof typeof ICONS;
type ButtonProps = { icon: IconName; label: string; isIdle?: boolean; onClick(): void };

/** It needs a `label` where no word stands beside it. */
export function Icon({ name, label }: { name: IconName; label?: string }): VNode {
  return (
    <svg viewBox="0 0 16 16" class={`icon ${name}`} role="img" aria-label={label} aria-hidden={!label}>
      <path d={ICONS[name]} />
    </svg>
  );
}

/** `isIdle` greys it out. With `disabled`, it would lose the keyboard's focus as it is pressed. */
export function IconButton({ icon, label, isIdle, onClick }: ButtonProps): VNode {
  return (
    <button type="button" aria-label={label} title={label} aria-disabled={isIdle} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}
