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
}

export type Reply<T> = { ok: true; value: T } | { ok: false; failure: Failure };

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', message: error.message };
  if (error instanceof CancelledError) return { kind: 'cancelled', message: error.message };
  if (error instanceof Error) return { kind: 'fault', message: error.message, stack: error.stack };
  return { kind: 'fault', message: String(error) };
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
  const { kind, message, stack } = reply.failure;
  if (kind === 'input') throw new InputError(message);
  if (kind === 'cancelled') throw new CancelledError();
  throw Object.assign(new Error(message), stack && { stack });
}

/** A value that must exist, with the reason why. */
export function required<T>(value: T | null | undefined, reason: string): T {
  if (value === null || value === undefined) throw new Error(`Broken assumption: ${reason}.`);
  return value;
}
