// What the tests of the component methods share.
import * as plain from './algebra.js';
import { dense, fitOn } from './analysis.js';
import { datasetOf } from './data.js';

export const loadingsOf = (method, data, params, options) =>
  fitOn(method, data, { params, ...options }).model.axes.map((axis) => dense(axis, data.matrix.cols));

export function covarianceDataset(matrix) {
  const dataset = datasetOf(matrix, {}, { kind: 'covariance' });
  return { ...dataset, sampleNames: dataset.variableNames };
}

export const centredColumns = (rows) => plain.transpose(rows).map(plain.centred);

export const covarianceOf = (rows, divisor = rows.length) =>
  plain.crossProduct(centredColumns(rows)).map((column) => plain.scaled(column, 1 / divisor));

export const countsOf = (loadings) => loadings.map((v) => v.filter(Boolean).length);

export const worstDistance = (a, b) => Math.max(...b.map((v, k) => plain.distanceUpToSign(a[k], v)));
