// A project may come from anyone, so all that is read from it is checked.
import type { z } from 'zod';
import { InputError } from '../api/errors.ts';

export const damaged = (what: string): InputError =>
  new InputError(`${what} is damaged in the project file and cannot be read. The rest of the project is not affected.`);

export function readStored<T>(
  what: string,
  schema: z.ZodType<T>,
  text: unknown,
  decode: (text: string) => unknown = JSON.parse,
): T {
  try {
    return schema.parse(decode(String(text)));
  } catch {
    throw damaged(what);
  }
}
