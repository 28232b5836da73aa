// Tells an analysis that another program is running from one whose program has ended.
import { createHash } from 'node:crypto';
import { hostname, uptime } from 'node:os';
import { codeOf } from '../api/errors.ts';

/** Hashed, so that a shared project does not carry the computer's name. */
const COMPUTER = createHash('sha256').update(hostname()).digest('hex').slice(0, 12);
const secondsAgo = (seconds: number): number => Math.round(Date.now() / 1000 - seconds);
const STARTED = secondsAgo(process.uptime());
/** For rounding, and for a clock that is being set. */
const SLACK_SECONDS = 10;

export const THIS_PROCESS = `${COMPUTER}:${process.pid}:${STARTED}`;

/** A process on another computer cannot be asked, and counts as ended. */
export function isAlive(owner: string | null): boolean {
  const [computer, pid, started] = (owner ?? '').split(':');
  if (computer !== COMPUTER || !/^[1-9]\d{0,8}$/.test(pid)) return false;
  // Process numbers are used again, above all after a power cut.
  if (Number(started) < (Number(pid) === process.pid ? STARTED : secondsAgo(uptime())) - SLACK_SECONDS) return false;
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(Number(pid), 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
