import { expect, test } from 'vitest';
import { readDataset } from '../../core/formats/index.ts';
import { hasShared, sharedFile } from '../support/shared.js';
import { shapeOf } from './support.js';

// Shapes from the README of the data folder. The last column lists the labels that are numbers.
test.skipIf(!hasShared).each([
  ['golub.csv.gz', 38, 3051],
  ['hsmm.csv.gz', 271, 13019],
  ['pbmc_small.csv', 80, 230],
  ['gasoline.csv', 60, 401, ['octane']],
  ['olive_chemical.csv', 16, 5],
  ['olive_sensory.csv', 16, 6],
  ['boston.csv', 506, 13, ['medv']],
  ['bfi.csv', 2800, 25, ['gender', 'education', 'age']],
  ['harman74.csv', 24, 24],
  ['holzinger.csv', 14, 14],
  ['iris.csv', 150, 4],
  ['heart_scale.libsvm', 270, 13],
  ['pitprops.csv', 13, 13],
  ['penicillium.csv', 36, 3754],
  ['srbct.csv.gz', 83, 2308],
  ['nutrimouse_gene.csv', 40, 120],
  ['nutrimouse_lipid.csv', 40, 21],
  ['breast_tcga_mrna.csv', 150, 200],
  ['breast_tcga_mirna.csv', 150, 184],
  ['breast_tcga_protein.csv', 150, 142],
  ['liver_gene.csv.gz', 64, 3116, ['dose', 'hours']],
  ['liver_clinic.csv', 64, 10, ['dose', 'hours']],
  ['stemcells.csv', 125, 400],
  ['cgh.csv', 7, 2270],
  ['coffee.csv', 56, 286],
  ['a9a_train.libsvm.gz', 32561, 123],
  ['a9a_test.libsvm.gz', 16281, 122],
  ['reuters_acq_train.libsvm.gz', 2000, 9947],
  ['reuters_acq_test.libsvm', 600, 9930],
])('%s is %i x %i', async (file, rows, cols, labels = []) => {
  const dataset = await readDataset(sharedFile('data', file), { labels });
  expect(shapeOf(dataset)).toEqual([rows, cols]);
  expect(dataset.kind).toBe(rows === cols ? 'covariance' : 'samples');
  expect(dataset.notes).toEqual([]);
});
