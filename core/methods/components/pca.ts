import { truncatedSvd } from '../../numeric/svd.ts';
import { dot } from '../../numeric/vector.ts';
import { modelSchema, projectAll, sparseAxis } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import { components } from '../shared-params.ts';
import { componentName, fewerComponents } from './family.ts';

export const pca = defineMethod({
  id: 'pca',
  family: 'components',
  title: 'Principal component analysis',
  summary: 'The ordinary overview of a table. Every variable takes part, so it selects none.',
  citation: 'Pearson (1901); Hotelling (1933)',
  accepts: { covariance: true, sparse: true },
  scale: 'center',
  centres: true,
  params: { components },
  modelSchema,
  tuning: null,
  path: 'cold',
  fitter:
    ({ blocks: [{ x }] }) =>
    (params) => {
      const { values, v, converged } = truncatedSvd(x, params.components);
      return {
        model: { axes: v.columns().map((column, k) => sparseAxis(componentName(k), column)) },
        objective: dot(values, values),
        iterations: 1,
        converged,
        reached: { components: v.cols },
        warnings: fewerComponents(params.components, v.cols),
      };
    },
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
});
