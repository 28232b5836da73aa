import { expect, test } from 'vitest';
import { describeDataset } from '../../core/data/describe.ts';
import { storedColumn } from '../../core/data/stored-matrix.ts';
import { inspectFile, readDataset } from '../../core/formats/index.ts';
import { hasShared, sharedFile } from '../support/shared.js';
import { rowsOf, shapeOf } from './support.js';

// Every figure is from the README of the formats folder. A cell is [sample, variable, value].
const READINGS = {
  'GSE51280_series_matrix.txt': {
    shape: [24, 123],
    missing: 29,
    classes: { pam50_call: { Basal: 19, Normal: 3, Her2: 2 } },
    cells: [
      ['GSM1241791', '20', -3.879630853],
      ['GSM1241814', '142', NaN],
    ],
  },
  'leukemia.gct': {
    shape: [48, 500],
    classes: { class: { ALL: 24, AML: 24 } },
    cells: [
      ['ALL_1', 'AFFX-MurIL2_at', -161.8],
      ['AML_24', '31757_at', 1060],
    ],
  },
  'p100_v13.gct': {
    shape: [96, 96],
    missing: 1,
    classes: { pert_type: { trt_cp: 93, ctrl_vehicle: 3 } },
    cells: [
      ['PM7-27493-001A01-3', '10011_DYRK_Y321_IYQY[+80]IQSR', 0.918157217057044],
      [62, '6927_BAF155_S310_NEEPVRS[+80]PERR', NaN],
    ],
  },
  'metaboanalyst_rows_cachexia.csv': {
    shape: [77, 63],
    classes: { 'Muscle loss': { cachexic: 47, control: 30 } },
    cells: [
      ['PIF_178', '1,6-Anhydro-beta-D-glucose', 40.85],
      ['NETL_003_V2', 'tau-Methylhistidine', 27.39],
    ],
  },
  'metaboanalyst_columns_blood.csv': {
    shape: [24, 400],
    classes: { Label: { Plasma: 6, QC: 6, Serum: 6, whole_blood: 6 } },
    cells: [['PLASMA01', '70.0133__34.77', 85727664.90945]],
    note: /194 cells/,
  },
  'proteinGroups.txt': {
    shape: [27, 126],
    missing: 667,
    cells: [
      ['12500amol_1', 'A5Z2X5', 13233000],
      ['50amol_3', 'P25298', 7446100],
    ],
    note: /24 rows/,
  },
  'featurecounts.txt': {
    shape: [9, 1000],
    cells: [
      ['DlpsB_1', 'gene-ACX60_RS00005', 11588],
      ['WT_3', 'gene-ACX60_RS04975', 306],
    ],
  },
  '10x_v3': { shape: [1107, 507], entries: 23866, sum: 41549, cells: [['AAACCCAAGGAGAGTA-1', 'ITGB2', 3]] },
  '10x_v2/genes.tsv': { shape: [12, 343], entries: 12, sum: 12, cells: [['AACACGTGTACGCTGC-1', 'LINC00649', 1]] },
  'r_short_header_exprs.txt': {
    sheet: 'r_short_header_sample_sheet.txt',
    shape: [26, 500],
    classes: { type: { Case: 15, Control: 11 } },
    cells: [
      ['A', 'AFFX-MurIL2_at', 192.742],
      ['Z', '31739_at', 287.749],
    ],
  },
  'r_write_table_default.txt': {
    shape: [153, 6],
    missing: 44,
    cells: [
      ['1', 'Ozone', 41],
      ['153', 'Day', 30],
    ],
  },
  'european_airquality.csv': {
    options: { missing: ['-200'] },
    shape: [1000, 13],
    missing: 1122,
    cells: [
      [0, 'CO(GT)', 2.6],
      [0, 'AH', 0.7578],
    ],
  },
  'ftir_collagen.csv': {
    shape: [147, 234],
    axis: [1801.264, 902.5606],
    classes: { type: { glycogen: 43, lipids: 43, collagen: 39, DNA: 22 } },
    cells: [
      [0, '1801.264', 0.117],
      [146, '902.5606', 0.19],
    ],
  },
  'ftir_peach_juice.dpt': {
    shape: [1, 1816],
    axis: [4000.1161, 499.53234],
    cells: [
      [0, '4000.11610', 0.90603],
      [0, '499.53234', 0.75763],
    ],
  },
  'lower_thurstone_no_diagonal.txt': {
    shape: [9, 9],
    eigenvalue: 4.850529,
    cells: [
      ['2', '1', 0.828],
      ['9', '8', 0.452],
    ],
  },
  'lower_wheaton_covariance.txt': {
    shape: [6, 6],
    eigenvalue: 457.102881,
    cells: [
      ['2', '1', 6.947],
      ['6', '6', 450.288],
    ],
  },
  heart_scale: {
    shape: [270, 13],
    entries: 3378,
    classes: { label: { '-1': 150, 1: 120 } },
    cells: [
      [0, '1', 0.708333],
      [0, '11', 0],
    ],
  },
  'docword.kos.txt': {
    shape: [100, 6906],
    entries: 9586,
    sum: 12665,
    cells: [
      ['1', '61', 2],
      ['100', '6785', 1],
    ],
  },
  'Coffee_TRAIN.tsv': {
    shape: [19, 286],
    classes: { label: { 0: 8, 1: 11 } },
    cells: [
      [0, '1', -0.51841899],
      [18, '286', -1.9923005],
    ],
  },
};

function largestEigenvalue(rows) {
  let [vector, length] = [rows.map(() => 1), 1];
  for (let step = 0; step < 200; step++) {
    const product = rows.map((row) => row.reduce((sum, value, j) => sum + value * vector[j], 0));
    length = Math.hypot(...product);
    vector = product.map((value) => value / length);
  }
  return length;
}

const classesOf = (description, name) =>
  Object.fromEntries(
    description.annotations.find((label) => label.name === name).levels.map((level) => [level.name, level.count]),
  );

test.skipIf(!hasShared).each(Object.entries(READINGS))('%s', async (file, expected) => {
  const annotations = expected.sheet ? [sharedFile('formats', expected.sheet)] : [];
  const dataset = await readDataset(sharedFile('formats', file), expected.options ?? {}, { annotations });
  const description = describeDataset(dataset);
  expect(shapeOf(dataset)).toEqual(expected.shape);
  expect(description).toMatchObject({
    missing: expected.missing ?? 0,
    sparse: 'entries' in expected,
    kind: expected.eigenvalue ? 'covariance' : 'samples',
  });
  for (const [sample, variable, value] of expected.cells) {
    const i = typeof sample === 'number' ? sample : dataset.sampleNames.indexOf(sample);
    expect(dataset.variableNames).toContain(variable);
    expect(storedColumn(dataset.matrix, dataset.variableNames.indexOf(variable))[i]).toBe(value);
  }
  for (const [name, sizes] of Object.entries(expected.classes ?? {}))
    expect(classesOf(description, name)).toEqual(sizes);
  if (expected.entries) expect(dataset.matrix.values).toHaveLength(expected.entries);
  if (expected.sum) expect(description.sum).toBe(expected.sum);
  if (expected.note) expect(dataset.notes.join()).toMatch(expected.note);
  if (expected.axis) expect([dataset.axis.positions[0], dataset.axis.positions.at(-1)]).toEqual(expected.axis);
  if (expected.eigenvalue) expect(largestEigenvalue(rowsOf(dataset))).toBeCloseTo(expected.eigenvalue, 5);
});

test.skipIf(!hasShared)('GSE99709 has labels and no values', async () => {
  const { dataset, reading } = await inspectFile(sharedFile('formats', 'GSE99709_series_matrix.txt.gz'), {});
  expect(dataset).toBeNull();
  expect(reading.description).toMatchObject({ samples: 12, variables: 0 });
  expect(classesOf(reading.description, 'treated with')).toEqual({ Vehicle: 6, '100ng/ul CNTF': 6 });
  expect(reading.problem.message).toMatch(/GSE99709_Stat3RNA-Seq-counts.csv.gz.*sample sheet/);
});

test.skipIf(!hasShared)('the whole bag of words finds its vocabulary', async () => {
  const dataset = await readDataset(sharedFile('data', 'docword.kos.txt.gz'), {});
  expect(describeDataset(dataset)).toMatchObject({ samples: 3430, variables: 6906, sum: 467714, notes: [] });
  expect(dataset.variableNames[0]).toBe('aarp');
});
