// Each variable loses its least-squares fit on some sample annotations, and keeps its training mean.
import { z } from 'zod';
import { InputError } from '../../api/errors.ts';
import { annotationsIn } from '../../api/params.ts';
import { counted, listed, quoted } from '../../api/words.ts';
import { doublesSchema } from '../../data/plain.ts';
import { Cholesky } from '../../numeric/cholesky.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { scope, vector, vectorOf } from '../../numeric/heap.ts';
import { axpy, dot } from '../../numeric/vector.ts';
import { droppedList, keepColumns, requireComplete, select, selectionSchema } from '../columns.ts';
import { designOf, type Term, termOf, termSchema } from '../design.ts';
import { expanded, type Frame } from '../frame.ts';
import { defineStep, keptColumns } from '../step.ts';

/** The design is standardised by `centres` and `factors`. `effects` has a column for each variable that is kept. */
const stateSchema = selectionSchema.extend({
  terms: z.array(termSchema),
  centres: doublesSchema,
  factors: doublesSchema,
  effects: doublesSchema,
});
type State = z.infer<typeof stateSchema>;

/** A column with less than this share of its variance left is a combination of the design's. */
const EXPLAINED = 1e-12;

const namesOf = (terms: Term[]): string => listed(terms.map(({ name }) => quoted(name)));

function learnEffects(training: Frame, terms: Term[], step: string): State {
  requireComplete(training, step);
  const design = designOf(training, terms, step);
  if (design.cols + 1 >= design.rows) {
    throw new InputError(
      `The step ${step} would fit ${counted(design.cols + 1, 'effect')} for ${namesOf(terms)} to ` +
        `${counted(design.rows, 'training sample')}, which leaves nothing to analyse. Choose columns with fewer classes.`,
    );
  }
  const { mean: centres, squares } = design.moments();
  const factors = vectorOf(squares.map((sum) => (sum > 0 ? 1 / Math.sqrt(sum) : 0)));
  design.shiftAndScale(centres, factors);
  const x = DenseMatrix.from(training.x);
  const moments = x.moments();
  x.shiftAndScale(moments.mean, vector(x.cols).fill(1));
  const [normal, effects] = [new Cholesky(design.crossProduct(), EXPLAINED), design.crossProduct(x)];
  const products = vector(design.cols);
  // What rounding leaves of a variable that is explained in full would be blown up by scaling.
  const survives = (j: number): boolean => {
    const effect = effects.column(j);
    products.set(effect);
    normal.solve(effect);
    return moments.squares[j] === 0 || dot(products, effect) < (1 - EXPLAINED) * moments.squares[j];
  };
  const selection = select(training, survives, step, `Each is explained in full by ${namesOf(terms)}.`);
  const kept = keepColumns({ ...training, x: effects }, selection).x.values;
  return { ...selection, terms, centres: centres.slice(), factors: factors.slice(), effects: kept.slice() };
}

function removeEffects(given: Frame, state: State, step: string): Frame {
  const frame = expanded(keepColumns(given, state), `The step ${step}`);
  scope(() => {
    const design = designOf(frame, state.terms, step);
    design.shiftAndScale(vectorOf(state.centres), vectorOf(state.factors));
    const [effects, fit] = [new DenseMatrix(design.cols, frame.x.cols, vectorOf(state.effects)), vector(design.rows)];
    for (let j = 0; j < effects.cols; j++) {
      design.multiply(effects.column(j), fit);
      axpy(-1, fit, frame.x.column(j));
    }
  });
  return frame;
}

const dropNote = (state: State): string =>
  state.kept.length < state.width ? ` That left nothing of ${droppedList(state)}, which the step dropped.` : '';

const columns = {
  type: 'annotation',
  several: true,
  label: 'Covariates',
  help: 'Numbers, such as age, have a linear effect. Words, such as sex, have one effect for each class.',
  default: '',
  advanced: false,
} as const;

export const removeCovariates = defineStep({
  id: 'remove-covariates',
  title: 'Remove covariates',
  group: 'Adjust',
  summary: 'Removes from each variable what label columns such as age and sex explain in the training samples.',
  params: { columns },
  stateSchema,
  needs: keptColumns,
  learn(training, params) {
    const step = 'remove-covariates';
    const terms = annotationsIn(columns, params.columns).map((name) => termOf(training, name, step, false));
    return learnEffects(expanded(training, `The step ${step}`), terms, step);
  },
  apply: (frame, state) => removeEffects(frame, state, 'remove-covariates'),
  describe(state) {
    const kinds = state.terms.map(
      ({ name, levels }) => `${quoted(name)} (${levels ? counted(levels.length, 'class', 'classes') : 'linear'})`,
    );
    return `The effects of ${listed(kinds, 20)} were removed from each variable by least squares.${dropNote(state)}`;
  },
});

export const removeBatch = defineStep({
  id: 'remove-batch',
  title: 'Remove batch means',
  group: 'Adjust',
  summary: 'Shifts each batch so that, in the training samples, all batches have the same mean for each variable.',
  params: {
    column: {
      type: 'annotation',
      label: 'Batch',
      help: 'Every batch needs training samples, so new samples from a new batch are refused.',
      default: '',
      advanced: false,
    },
  },
  stateSchema,
  needs: keptColumns,
  learn(training, { column }) {
    const step = 'remove-batch';
    return learnEffects(expanded(training, `The step ${step}`), [termOf(training, column, step, true)], step);
  },
  apply: (frame, state) => removeEffects(frame, state, 'remove-batch'),
  describe: (state, { column }) =>
    `The means of the ${counted(state.centres.length + 1, 'batch', 'batches')} in ${quoted(column)} were made equal.${dropNote(state)}`,
});
