import { notRun } from '../check.js';

export const source = 'Ames and Hong (2014) report experiments on their discriminant method alone.';

export default () => [notRun('Sparse PCA', 'nothing', 'there is no figure to reach; the tests check its fixed point')];
