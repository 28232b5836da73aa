// Clusters become an annotation of a new dataset, since a dataset never changes.
import type { DatasetSummary } from '../api/dataset.ts';
import { InputError } from '../api/errors.ts';
import { quoted } from '../api/words.ts';
import { checksumOf } from '../data/checksum.ts';
import type { Dataset } from '../data/dataset.ts';
import { describeDataset } from '../data/describe.ts';
import type { Project } from '../store/project.ts';
import { hasColumn } from '../validate/roles.ts';
import { finished } from './work.ts';

/** Samples that the analysis left out get no value. The dataset's exclusions carry over. */
export function saveClusters(project: Project, analysis: number, given: string): DatasetSummary {
  const { result, recipe, kind } = finished(project, analysis);
  if (!('clusters' in result.tables))
    throw new InputError(`Analysis ${analysis} has no clusters to save. Choose one that clustered samples.`);
  const [name, id] = [given.trim(), recipe.data[0].dataset];
  const source = project.dataset(id);
  if (name === '') throw new InputError('Give the annotation a name.');
  if (hasColumn([source], name))
    throw new InputError(`${quoted(source.name)} already has a column ${quoted(name)}. Choose another name.`);
  const clusterOf = new Map(result.tables.clusters.rows.map(([sample, cluster]) => [sample, String(cluster)]));
  const values = source.sampleNames.map((sample) => clusterOf.get(sample) ?? null);
  const dataset: Dataset = {
    ...source,
    name: `${source.name} with ${name}`,
    sampleAnnotations: [...source.sampleAnnotations, { name, values, clusteredBy: analysis }],
    notes: [
      ...source.notes,
      `${quoted(name)} holds the clusters ${kind === 'prediction' ? 'assigned' : 'found'} by analysis ${analysis}.`,
    ],
  };
  const saved = project.addDataset({ dataset, description: describeDataset(dataset), checksum: checksumOf(dataset) });
  project.exclude(saved.id, project.exclusions()[id] ?? []);
  return saved;
}
