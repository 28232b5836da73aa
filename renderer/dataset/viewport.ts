// Which of very many rows or columns are in view.

/** Browsers refuse to lay out more than about twice this many pixels. */
const LONGEST = 8_000_000;
/** Drawn beyond each edge, so that a scroll shows no blank before the next frame. */
const MARGIN = 100;
/** Items come and go this many at a time, so that most frames of a scroll change nothing. */
const BATCH = 3;

export interface Track {
  count: number;
  /** In pixels: one item, the heading that stays in place, and the window. */
  size: number;
  heading: number;
  window: number;
}

/** Where the whole is too long to lay out, each pixel of scrolling stands for `pace` pixels. */
export function extentOf({ count, size, heading, window }: Track): { length: number; pace: number } {
  const whole = heading + count * size;
  return whole <= LONGEST
    ? { length: whole, pace: 1 }
    : { length: LONGEST, pace: (whole - window) / (LONGEST - window) };
}

/** The items [from, to) to draw, after a heading that begins at `offset`. */
export function visible(track: Track, scroll: number): { from: number; to: number; offset: number } {
  const { count, size, window } = track;
  const place = scroll * extentOf(track).pace;
  const from = Math.max(0, Math.min(count - 1, BATCH * Math.floor((place - MARGIN) / size / BATCH)));
  return {
    from,
    to: Math.min(count, from + BATCH + Math.ceil((window - track.heading + 2 * MARGIN) / size)),
    offset: scroll - place + from * size,
  };
}
