import type { AnnotationSummary, DatasetDescription, DatasetWindow } from '../api/dataset.ts';
import { counted, formatCount } from '../api/words.ts';
import type { Annotation, Dataset } from './dataset.ts';
import { labelNumber, levelsOf } from './levels.ts';
import { storedColumn } from './stored-matrix.ts';

const MOST_LEVELS = 50;
const MOST_LEVELS_IN_HEADLINE = 6;

export function summariseAnnotation({ name, values }: Annotation): AnnotationSummary {
  const counts = new Map<string | null, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const levels = levelsOf(values);
  return {
    name,
    numeric: levels.length > 0 && levels.every((level) => !Number.isNaN(labelNumber(level))),
    missing: counts.get(null) ?? 0,
    distinct: levels.length,
    levels: levels.length > MOST_LEVELS ? [] : levels.map((level) => ({ name: level, count: counts.get(level) ?? 0 })),
  };
}

/** "ALL 27, AML 11", but "day 0 (12), day 1 (11)", where a count would run into the name. */
function classSizes(levels: AnnotationSummary['levels']): string {
  const numbered = levels.some(({ name }) => /\d$/.test(name));
  return levels
    .map(({ name, count }) => `${name} ${numbered ? `(${formatCount(count)})` : formatCount(count)}`)
    .join(', ');
}

function headlineOf(dataset: Dataset, annotations: AnnotationSummary[], missing: number): string {
  const { rows, cols } = dataset.matrix;
  if (dataset.kind === 'covariance') {
    const unit = dataset.variableNames.every((_, j) => storedColumn(dataset.matrix, j)[j] === 1);
    const from = dataset.sampleSize ? ` from ${counted(dataset.sampleSize, 'sample')}` : '';
    return `${unit ? 'Correlation' : 'Covariance'} matrix of ${counted(cols, 'variable')}${from}`;
  }
  const classes = annotations
    .filter(({ distinct }) => distinct > 1 && distinct <= MOST_LEVELS_IN_HEADLINE && distinct < rows)
    .slice(0, 3)
    .map(({ name, levels }) => `${name}: ${classSizes(levels)}`);
  const gaps = missing > 0 ? [counted(missing, 'missing cell')] : [];
  return [`${counted(rows, 'sample')} x ${counted(cols, 'variable')}`, ...gaps, ...classes].join('; ');
}

export function describeDataset(dataset: Dataset): DatasetDescription {
  const { name, format, kind, matrix, notes } = dataset;
  let [sum, missing] = [0, 0];
  for (let k = 0; k < matrix.values.length; k++) {
    if (Number.isNaN(matrix.values[k])) missing++;
    else sum += matrix.values[k];
  }
  const annotations = dataset.sampleAnnotations.map(summariseAnnotation);
  return {
    name,
    format,
    kind,
    sparse: matrix.storage === 'sparse',
    samples: kind === 'covariance' ? (dataset.sampleSize ?? 0) : matrix.rows,
    variables: matrix.cols,
    missing,
    sum,
    annotations,
    variableAnnotations: dataset.variableAnnotations.map((annotation) => annotation.name),
    notes,
    headline: headlineOf(dataset, annotations, missing),
  };
}

export function datasetWindow(dataset: Dataset, samples: [number, number], variables: [number, number]): DatasetWindow {
  const sampleNames = dataset.sampleNames.slice(...samples);
  const variableNames = dataset.variableNames.slice(...variables);
  const columns = variableNames.map((_, j) => storedColumn(dataset.matrix, variables[0] + j).subarray(...samples));
  return {
    sampleNames,
    variableNames,
    axis: dataset.axis?.label ?? null,
    annotations: dataset.sampleAnnotations.map(({ name, values }) => ({ name, values: values.slice(...samples) })),
    values: sampleNames.map((_, i) => columns.map((column) => (Number.isNaN(column[i]) ? null : column[i]))),
  };
}
