import { readDataset } from '../../../core/formats/index.ts';
import { fitOn } from '../../support/analysis.js';
import { repositoryFile } from '../../support/data.js';
import { near, notRun } from '../check.js';

export const source =
  "Bian, Li, Liu and Yang (2013), who print no objective values; the optima on the heart data are LIBLINEAR's.";

export default async function () {
  const heart = await readDataset(repositoryFile('test/fixtures/heart_scale.libsvm'), {});
  const objective = (cost) => fitOn('l1-svm', heart, { params: { cost, intercept: false } }).objective;
  return [
    near('Heart, cost 1: objective', 123.365632, objective(1), 1e-5),
    near('Heart, cost 0.1: objective', 14.299149, objective(0.1), 1e-5),
    notRun('Speed-up on 23 threads, news20', '18 times', 'it needs 24 cores and data that are not at hand'),
  ];
}
