// Tells an analysis that another program is running from one whose program has ended.
import { createHash } from 'node:crypto';
import { hostname } from 'node:os';

/** Hashed, so that a shared project does not carry the computer's name. */
const COMPUTER = createHash('sha256').update(hostname()).digest('hex').slice(0, 12);

export const THIS_PROCESS = `${COMPUTER}:${process.pid}`;

/** A process on another computer cannot be asked, and counts as ended. */
export function isAlive(owner: string | null): boolean {
  const [computer, pid] = (owner ?? '').split(':');
  if (computer !== COMPUTER || !/^[1-9]\d{0,8}$/.test(pid)) return false;
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(Number(pid), 0);
  } catch (error) {
    return error instanceof Error && 'code' in error && error.code === 'EPERM';
  }
}
