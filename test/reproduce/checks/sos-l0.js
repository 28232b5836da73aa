import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { sharedData } from '../../support/data.js';
import { splitOf } from '../../support/discriminant.js';
import { hasShared } from '../../support/shared.js';
import { atLeast, atMost, notRun } from '../check.js';
import { averaged, NO_DATA, NO_SHARED, ownBlock, simulated, tested } from '../discriminant.js';

export const source =
  'Tables 2 and 3 of Li, Duan and Wu (2020), at sharpness 25, both penalties 0.5 and threshold 0.001. Simulations have two ' +
  'and four classes and 10 repeats. The published counts of variables do not follow from the stated threshold, and are not checked.';

const params = { sharpness: 25, threshold: 1e-3 };

function accuracy(kind, correlations) {
  const runs = [2, 4].flatMap((classes) =>
    correlations.flatMap((r) =>
      tabulate(10, (repeat) => {
        const random = new Random('sos-l0', kind, classes, r, repeat);
        return tested(
          'sos-l0',
          simulated({ classes, shift: ownBlock(100), [kind]: r }, [30 * classes, 0, 15 * classes], random),
          params,
        );
      }),
    ),
  );
  return averaged(runs).accuracy;
}

async function errors(name, file, outcome, slack) {
  if (!hasShared) return notRun(`${name}: test errors`, 0, NO_SHARED);
  const data = await sharedData(file);
  return atMost(`${name}: test errors`, 0, tested('sos-l0', { data, outcome, ...splitOf(data) }, params).errors, slack);
}

export default async function checks() {
  return [
    {
      ...atLeast('Data 1, all settings: accuracy %', 99, accuracy('equal', [0, 0.1, 0.5, 0.7, 0.9])),
      published: 'not legible',
    },
    atLeast('Data 2, correlations up to 0.5: accuracy %', 97.78, accuracy('decaying', [0, 0.1, 0.5]), 2.78),
    await errors('Coffee', 'coffee.csv', 'class', 1),
    await errors('Penicillium', 'penicillium.csv', 'species', 0),
    notRun('ECGFiveDays and OliveOil: accuracy %', '96.73; 96.67', NO_DATA),
  ];
}
