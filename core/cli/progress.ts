import type { Progress } from '../api/analysis.ts';
import { formatPercent } from '../api/words.ts';

const CLEAR_LINE = '\r\x1b[K';

/** Shows progress on standard error: one line that is rewritten on a terminal, and a few lines in a log. */
export function progressLine(): { show(progress: Progress): void; clear(): void } {
  const { stderr } = process;
  let logged = '';
  return {
    show({ phase, fraction, secondsLeft, busy, threads }) {
      const left = secondsLeft === null ? '' : `, about ${Math.ceil(secondsLeft)} s left`;
      const line = `${phase}: ${formatPercent(fraction, 0)}${left}, ${busy} of ${threads} cores busy`;
      const stage = `${phase} ${Math.floor(10 * fraction)}`;
      if (stderr.isTTY) stderr.write(CLEAR_LINE + line);
      else if (stage !== logged && fraction > 0) stderr.write(`${line}\n`);
      if (fraction > 0) logged = stage;
    },
    clear() {
      if (stderr.isTTY) stderr.write(CLEAR_LINE);
    },
  };
}
