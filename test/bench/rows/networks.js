// Single fits of networks, from the rows to the model.
import path from 'node:path';
import { Random } from '../../../core/numeric/random.ts';
import { fitOn } from '../../support/analysis.js';
import { datasetOf, rowsOf, sharedData } from '../../support/data.js';
import { errorsOf, gaussianRows, matrixOf, movingAverage } from '../../support/networks.js';
import { peer, RUNS, timed } from '../measure.js';

const graphicalLasso = (read, lambda) => async () => {
  const rows = await read();
  const data = datasetOf(rows);
  const { seconds, value } = await timed(() => fitOn('glasso', data, { params: { lambda } }));
  const theirs = peer(
    'Rscript',
    [path.join(import.meta.dirname, '../glasso.R')],
    { rows, lambda, runs: RUNS },
    'r-cran-glasso r-cran-jsonlite',
  );
  const quality = (objective, edges) => `objective ${objective.toFixed(6)}; ${edges} edges`;
  return {
    seconds,
    quality: quality(value.objective, value.model.networks[0].values.length),
    peerSeconds: theirs?.seconds,
    peerQuality: theirs ? quality(theirs.objective, theirs.edges) : '',
  };
};

const golub = async () => rowsOf(await sharedData('golub.csv.gz')).map((row) => row.slice(0, 500));
const simulated = () => gaussianRows(movingAverage(500), 200, new Random('bench'));

async function sparseCovariance() {
  const truth = movingAverage(100);
  const data = datasetOf(gaussianRows(truth, 200, new Random('bench')));
  const options = { scale: 'center', params: { lambda: 0.5, sharpness: 5, ridge: 0 } };
  const { seconds, value } = await timed(() => fitOn('sparse-covariance', data, options));
  const { KL, NZ } = errorsOf(matrixOf(value.model.networks[0]), truth);
  return {
    seconds,
    peerSeconds: 1,
    quality: `KL ${KL.toFixed(2)}; ${NZ} nonzeros`,
    peerQuality: 'published: KL 1.18; 298 nonzeros',
  };
}

const beside = { peer: 'R glasso', recorded: NaN, target: 2 };
export const JOBS = [
  { row: 'glasso-1', title: 'glasso, 500 golub genes', ...beside, run: graphicalLasso(golub, 0.3) },
  { row: 'glasso-2', title: 'glasso, 200 x 500 simulated', ...beside, run: graphicalLasso(simulated, 0.15) },
  {
    row: 'covariance',
    title: 'sparse-covariance, 100 variables',
    peer: 'time allowed',
    target: 1,
    run: sparseCovariance,
  },
];
