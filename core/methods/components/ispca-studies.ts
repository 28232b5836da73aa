// Splits the input into studies, and puts each on its own centre and the common scale.
import { InputError, required } from '../../api/errors.ts';
import { quoted } from '../../api/words.ts';
import { levelsOf } from '../../data/levels.ts';
import type { Doubles } from '../../data/plain.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { vectorOf } from '../../numeric/heap.ts';
import { columnSquares } from '../../numeric/matrix.ts';
import { median, total } from '../../numeric/statistics.ts';
import { scale } from '../../numeric/vector.ts';
import type { Block } from '../input.ts';
import { inOrderOf } from './same-variables.ts';

export type Within = 'center' | 'unit' | 'none';

/** For a covariance matrix, x is a root whose x'x is what its samples would give. */
export interface RawStudy {
  name: string;
  x: DenseMatrix;
  samples: number;
  isRoot: boolean;
}

export interface PreparedStudy extends RawStudy {
  /** A value becomes (value - centre) factor. In x it is also divided by the noise level. */
  centres: Doubles;
  factors: Doubles;
}

export function rowsOf(x: DenseMatrix, rows: ArrayLike<number>): DenseMatrix {
  const part = new DenseMatrix(rows.length, x.cols);
  for (let j = 0; j < x.cols; j++) for (let i = 0; i < rows.length; i++) part.set(i, j, x.get(rows[i], j));
  return part;
}

function fromCovariance(first: Block, block: Block, k: number, all: Block[]): RawStudy {
  const samples = block.covariance?.sampleSize;
  if (!samples) throw new InputError(`ispca needs the number of samples behind ${quoted(block.name)} (--n).`);
  const x = inOrderOf(first, block);
  scale(Math.sqrt(samples - 1), x.values);
  const repeated = all.some((other) => other !== block && other.name === block.name);
  return { name: repeated ? `${block.name} ${k + 1}` : block.name, x, samples, isRoot: true };
}

function fromSamples({ x, groups }: Block): RawStudy[] {
  const [labels, dense] = [required(groups, 'ispca is given the study of each sample'), DenseMatrix.from(x)];
  return levelsOf(labels).map((name) => {
    const rows = [...labels.keys()].filter((i) => labels[i] === name);
    if (rows.length < 2)
      throw new InputError(`The study ${quoted(name)} has only one sample. Leave it out, or merge it.`);
    return { name, x: rowsOf(dense, rows), samples: rows.length, isRoot: false };
  });
}

export function splitStudies(blocks: Block[]): RawStudy[] {
  const [first] = blocks;
  const studies = first.covariance
    ? blocks.map((block, k) => fromCovariance(first, block, k, blocks))
    : fromSamples(first);
  if (studies.length > 1) return studies;
  throw new InputError(
    `ispca compares studies, but all the samples are from ${quoted(studies[0].name)}. Use spc for one.`,
  );
}

/** Takes over the studies' matrices. The noise level is the median within-study standard deviation, or 0 if none varies. */
export function prepareStudies(raw: RawStudy[], within: Within): { studies: PreparedStudy[]; noise: number } {
  const studies = raw.map((study) => {
    const { x, samples, isRoot } = study;
    const { mean, squares, min, max } = x.moments();
    const spread = isRoot
      ? columnSquares(x)
      : squares.map((value, j) => (max[j] - min[j] > 1e-14 * Math.abs(mean[j]) ? value : 0));
    const centres = isRoot || within === 'none' ? new Float64Array(x.cols) : mean.slice();
    const factors = spread.map((value) =>
      within === 'none' ? 1 : value === 0 ? 0 : within === 'unit' ? Math.sqrt((samples - 1) / value) : 1,
    );
    x.shiftAndScale(vectorOf(centres), vectorOf(factors));
    return { ...study, centres, factors };
  });
  const freedom = total(studies.map(({ samples }) => samples - Number(within !== 'none')));
  const squares = studies.map(({ x }) => columnSquares(x));
  const variances = squares[0].map((_, j) => squares.reduce((sum, each) => sum + each[j], 0) / freedom).filter(Boolean);
  const noise = variances.length > 0 ? Math.sqrt(median(variances)) : 0;
  if (noise > 0) for (const { x } of studies) scale(1 / noise, x.values);
  return { studies, noise };
}
