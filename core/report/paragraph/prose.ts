import type { Params, ParamValue } from '../../api/params.ts';
import { formatNumber, listed } from '../../api/words.ts';

/** A sentence, or nothing where it does not apply. */
export type Sentence = string | false | null | undefined;

export const present = (sentences: Sentence[]): string[] =>
  sentences.filter((each) => typeof each === 'string' && each !== '') as string[];

/** Unlike a message, a manuscript never shortens a name. */
export const named = (text: string): string => `“${text}”`;
/** A stored sentence, with its names in the same quotation marks. */
export const requoted = (text: string): string => text.replace(/"([^"]*)"/g, '“$1”');
export const allOf = (items: string[]): string => listed(items, Infinity);
export const was = (count: number): string => (count === 1 ? 'was' : 'were');

export const lowered = (text: string): string =>
  /^(Fisher|[A-Z]{2})/.test(text) ? text : text.charAt(0).toLowerCase() + text.slice(1);

/** "Pearson (1901); Hotelling (1933)" as it is written inside brackets. */
export const inBrackets = (citation: string): string => citation.replace(/ \((\d{4})\)/g, ', $1');

const valueOf = (value: ParamValue): string =>
  Array.isArray(value)
    ? `[${value.map(valueOf).join(', ')}]`
    : typeof value === 'number'
      ? formatNumber(value, 6)
      : String(value);

/** Under the names that the command line takes, so that a reader can repeat the run. */
export const settings = (params: Params, names = Object.keys(params)): string =>
  allOf(names.map((name) => `${name} = ${valueOf(params[name])}`));
