import { toFailure } from '../../core/api/errors.ts';
import { withoutFlags } from '../../core/figures/display.ts';

export function messageOf(error: unknown): string {
  const { kind, message } = toFailure(error);
  return kind === 'fault' ? `This is a fault in Loadstone, not in your data: ${message}` : withoutFlags(message);
}
