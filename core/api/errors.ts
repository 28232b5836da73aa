/** Something the user can put right. The message names the place, the cause and the fix. */
export class InputError extends Error {
  override name = 'InputError';
}

export class CancelledError extends Error {
  override name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}

/** An error as it crosses a thread, a process or a socket, where its class would be lost. */
export interface Failure {
  kind: 'input' | 'cancelled' | 'fault';
  message: string;
  stack?: string;
  /** The system's or SQLite's name for a fault, such as EIO. */
  code?: string;
}

export type Reply<T> = { ok: true; value: T } | { ok: false; failure: Failure };

/** The system's, Node's or SQLite's name for an error, such as ENOSPC. Empty if it has none. */
export const codeOf = (error: unknown): string => (error instanceof Error && 'code' in error ? String(error.code) : '');

let observer: ((error: unknown) => void) | undefined;

/** Every error that is shown, stored or sent passes through `toFailure`, so that is where the log hears of it. */
export function observeErrors(listener: (error: unknown) => void): void {
  observer = listener;
}

export function toFailure(error: unknown): Failure {
  observer?.(error);
  if (!(error instanceof Error)) return { kind: 'fault', message: String(error) };
  const { message, stack } = error;
  if (error instanceof InputError) return { kind: 'input', message, stack };
  if (error instanceof CancelledError) return { kind: 'cancelled', message };
  return {
    kind: 'fault',
    message,
    stack,
    ...('code' in error && typeof error.code === 'string' && { code: error.code }),
  };
}

export async function toReply<T>(work: () => T | Promise<T>): Promise<Reply<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, failure: toFailure(error) };
  }
}

/** The value of a reply, or else its error, thrown with its class restored. */
export function unwrap<T>(reply: Reply<T>): T {
  if (reply.ok) return reply.value;
  const { kind, message, stack, code } = reply.failure;
  if (kind === 'cancelled') throw new CancelledError();
  throw Object.assign(
    kind === 'input' ? new InputError(message) : new Error(message),
    stack && { stack },
    code && { code },
  );
}

/** A value that must exist, with the reason why. */
export function required<T>(value: T | null | undefined, reason: string): T {
  if (value === null || value === undefined) throw new Error(`Broken assumption: ${reason}.`);
  return value;
}
