import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { mean } from '../../support/algebra.js';
import { loadingsOf } from '../../support/components.js';
import { datasetOf } from '../../support/data.js';
import { atMost, near, notRun } from '../check.js';
import { spikedRow, subspaceDistance } from '../simulate.js';

export const source =
  'Gataric, Wang and Samworth (2020), Table 1 (40 repeats) and the hidden module of section 1 (20 repeats). Losses ' +
  "are sines of the largest angle, which is what the table's figures match.";

const spike = (from, sign = () => 1) =>
  tabulate(200, (j) => (j >= from && j < from + 14 ? sign(j) / Math.sqrt(14) : 0));
const CASES = [
  [
    'disjoint',
    spike(14),
    28,
    {
      separate: [
        [0.0542, 0.0418, 0.0532],
        [0.005, 0.005, 0.005],
      ],
      shared: [
        [0.0803, 0.164, 0.175],
        [0.005, 0.04, 0.04],
      ],
    },
  ],
  [
    'overlapping',
    spike(6, (j) => (j < 14 ? (-1) ** j : 1)),
    20,
    {
      separate: [
        [0.0851, 0.0918, 0.0958],
        [0.03, 0.04, 0.04],
      ],
      shared: [
        [0.0672, 0.159, 0.168],
        [0.005, 0.04, 0.04],
      ],
    },
  ],
];

function table([name, second, union, published]) {
  const truth = [spike(0), second];
  return Object.entries(published).flatMap(([support, [figures, tolerances]]) => {
    const runs = tabulate(40, (repeat) => {
      const random = new Random('spcavrp', name, repeat);
      const data = datasetOf(tabulate(150, () => spikedRow(truth, [50, 30], random)));
      const nonzeros = support === 'shared' ? union : 14;
      const found = loadingsOf('spcavrp', data, { support, nonzeros, setSize: 14, rounds: 300, draws: 150 });
      return [subspaceDistance(found, truth), ...found.map((v, k) => subspaceDistance([v], [truth[k]]))];
    });
    return ['subspace', 'first component', 'second component'].map((what, k) =>
      near(`Truth ${name}, ${support} lists, ${what}`, figures[k], mean(runs.map((run) => run[k])), tolerances[k]),
    );
  });
}

function hiddenModule(n, repeat) {
  const random = new Random('hidden module', n, repeat);
  const rows = tabulate(n, () => {
    const [tight, broad] = [random.normal(), Math.sqrt(8.9 / 390) * random.normal()];
    return tabulate(400, (j) => (j < 10 ? tight + 0.1 * random.normal() : broad + Math.sqrt(1.01) * random.normal()));
  });
  const found = loadingsOf('spcavrp', datasetOf(rows), { components: 1, nonzeros: 10, rounds: 200, draws: 100 });
  return subspaceDistance(found, [tabulate(400, (j) => Number(j < 10))]);
}

export default () => [
  ...CASES.flatMap(table),
  ...[350, 2000].map((n) =>
    atMost(`Hidden module, ${n} samples`, 0.01, mean(tabulate(20, (repeat) => hiddenModule(n, repeat)))),
  ),
  notRun('Colon tumours', 'figures', 'the data are not at hand'),
];
