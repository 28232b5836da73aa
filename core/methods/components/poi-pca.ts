import type { Pencil } from '../../numeric/generalised-eigen/pencil.ts';
import { total } from '../../numeric/statistics.ts';
import { projectAll } from '../axes.ts';
import { defineMethod, type Measure } from '../contract.ts';
import type { Input } from '../input.ts';
import { eigenvalueTable, POI_CITATION, poiFitter, poiGrid, poiParams, poiSchema, poiTrial } from '../poi.ts';
import { components } from '../shared-params.ts';
import { checkPenaltyOrCount, planReadable } from './counts.ts';
import { componentName } from './family.ts';

const pencilOf = ({ blocks: [{ x, covariance }] }: Input): Pencil => ({
  factor: x,
  divisor: covariance ? 1 : x.rows,
  metric: null,
});

/** The paper's sum of held-out eigenvalues, which is this for orthonormal axes. */
const heldOutVariance: Measure = {
  label: 'variance captured',
  better: 'higher',
  score: ({ applied, blocks }) =>
    total(applied.scores.map((scores) => total(scores.map((score) => score * score)))) / blocks[0].x.rows,
};

export const poiPca = defineMethod({
  id: 'poi-pca',
  family: 'components',
  title: 'Sparse PCA on one shared panel',
  summary: 'Picks one list of variables for all the components, as an assay needs. The loadings stay orthogonal.',
  citation: POI_CITATION,
  accepts: { covariance: true, sparse: true, minSamples: 3 },
  scale: 'center',
  centres: true,
  params: { components, ...poiParams('iterative') },
  modelSchema: poiSchema,
  check: (params) => checkPenaltyOrCount('poi-pca', params),
  plan(input, params) {
    if (params.lambda !== null || params.nonzeros !== null) return {};
    if (input.blocks[0].covariance) return planReadable(input, params);
    return { grid: { lambda: poiGrid(pencilOf(input), params.components, params) } };
  },
  tuning: { by: 'folds', rule: 'best', measure: heldOutVariance, trial: poiTrial },
  path: 'cold',
  fitter: (input, params) => poiFitter(pencilOf(input), params.components, params, componentName).fit,
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
  tables: eigenvalueTable,
});
