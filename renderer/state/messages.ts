import { toFailure } from '../../core/api/errors.ts';

export function messageOf(error: unknown): string {
  const { kind, message } = toFailure(error);
  return kind === 'fault' ? `This is a fault in Loadstone, not in your data: ${message}` : message;
}

/** A reader's message names each setting twice: as on the screen, and then as a flag in brackets. */
export const withoutFlags = (message: string): string =>
  message.replace(/(?<=") \(--[a-z-]+(?: (?:"[^"]*"|[^\s()]+))?\)/g, '');
