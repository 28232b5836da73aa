import type { Cell } from '../api/result.ts';
import { formatNumber } from '../api/words.ts';
import { seriesColour, type Theme } from './theme.ts';

export interface Group {
  label: string;
  colour: string;
  /** Indices into the values that were grouped. */
  members: number[];
}

export const MOST_CLASSES = 16;

const collator = new Intl.Collator('en', { numeric: true });
const isNumber = (label: string): boolean => label.trim() !== '' && Number.isFinite(Number(label));

/** Ranges that hold about as many samples each. Equal values stay together. */
function ranges(byLabel: Map<string, number[]>, theme: Theme): Group[] {
  const sorted = [...byLabel].sort(([a], [b]) => Number(a) - Number(b));
  const total = sorted.reduce((sum, [, members]) => sum + members.length, 0);
  const bins = theme.ramp.map((): typeof sorted => []);
  let before = 0;
  for (const entry of sorted) {
    bins[Math.floor((before * bins.length) / total)].push(entry);
    before += entry[1].length;
  }
  return bins.flatMap((bin, index) => {
    if (bin.length === 0) return [];
    const [low, high] = [bin[0], bin[bin.length - 1]].map(([label]) => formatNumber(Number(label)));
    const label = low === high ? low : `${low} to ${high}`;
    return { label, colour: theme.ramp[index], members: bin.flatMap(([, members]) => members) };
  });
}

/** The largest classes, in order of name, and then all others as one. */
function classes(byLabel: Map<string, number[]>, theme: Theme): Group[] {
  const bySize = [...byLabel].sort(([, a], [, b]) => b.length - a.length);
  const others = bySize.length > MOST_CLASSES ? bySize.splice(MOST_CLASSES - 1) : [];
  const groups = bySize
    .sort(([a], [b]) => (isNumber(a) && isNumber(b) ? Number(a) - Number(b) : collator.compare(a, b)))
    .map(([label, members], index) => ({ label, members, colour: seriesColour(theme, index) }));
  if (others.length === 0) return groups;
  const members = others.flatMap(([, each]) => each);
  return [...groups, { label: `(${others.length} others)`, colour: theme.neutral, members }];
}

/** Numbers, and too many different ones to be classes. */
export function isContinuous(values: Cell[]): boolean {
  const labels = [...new Set(values.filter((value) => value !== null).map(String))];
  return labels.length > MOST_CLASSES && labels.every(isNumber);
}

/** Splits samples by an annotation into few enough groups to colour. Every sample lands in one. */
export function groupsOf(values: Cell[], theme: Theme): Group[] {
  const missing: number[] = [];
  const byLabel = new Map<string, number[]>();
  values.forEach((value, index) => {
    const members = value === null ? missing : (byLabel.get(String(value)) ?? []);
    members.push(index);
    if (value !== null) byLabel.set(String(value), members);
  });
  const groups = isContinuous([...byLabel.keys()]) ? ranges(byLabel, theme) : classes(byLabel, theme);
  return missing.length > 0 ? [...groups, { label: '(missing)', colour: theme.neutral, members: missing }] : groups;
}

/** Whether colouring by these values would show anything: names and constants do not. */
export function isInformative(values: Cell[]): boolean {
  const labels = [...new Set(values.filter((value) => value !== null).map(String))];
  if (labels.length > MOST_CLASSES) return labels.every(isNumber);
  return labels.length > 1 && labels.length < values.length;
}

/** The colour that each class has in the sample plot. */
export function classColours(names: string[], theme: Theme): (name: string) => string {
  const groups = groupsOf(names, theme);
  return (name) => groups.find(({ members }) => members.includes(names.indexOf(name)))?.colour ?? theme.neutral;
}

/** Clusters in order of their numbers. None is pooled with others, however many there are. */
export function clusterGroups(values: Cell[], theme: Theme): Group[] {
  return [...Map.groupBy(values.keys(), (i) => String(values[i]))]
    .sort(([a], [b]) => collator.compare(a, b))
    .map(([label, members], index) => ({ label, members, colour: seriesColour(theme, index) }));
}
