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

/** The exact covariance of the three-factor example of Zou, Hastie and Tibshirani (2006). */
export function threeFactors() {
  const factors = [
    [290, 0, -87],
    [0, 300, 277.5],
    [-87, 277.5, 283.7875],
  ];
  const of = [0, 0, 0, 0, 1, 1, 1, 1, 2, 2];
  return covarianceDataset(of.map((a, i) => of.map((b, j) => factors[a][b] + Number(i === j))));
}

/** By the power method, on a matrix that is shifted to make it positive. */
export function topEigenpair(matrix) {
  const shift = Math.max(0, ...matrix.map((column, j) => plain.sum(column.map(Math.abs)) - 2 * column[j]));
  let power = matrix.map((column, j) => column.map((value, i) => value + (i === j ? shift : 0)));
  for (let k = 0; k < 20; k++) {
    const size = plain.norm(power.flat());
    power = plain.product(power, power).map((column) => plain.scaled(column, size ** -2));
  }
  const vector = plain.unit(power.reduce((a, b) => (plain.norm(b) > plain.norm(a) ? b : a)));
  return { vector, value: plain.dot(vector, plain.apply(matrix, vector)) };
}

export const blockOf = (matrix, variables) => variables.map((j) => variables.map((i) => matrix[j][i]));

export const DEFLATIONS = {
  projection(s, u) {
    const away = plain.identity(u.length).map((column, j) => column.map((value, i) => value - u[i] * u[j]));
    return plain.product(away, plain.product(s, away));
  },
  schur(s, u) {
    const su = plain.apply(s, u);
    return s.map((column, j) => column.map((value, i) => value - (su[i] * su[j]) / plain.dot(u, su)));
  },
  hotelling(s, u) {
    const variance = plain.dot(u, plain.apply(s, u));
    return s.map((column, j) => column.map((value, i) => value - variance * u[i] * u[j]));
  },
};
