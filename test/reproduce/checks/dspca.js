import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { crossProduct, distance } from '../../support/algebra.js';
import { dense, fitOn } from '../../support/analysis.js';
import { covarianceDataset } from '../../support/components.js';
import { noise, sharedData } from '../../support/data.js';
import { hasShared } from '../../support/shared.js';
import { atMost, holds, near, notRun } from '../check.js';

export const source =
  'Zhang and El Ghaoui (2011) give no figure on data that are at hand, so the pitprops optima are those of a ' +
  'different solver of the same relaxation.';

const PITPROPS = [
  [0, 4.21863],
  [0.2, 2.64808, [0.455, 0.466, 0, 0, 0, 0.184, 0.396, 0.273, 0.381, 0.408, 0, 0, 0]],
  [0.4, 1.45894, [0.55, 0.572, 0, 0, 0, 0, 0.275, 0.123, 0.375, 0.372, 0, 0, 0]],
  [0.5, 1.02497, [0.65, 0.672, 0, 0, 0, 0, 0.037, 0, 0.309, 0.172, 0, 0, 0]],
];

const first = (data, lambda) => fitOn('dspca', data, { params: { components: 1, lambda } });

function spikedSupport() {
  const gram = crossProduct(noise(50, 200, new Random('dspca')));
  const spiked = tabulate(50, (j) => tabulate(50, (i) => gram[j][i] / 200 + (i < 5 && j < 5 ? 0.2 : 0)));
  return first(covarianceDataset(spiked), 0.1)
    .model.axes[0].variables.map((j) => j + 1)
    .join(', ');
}

export default async () => {
  if (!hasShared) return [notRun('Pitprops', '', 'the data are not at hand')];
  const [pitprops, support] = [await sharedData('pitprops.csv'), spikedSupport()];
  return [
    ...PITPROPS.flatMap(([lambda, optimum, loadings]) => {
      const { objective, model } = first(pitprops, lambda);
      return [
        near(`Pitprops at lambda ${lambda}: objective`, optimum, objective, 1e-3),
        ...(loadings
          ? [atMost('Largest error in its loadings', 0, distance(dense(model.axes[0], 13), loadings), 2e-3)]
          : []),
      ];
    }),
    holds('Spiked model: variables found', '1, 2, 3, 4, 5', support, support === '1, 2, 3, 4, 5'),
    notRun('The topics of the NYTimes and PubMed collections', 'word lists', 'the data are not at hand'),
  ];
};
