import { listed, quoted } from '../../api/words.ts';
import type { Dataset } from '../../data/dataset.ts';
import { labelNumber } from '../../data/levels.ts';
import { type Reading, setting } from '../reading.ts';
import { tally } from '../tally.ts';

const MOST_CLASSES = 200;

const spelling = (label: string) =>
  Number.isNaN(labelNumber(label))
    ? label
        .normalize('NFKC')
        .toLowerCase()
        .replace(/[\s\u200b]+|\.$/g, '')
    : String(Number(label));

/** Points out labels that differ only in case or spaces, or merges them into the commonest spelling. */
export function reviewLabels({ sampleAnnotations }: Dataset, reading: Reading): void {
  const { mergeLabels } = reading.options;
  const found: string[] = [];
  for (const annotation of sampleAnnotations) {
    const counts = [...tally(annotation.values.filter((value) => value !== null))].sort((a, b) => b[1] - a[1]);
    if (counts.length > MOST_CLASSES) continue;
    const groups = Map.groupBy(
      counts.map(([label]) => label),
      spelling,
    );
    const alike = [...groups.values()].filter((group) => group.length > 1);
    if (alike.length === 0) continue;
    found.push(...alike.map((group) => `${group.map(quoted).join(' / ')} in ${quoted(annotation.name)}`));
    if (mergeLabels === 'yes')
      annotation.values = annotation.values.map((value) => value && (groups.get(spelling(value))?.[0] ?? value));
  }
  if (found.length === 0) return;
  reading.settle('mergeLabels', mergeLabels ?? 'no');
  if (mergeLabels === 'yes') reading.note(`Merged into their first spelling: ${listed(found, 3)}.`);
  if (mergeLabels) return;
  reading.offer(
    `Some labels differ only in spelling, and count as separate classes: ${listed(found, 3)}. To join them, set ${setting('mergeLabels', 'yes')}.`,
    { label: 'Merge them', options: { mergeLabels: 'yes' } },
    { label: 'Keep them apart', options: { mergeLabels: 'no' } },
  );
}
