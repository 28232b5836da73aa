import { z } from 'zod';
import { InputError } from './errors.ts';
import { listed, quoted } from './words.ts';

export const paramValueSchema = z.union([z.number(), z.boolean(), z.string(), z.array(z.number()).min(1), z.null()]);
export type ParamValue = z.infer<typeof paramValueSchema>;
export type Params = Record<string, ParamValue>;

interface Described {
  label: string;
  help: string;
  /** Folded away in forms. */
  advanced: boolean;
}

export interface NumberSpec extends Described {
  type: 'number' | 'integer';
  /** Null leaves the value to the method; `unset` then says how it is found. */
  default: number | null;
  unset?: string;
  min?: number;
  /** The minimum itself is not allowed. */
  aboveMin?: boolean;
  max?: number;
  /** Takes one number for all, or a list with one for each component or table. */
  perComponent?: boolean;
  /** Accepts a grid of values to tune over. */
  tunable?: boolean;
  /** Candidates are spread, drawn and extended on a logarithmic scale. */
  logScale?: boolean;
  /** The direction in which the model gets simpler. Ties in tuning go that way. */
  simpler?: 'lower' | 'higher';
}

export interface BooleanSpec extends Described {
  type: 'boolean';
  default: boolean;
}

export interface ChoiceSpec<Value extends string = string> extends Described {
  type: 'choice';
  default: Value;
  choices: { value: Value; label: string }[];
}

/** Names a sample annotation. It has no default that could serve, so the empty text stands for "not chosen yet". */
export interface AnnotationSpec extends Described {
  type: 'annotation';
  default: '';
  /** Takes several names, joined by "+". A backslash keeps a plus sign inside a name. */
  several?: boolean;
}

export type ParamSpec = NumberSpec | BooleanSpec | ChoiceSpec | AnnotationSpec;
export type NamedParamSpec = ParamSpec & { name: string };
export type ParamSpecs = Record<string, ParamSpec>;

type ValueOf<Spec> =
  Spec extends ChoiceSpec<infer Value>
    ? Value
    : Spec extends BooleanSpec
      ? boolean
      : Spec extends AnnotationSpec
        ? string
        : | number
          | (Spec extends { default: number } ? never : null)
          | (Spec extends { perComponent: true } ? number[] : never);

/** The values that a table of specifications describes. */
export type ParamsOf<Specs> = { -readonly [Name in keyof Specs]: ValueOf<Specs[Name]> };

export const namedSpecs = (specs: ParamSpecs): NamedParamSpec[] =>
  Object.entries(specs).map(([name, spec]) => ({ name, ...spec }));

export const isNumberSpec = (spec: ParamSpec): spec is NumberSpec => spec.type === 'number' || spec.type === 'integer';

/** The names in the value of an annotation parameter. */
export function annotationsIn(spec: ParamSpec, value: ParamValue): string[] {
  if (spec.type !== 'annotation' || typeof value !== 'string') return [];
  const names = spec.several ? value.split(/(?<!\\)\+/).map((name) => name.replaceAll('\\+', '+').trim()) : [value];
  return [...new Set(names)].filter((name) => name !== '');
}

export const joinAnnotations = (names: string[]): string => names.map((name) => name.replaceAll('+', '\\+')).join('+');

/** What a parameter accepts, to follow "must be". */
export function expectation(spec: ParamSpec): string {
  if (spec.type === 'boolean') return 'true or false';
  if (spec.type === 'annotation') return spec.several ? 'label columns, joined by +' : 'the name of a label column';
  if (spec.type === 'choice') return `one of ${spec.choices.map(({ value }) => value).join(', ')}`;
  const limits = [
    ...(spec.min === undefined ? [] : [`${spec.aboveMin ? 'above' : 'at least'} ${spec.min}`]),
    ...(spec.max === undefined ? [] : [`at most ${spec.max}`]),
  ];
  return `a ${spec.type === 'integer' ? 'whole ' : ''}number${limits.length > 0 ? `, ${listed(limits)}` : ''}`;
}

export function accepts(spec: ParamSpec, value: ParamValue): boolean {
  if (spec.type === 'boolean') return typeof value === 'boolean';
  if (spec.type === 'annotation') return typeof value === 'string';
  if (spec.type === 'choice') return spec.choices.some((choice) => choice.value === value);
  if (value === null) return spec.default === null;
  if (Array.isArray(value)) return spec.perComponent === true && value.every((each) => accepts(spec, each));
  if (typeof value !== 'number' || !Number.isFinite(value)) return false;
  const { min = -Infinity, max = Infinity } = spec;
  return (
    (spec.type === 'number' || Number.isInteger(value)) && (spec.aboveMin ? value > min : value >= min) && value <= max
  );
}

/** Reads a value as typed in a form or a flag. Text that does not fit stays text, for `resolveParams` to name. */
export function parseParam(spec: ParamSpec, text: string): ParamValue {
  const word = text.trim();
  if (spec.type === 'choice' || spec.type === 'annotation') return word;
  if (spec.type === 'boolean') {
    return /^(true|yes|on|1)$/i.test(word) || (/^(false|no|off|0)$/i.test(word) ? false : word);
  }
  const parts = spec.perComponent ? word.split(',') : [word];
  const numbers = parts.map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (!numbers.every(Number.isFinite)) return word;
  return numbers.length === 1 ? numbers[0] : numbers;
}

export function specOf(owner: string, specs: ParamSpecs, name: string): ParamSpec {
  if (Object.hasOwn(specs, name)) return specs[name];
  const names = Object.keys(specs);
  throw new InputError(`${owner} has no parameter ${quoted(name)}. It has ${listed(names, 20) || 'none'}.`);
}

/** Checks the given values and fills in the defaults. */
export function resolveParams(owner: string, specs: ParamSpecs, given: Params): Params {
  for (const [name, value] of Object.entries(given)) {
    const spec = specOf(owner, specs, name);
    if (!accepts(spec, value)) {
      throw new InputError(`In ${owner}, ${name} must be ${expectation(spec)}, not ${JSON.stringify(value)}.`);
    }
  }
  return Object.fromEntries(Object.entries(specs).map(([name, spec]) => [name, given[name] ?? spec.default]));
}
