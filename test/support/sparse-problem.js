import { storedSparse } from '../../core/data/stored-matrix.ts';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';

/** Positive entries in random rows, the same number in each column. Every fifth variable bears on `y` and `class`. */
export function sparseProblem(rows, cols, perColumn) {
  const random = new Random('sparse problem');
  const matrix = storedSparse(rows, cols, cols * perColumn);
  const y = Float64Array.from({ length: rows }, () => random.normal());
  const stride = Math.floor(rows / perColumn);
  for (let j = 0, e = 0; j < cols; matrix.starts[++j] = e) {
    const weight = j % 5 === 0 ? random.normal() : 0;
    for (let k = 0; k < perColumn; k++, e++) {
      matrix.indices[e] = k * stride + random.integer(stride);
      matrix.values[e] = 0.5 + random.uniform();
      y[matrix.indices[e]] += weight * matrix.values[e];
    }
  }
  return {
    name: 'generated',
    format: 'libsvm',
    kind: 'samples',
    sampleSize: null,
    sampleNames: tabulate(rows, (i) => `s${i + 1}`),
    variableNames: tabulate(cols, (j) => `v${j + 1}`),
    sampleAnnotations: [
      { name: 'class', values: Array.from(y, (value) => (value > 0 ? 'B' : 'A')) },
      { name: 'y', values: Array.from(y, String) },
    ],
    variableAnnotations: [],
    axis: null,
    notes: [],
    matrix,
  };
}
