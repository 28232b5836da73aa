import { predictedClasses } from '../../../core/methods/classify/decisions.ts';
import { Random } from '../../../core/numeric/random.ts';
import { range, tabulate } from '../../../core/numeric/sequences.ts';
import { mean } from '../../support/algebra.js';
import { fitOn } from '../../support/analysis.js';
import { datasetOf } from '../../support/data.js';
import { atMost, holds, near, notRun } from '../check.js';

export const source =
  'Phan (2016), Table 4.4, and Le Thi, Phan and Pham Dinh (2021), Table 4: test error in percent over 10 draws of ' +
  "5,000 of Breiman's waveforms with 19 noise variables, a third held out, at sharpness 1 and lambda 0.1.";

const wave = (peak, j) => Math.max(6 - Math.abs(j + 1 - peak), 0);
const PEAKS = [
  [11, 15],
  [11, 7],
  [15, 7],
];

function waveforms(run) {
  const random = new Random('waveform', run);
  const classes = tabulate(5000, () => random.integer(3));
  const rows = classes.map((k) => {
    const share = random.uniform();
    return tabulate(40, (j) => share * wave(PEAKS[k][0], j) + (1 - share) * wave(PEAKS[k][1], j) + random.normal());
  });
  return { classes, data: datasetOf(rows, { class: classes }) };
}

export default () => {
  const runs = tabulate(10, waveforms);
  const [train, test] = [range(3333), range(5000).slice(3333)];
  const error = (params) =>
    mean(
      runs.map(({ classes, data }) => {
        const { applied } = fitOn('sparse-qda', data, { outcome: 'class', params, train, test });
        return 100 * mean(Array.from(predictedClasses(applied.decision), (k, i) => Number(k !== classes[test[i]])));
      }),
    );
  const [plain, separate, joint] = [
    { lambda: 0 },
    { lambda: 0.1, sharpness: 1 },
    { lambda: 0.1, sharpness: 1, penalty: 'l0-l10' },
  ].map(error);
  return [
    near('Waveform, separate and capped', 14.31, separate, 1.2),
    near('Waveform, no penalty', 16.27, plain, 1.2),
    atMost('Waveform, joint l0-l10', 13.01, joint, 2.99),
    holds(
      'Waveform, joint against no penalty',
      'lower',
      `${joint.toFixed(2)} against ${plain.toFixed(2)}`,
      joint < plain,
    ),
    notRun('Ionosphere, separate and capped', 4.52, 'the data are not at hand'),
    notRun('Wine, joint l0-l10', 2.15, 'the data are not at hand'),
  ];
};
