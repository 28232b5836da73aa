import type { ExampleDescription } from '../api/catalogue.ts';
import { InputError } from '../api/errors.ts';
import { quoted } from '../api/words.ts';
import { assetPath } from '../numeric/assets.ts';
import type { ReadRequest } from '../workers/jobs.ts';

interface Example extends ExampleDescription {
  file: string;
  annotations?: string[];
  options?: ReadRequest['options'];
}

const EXAMPLES: Example[] = [
  {
    id: 'golub',
    title: 'Leukaemia',
    summary: 'Expression of 3,051 genes in 38 patients with acute lymphoblastic or acute myeloid leukaemia.',
    credit: 'Golub et al. (1999), prepared by Dudoit, Fridlyand and Speed (2002). From multtest; LGPL.',
    family: 'classify',
    outcome: 'class',
    file: 'golub.csv.gz',
    annotations: ['golub_genes.csv'],
  },
  {
    id: 'iris',
    title: 'Iris flowers',
    summary: 'Four measurements of 150 flowers from three species.',
    credit: 'Anderson (1935); Fisher (1936). From R; GPL-2 or GPL-3.',
    family: 'classify',
    outcome: 'species',
    file: 'iris.csv',
  },
  {
    id: 'gasoline',
    title: 'Gasoline spectra',
    summary: 'Near-infrared spectra of 60 gasolines at 401 wavelengths, with their octane numbers.',
    credit: 'Kalivas (1997). From the R package pls; GPL-2.',
    family: 'components',
    outcome: null,
    file: 'gasoline.csv',
    options: { labels: ['octane'] },
  },
  {
    id: 'harman74',
    title: 'Ability tests',
    summary: 'Only a correlation matrix: 24 psychological tests taken by 145 children.',
    credit: 'Holzinger and Swineford, in Harman (1976). From R; GPL-2 or GPL-3.',
    family: 'components',
    outcome: null,
    file: 'harman74.csv',
    options: { n: 145 },
  },
];

export const describeExamples = (): ExampleDescription[] =>
  EXAMPLES.map(({ file, annotations, options, ...description }) => description);

export function exampleRequest(id: string): ReadRequest & { name: string } {
  const example = EXAMPLES.find((each) => each.id === id);
  if (!example) throw new InputError(`There is no example ${quoted(id)}.`);
  const located = (file: string): string => assetPath('resources', 'examples', file);
  const { file, annotations = [], options = {}, title } = example;
  return { file: located(file), annotations: annotations.map(located), options, name: title };
}
