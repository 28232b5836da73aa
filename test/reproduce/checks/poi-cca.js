import { Random } from '../../../core/numeric/random.ts';
import { logSteps, tabulate } from '../../../core/numeric/sequences.ts';
import { mean } from '../../support/algebra.js';
import { analyseHere, fitOn } from '../../support/analysis.js';
import { datasetOf } from '../../support/data.js';
import { pearson, weightsOf } from '../../support/linked.js';
import { atMost, near } from '../check.js';
import { canonicalRows, subspaceDistance } from '../simulate.js';

export const source =
  'The supplement of Jung, Ahn and Jeon (2018): 80 samples, 200 and 150 variables, 40 repeats. The paper does not say ' +
  'how it split the data for tuning, so its tuned distances are upper bounds; ours are from the default tuning.';

const truth = [tabulate(200, (j) => Number(j < 20)), tabulate(150, (j) => Number(j < 15))];
const distances = (fit, tables) => weightsOf(fit, tables).map((weights, k) => subspaceDistance([weights], [truth[k]]));

async function repeat(seed) {
  const tables = canonicalRows(80, new Random('poi-cca', seed)).map((rows) => datasetOf(rows));
  const path = logSteps(0.5, 16, 13)
    .map((lambda) => fitOn('poi-cca', tables, { params: { components: 1, lambda } }))
    .filter(({ model }) => model.axes.length > 0)
    .map((fit) => distances(fit, tables));
  const options = { params: { components: 1 }, validate: false, validation: { permutations: 1 } };
  const { fitted, result } = await analyseHere('poi-cca', tables, options);
  const scores = [1, 2].map((k) => result.tables.scores.rows.map((row) => row[k]));
  return [
    ...[0, 1].map((k) => Math.min(...path.map((each) => each[k]))),
    ...distances(fitted, tables),
    pearson(...scores),
  ];
}

export default async () => {
  const runs = [];
  for (let seed = 0; seed < 40; seed++) runs.push(await repeat(seed));
  const [bestX, bestY, tunedX, tunedY, correlation] = tabulate(5, (k) => mean(runs.map((run) => run[k])));
  return [
    near('Distance to the true weights, first table, best penalty', 0.135, bestX, 0.05),
    near('The same, second table', 0.129, bestY, 0.05),
    atMost('Distance when tuned, first table', 0.239, tunedX),
    atMost('The same, second table', 0.225, tunedY),
    near('Fitted correlation', 0.847, correlation, 0.02),
  ];
};
