import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { annotation, sharedData } from '../../support/data.js';
import { hasShared } from '../../support/shared.js';
import { atLeast, atMost, notRun } from '../check.js';
import { averaged, NO_SHARED, randomSplit, tested } from '../discriminant.js';

export const source =
  'Tables 5.2 and 5.3 of Phan (2016): 10 random splits that train on two thirds of each class, at lambda 0.02 with all the vectors.';

const VARIANTS = ['l1', 'l2'].flatMap((norm) => ['perturbed', 'reweighted'].map((scheme) => ({ norm, scheme })));

/** The least accuracy and the most variables accepted, then those published for each variant. */
const DATA = [
  ['SRBCT', 'srbct.csv.gz', 'class', 96, 100, [100, 100, 99.1, 99.64], [42.8, 35.1, 90.2, 87.1]],
  ['Penicillium', 'penicillium.csv', 'species', 93, 25, [100, 100, 100, 100], [7.7, 3.5, 7.4, 14.8]],
];

const SPLITS = 'accuracy has a standard deviation of 3.4 between splits; 60 splits give a mean of 96.6';

export default async function checks() {
  if (!hasShared) return [notRun('SRBCT and Penicillium: accuracy %', 100, NO_SHARED)];
  const rows = [];
  for (const [name, file, outcome, least, most, accuracies, counts] of DATA) {
    const data = await sharedData(file);
    const splits = tabulate(10, (repeat) =>
      randomSplit(annotation(data, outcome), new Random('dca-group-sos', name, repeat)),
    );
    VARIANTS.forEach((variant, v) => {
      const reached = averaged(
        splits.map((split) => tested('dca-group-sos', { data, outcome, ...split }, { ...variant, lambda: 0.02 })),
      );
      const what = `${name}, ${variant.norm}, ${variant.scheme}`;
      rows.push(
        atLeast(
          `${what}: accuracy %`,
          accuracies[v],
          reached.accuracy,
          accuracies[v] - least,
          what === 'SRBCT, l1, reweighted' ? SPLITS : undefined,
        ),
      );
      rows.push(atMost(`${what}: variables`, counts[v], reached.selected, most - counts[v]));
    });
  }
  return rows;
}
