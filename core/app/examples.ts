import type { ExampleDescription } from '../api/catalogue.ts';
import { InputError } from '../api/errors.ts';
import { quoted } from '../api/words.ts';
import { assetPath } from '../numeric/assets.ts';
import type { ReadRequest } from '../workers/jobs.ts';

interface Table {
  name: string;
  file: string;
  annotations?: string[];
  options?: ReadRequest['options'];
}

/** By the id that `openExample` takes. */
const TABLES = {
  golub: { name: 'Leukaemia', file: 'golub.csv.gz', annotations: ['golub_genes.csv'] },
  gasoline: { name: 'Gasoline spectra', file: 'gasoline.csv', options: { labels: ['octane'] } },
  pbmc: { name: 'Blood cells', file: 'pbmc_small.csv.gz', options: { labels: ['cluster'] } },
  iris: { name: 'Iris flowers', file: 'iris.csv' },
  olive: { name: 'Olive oil chemistry', file: 'olive_chemical.csv' },
  'olive-tasting': { name: 'Olive oil tasting', file: 'olive_sensory.csv' },
  harman74: { name: 'Ability tests', file: 'harman74.csv', options: { n: 145 } },
  bfi: { name: 'Personality survey', file: 'bfi.csv.gz', options: { labels: ['gender', 'education', 'age'] } },
} satisfies Record<string, Table>;
type TableId = keyof typeof TABLES;

type Example = Omit<ExampleDescription, 'title' | 'companions'> & { id: TableId; companions?: TableId[] };

/** One for each family. */
const EXAMPLES: Example[] = [
  {
    id: 'golub',
    summary: '3,051 genes in 38 patients.',
    credit: 'Golub et al. (1999); Dudoit, Fridlyand and Speed (2002). From multtest; LGPL.',
    family: 'classify',
    outcome: 'class',
    analysis: { name: 'Which genes tell ALL from AML?', method: 'l1-logistic', validation: { stability: 50 } },
  },
  {
    id: 'gasoline',
    summary: '401 wavelengths in 60 fuels.',
    credit: 'Kalivas (1997). From the R package pls; GPL-2.',
    family: 'regress',
    outcome: 'octane',
    analysis: { name: 'Which wavelengths predict octane?', method: 'elastic-net' },
  },
  {
    id: 'pbmc',
    summary: 'Counts of 230 genes in 80 single cells.',
    credit: '10x Genomics; subset by the Satija lab. From SeuratObject; MIT.',
    family: 'components',
    outcome: null,
    analysis: {
      name: 'Which genes vary most between cells?',
      method: 'spc',
      params: { nonzeros: 15 },
      preparation: { steps: [{ id: 'total' }, { id: 'log1p' }], scale: 'center' },
    },
  },
  {
    id: 'iris',
    summary: 'Four measurements of 150 flowers.',
    credit: 'Anderson (1935); Fisher (1936). From R; GPL-2 or GPL-3.',
    family: 'cluster',
    outcome: null,
    analysis: {
      name: 'Do the flowers fall into three kinds?',
      method: 'sparse-kmeans',
      params: { clusters: 3 },
      validation: { stability: 20 },
    },
  },
  {
    id: 'olive',
    companions: ['olive-tasting'],
    summary: '16 oils, and a second table of tasting scores.',
    credit: 'Massart et al. (1998). From the R package pls; GPL-2.',
    family: 'relate',
    outcome: null,
    analysis: { name: 'Does chemistry show in the tasting?', method: 'scca', params: { nonzeros: [3, 3] } },
  },
  {
    id: 'harman74',
    summary: 'Only the correlations of 24 tests in 145 children.',
    credit: 'Holzinger and Swineford, in Harman (1976). From R; GPL-2 or GPL-3.',
    family: 'factors',
    outcome: null,
    analysis: { name: 'Which tests measure the same ability?', method: 'ssfa', params: { components: 4 } },
  },
  {
    id: 'bfi',
    summary: '25 items from 2,800 people, with gaps.',
    credit: 'Revelle, Wilt and Rosenthal (2010); items by Goldberg. From psych; GPL-2 or later.',
    family: 'networks',
    outcome: null,
    analysis: {
      name: 'Which answers go together?',
      method: 'glasso',
      preparation: { steps: [{ id: 'impute-median' }] },
    },
  },
];

export const describeExamples = (): ExampleDescription[] =>
  EXAMPLES.map((example) => ({ title: TABLES[example.id].name, companions: [], ...example }));

export function exampleRequest(id: string): ReadRequest & { name: string } {
  if (!Object.hasOwn(TABLES, id)) throw new InputError(`There is no example ${quoted(id)}.`);
  const located = (file: string): string => assetPath('resources', 'examples', file);
  const { file, annotations = [], options = {}, name }: Table = TABLES[id as TableId];
  return { file: located(file), annotations: annotations.map(located), options, name };
}
