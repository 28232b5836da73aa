/** Lets the arrow keys, Home and End move through the buttons of an upright list. */
export function arrowKeys(list: HTMLElement): () => void {
  function move(event: KeyboardEvent) {
    const buttons = [...list.querySelectorAll<HTMLElement>('button:enabled')].filter((each) => each.checkVisibility());
    const at = buttons.findIndex((button) => button === document.activeElement);
    const to = { ArrowDown: (at + 1) % buttons.length, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    buttons.at(to)?.focus();
  }
  list.addEventListener('keydown', move);
  return () => list.removeEventListener('keydown', move);
}
