import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { apply, cosine, mean, norm, sum, unit } from '../../support/algebra.js';
import { resultOf } from '../../support/analysis.js';
import { centredColumns, loadingsOf } from '../../support/components.js';
import { datasetOf, sharedData } from '../../support/data.js';
import { hasShared } from '../../support/shared.js';
import { holds, near, notRun } from '../check.js';
import { spikedRow } from '../simulate.js';

export const source =
  'Masák (2017) gives figures only, so the numbers are those of an independent implementation on his spiked model: ' +
  '100 samples, 50 of 200 variables, leading eigenvalue 5, 100 repeats.';

function sampleOf(repeat) {
  const random = new Random('spca-irls', repeat);
  const truth = unit(tabulate(200, (j) => (j < 50 ? random.uniform() : 0)));
  const rows = tabulate(100, () => spikedRow([truth], [4], random));
  const [data, x] = [datasetOf(rows), centredColumns(rows)];
  return { truth, x, fit: (method, params) => loadingsOf(method, data, { components: 1, ...params })[0] };
}

function measures({ truth, x, fit }, method, params) {
  const v = fit(method, { nonzeros: 50, ...params });
  return {
    angle: (Math.acos(cosine(v, truth)) * 180) / Math.PI,
    support: mean(v.slice(0, 50).map(Boolean)),
    variance: (norm(apply(x, v)) / norm(apply(x, fit('pca', {})))) ** 2,
  };
}

/** Under the curve of true against false positives, as the count rises. */
function area({ fit }) {
  const rates = [10, 25, 50, 75, 100, 150].map((nonzeros) => {
    const kept = fit('spca-irls', { nonzeros }).map(Boolean);
    return [mean(kept.slice(50)), mean(kept.slice(0, 50))];
  });
  const points = [[0, 0], ...rates, [1, 1]];
  return sum(points.slice(1).map(([x, y], k) => ((x - points[k][0]) * (y + points[k][1])) / 2));
}

async function pitprops(what, expected, nonzeros, tolerance) {
  if (!hasShared) return notRun(what, expected, 'there is no ../shared folder');
  const { metrics } = await resultOf('spca-irls', await sharedData('pitprops.csv'), {
    params: { components: 6, nonzeros },
  });
  return near(what, expected, 100 * metrics.adjustedVariance, tolerance);
}

export default async () => {
  const samples = tabulate(100, sampleOf);
  const own = samples.map((sample) => measures(sample, 'spca-irls'));
  const baseline = samples.map((sample) => measures(sample, 'spca-enet', { solver: 'elastic-net' }));
  const of = (runs, name) => mean(runs.map((run) => run[name]));
  return [
    near('Angle to the truth, degrees', 36.4, of(own, 'angle'), 2),
    near('Share of the true variables found', 0.63, of(own, 'support'), 0.03),
    near("Share of the first principal component's variance", 0.84, of(own, 'variance'), 0.03),
    near('Area under the ROC curve', 0.8, mean(samples.map(area)), 0.03),
    holds(
      'The elastic net beside it',
      'a larger angle and less variance',
      `${of(baseline, 'angle').toFixed(1)} and ${of(baseline, 'variance').toFixed(2)}`,
      of(baseline, 'angle') > of(own, 'angle') && of(baseline, 'variance') < of(own, 'variance'),
    ),
    await pitprops('Pitprops, 7/4/4/1/1/1 variables: adjusted variance, percent', 75.1, [7, 4, 4, 1, 1, 1], 0.5),
    await pitprops('Pitprops, all variables', 87, 13, 0.01),
    notRun('Czech roll calls', 'figures', 'the data are not at hand'),
  ];
};
