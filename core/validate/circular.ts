// Clusters that were found in a table can always be told apart by that table.
import { quoted } from '../api/words.ts';
import type { Dataset } from '../data/dataset.ts';
import type { Outcome } from '../methods/input.ts';

const CONSEQUENCE =
  'held-out scores and p-values will look good even for pure noise, since every sample helped to define the ' +
  'classes. The selected variables describe the clusters, and are no evidence that they are real.';

/** A saved annotation knows where it came from. One that came back through a file is known only by its labels. */
export function circularityWarnings(outcome: Outcome | null, datasets: Dataset[]): string[] {
  if (outcome?.kind !== 'classes') return [];
  const { name, classes } = outcome;
  const analysis = datasets
    .flatMap(({ sampleAnnotations }) => sampleAnnotations)
    .find((annotation) => annotation.name === name)?.clusteredBy;
  if (analysis !== undefined)
    return [
      `The outcome ${quoted(name)} holds clusters that analysis ${analysis} drew from these same data, so ${CONSEQUENCE}`,
    ];
  if (!classes.every((label) => /^cluster[ _]?\d+$/i.test(label))) return [];
  return [`The outcome ${quoted(name)} looks like clusters. If they were drawn from these same data, ${CONSEQUENCE}`];
}
