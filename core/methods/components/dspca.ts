import { z } from 'zod';
import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { formatCount, formatNumber } from '../../api/words.ts';
import { indicesOf, scope, vector } from '../../numeric/heap.ts';
import { total } from '../../numeric/statistics.ts';
import { maxAbs, normalise, orient } from '../../numeric/vector.ts';
import { type Axis, fullWeights, modelSchema, projectAll, sparseAxis } from '../axes.ts';
import { defineMethod, type Fit } from '../contract.ts';
import type { Input } from '../input.ts';
import { components, forComponent, maxIterations, tolerance } from '../shared-params.ts';
import { checkPenaltyOrCount, countWarnings, planReadable, searchCounts, untunedNonzeros } from './counts.ts';
import { DeflatedCovariance } from './deflated-covariance.ts';
import { componentName, fewerComponents } from './family.ts';
import { MAX_LINKED, relax } from './relaxation.ts';
import { covarianceDivisor } from './variance.ts';

const params = {
  components,
  nonzeros: { ...untunedNonzeros, help: `${untunedNonzeros.help} The penalty is searched for the nearest count.` },
  lambda: {
    type: 'number',
    label: 'Penalty',
    help:
      'The variance (with divisor n) that a variable must add to come in. Variables that vary less than this are ' +
      'screened out first. Set this or the number of variables, not both.',
    default: null,
    unset: 'Follows from the number of variables',
    min: 0,
    perComponent: true,
    advanced: true,
  },
  deflation: {
    type: 'choice',
    label: 'Before the next component',
    help: 'Removing the chosen variables gives lists that do not overlap, as topics of words usually should.',
    default: 'projection',
    choices: [
      { value: 'projection', label: 'Project out the component' },
      { value: 'remove', label: 'Remove its variables' },
    ],
    advanced: false,
  },
  maxSurvivors: {
    type: 'integer',
    label: 'Most variables after the screen',
    help: 'If more than this pass the screen, those of largest variance are kept, and the result says so.',
    default: MAX_LINKED,
    min: 2,
    max: 5000,
    advanced: true,
  },
  tolerance: tolerance(
    1e-7,
    'The solver stops when a sweep changes the objective by less than this share of the top variance.',
  ),
  maxIterations: maxIterations(200),
} as const satisfies ParamSpecs;
type DspcaParams = ParamsOf<typeof params>;

const detailSchema = z.object({
  lambda: z.number(),
  survivors: z.int(),
  value: z.number(),
  bound: z.number(),
  purity: z.number(),
});
const dspcaSchema = modelSchema.extend({ details: z.array(detailSchema) });
type DspcaModel = z.infer<typeof dspcaSchema>;

interface Component {
  axis: Axis;
  detail: z.infer<typeof detailSchema>;
  capped: boolean;
  iterations: number;
  converged: boolean;
}

/** Z has no exact zeros, so loadings under this share of the largest are taken for zero. */
const NEGLIGIBLE = 0.01;

/** `ranked` are the variables on offer, largest variance first. Null if the penalty leaves too many to solve. */
function atPenalty(
  s: DeflatedCovariance,
  ranked: number[],
  lambda: number,
  given: DspcaParams,
  k: number,
): Component | null {
  const passed = ranked.filter((j) => s.diagonal[j] > lambda);
  const survivors = passed.slice(0, given.maxSurvivors);
  const v = vector(s.diagonal.length);
  let found = { value: s.diagonal[ranked[0]] - lambda, purity: 1, iterations: 0, converged: true };
  let bound = found.value;
  if (survivors.length < 2) v[ranked[0]] = 1;
  else {
    const relaxed = relax(s.block(indicesOf(survivors)), lambda, given);
    if (!relaxed) return null;
    relaxed.members.forEach((place, at) => (v[survivors[place]] = relaxed.loadings[at]));
    [found, bound] = [relaxed, relaxed.bound];
  }
  const cut = NEGLIGIBLE * maxAbs(v);
  for (const j of survivors) if (Math.abs(v[j]) < cut) v[j] = 0;
  normalise(v);
  orient(v);
  const { value, purity, iterations, converged } = found;
  return {
    axis: sparseAxis(componentName(k), v),
    detail: { lambda, survivors: survivors.length, value, bound, purity },
    capped: passed.length > survivors.length,
    ...{ iterations, converged },
  };
}

function component(s: DeflatedCovariance, ranked: number[], given: DspcaParams, k: number): Component | null {
  const fit = ([lambda]: number[]): Component | null => scope(() => atPenalty(s, ranked, lambda, given, k));
  if (given.lambda !== null) return fit([forComponent(given.lambda, k)]);
  const target = forComponent(required(given.nonzeros, 'there is a penalty or a count'), k);
  if (target === 1 || target >= ranked.length) return fit([target === 1 ? s.diagonal[ranked[0]] : 0]);
  // Above the variance of the last variable wanted, too few pass the screen.
  const strongest = [s.diagonal[ranked[target - 1]]];
  const counts = (found: Component | null): number[] => [found?.axis.variables.length ?? Infinity];
  return searchCounts({ targets: [target], strongest, fit, counts, factor: 0.8, bisections: 10 }).fit;
}

function warningsOf(found: Component[], evenVariances: boolean, { maxSurvivors }: DspcaParams): string[] {
  const capped = found.some((each) => each.capped);
  const cap = `Only the ${formatCount(maxSurvivors)} variables of largest variance were examined, though more passed the screen.`;
  return [
    ...(evenVariances && found[0].detail.survivors > 100
      ? ['All variables have the same variance, so the screen removes none.']
      : []),
    ...(capped
      ? [
          `${cap} ${evenVariances ? 'Here that choice is arbitrary: do not standardise, or raise' : 'Raise'} maxSurvivors to take in more.`,
        ]
      : []),
    ...found
      .filter(({ detail }) => detail.purity < 0.99)
      .map(
        ({ axis, detail }) =>
          `${axis.name} accounts for only ${formatNumber(detail.purity, 2)} of the relaxed solution, so other sets of variables do nearly as well.`,
      ),
  ];
}

function fitter(input: Input) {
  const [block] = input.blocks;
  return (given: DspcaParams): Fit<DspcaModel, DspcaParams> => {
    // Chosen here because a plan would screen and copy a very large table a second time.
    const { defaults } = planReadable(input, given);
    const candidate = { ...given, ...defaults };
    const s = new DeflatedCovariance(block.x, covarianceDivisor(block));
    const largest = maxAbs(s.diagonal);
    const evenVariances = s.varying().every((j) => s.diagonal[j] > largest * (1 - 1e-9));
    const [found, removed] = [[] as Component[], new Set<number>()];
    for (let k = 0; k < Math.min(candidate.components, block.x.cols); k++) {
      // Standardised variances differ in their last digits, which must not decide their order.
      const size = (j: number): number => Math.fround(s.diagonal[j] / largest);
      const ranked = s
        .varying()
        .filter((j) => !removed.has(j))
        .sort((a, b) => size(b) - size(a) || a - b);
      if (ranked.length === 0) break;
      const next = component(s, ranked, candidate, k);
      if (!next) {
        throw new InputError(
          `dspca can weigh at most ${MAX_LINKED} linked variables at once, and this penalty leaves more. Raise lambda, ` +
            `ask for fewer variables, set maxSurvivors to ${MAX_LINKED}, or use spc.`,
        );
      }
      found.push(next);
      if (candidate.deflation === 'remove') next.axis.variables.forEach((j) => removed.add(j));
      else if (k + 1 < candidate.components) s.deflate('projection', fullWeights(next.axis, block.x.cols));
    }
    const axes = found.map((each) => each.axis);
    return {
      model: { axes, details: found.map((each) => each.detail) },
      objective: total(found.map((each) => each.detail.value)),
      iterations: total(found.map((each) => each.iterations)),
      converged: found.every((each) => each.converged),
      reached: { components: axes.length, ...defaults },
      warnings: [
        ...(defaults ? [`Not tuned: nonzeros = ${defaults.nonzeros} is a default, which no score chose.`] : []),
        ...warningsOf(found, evenVariances, candidate),
        ...countWarnings(axes, candidate.nonzeros),
        ...fewerComponents(candidate.components, axes.length),
      ],
    };
  };
}

export const dspca = defineMethod({
  id: 'dspca',
  family: 'components',
  title: 'Sparse PCA for very wide tables',
  summary:
    'Pulls a handful of variables out of word counts, reads or peak areas, with a bound on how far from the best the ' +
    'answer can be. It screens by variance, so do not standardise.',
  citation: 'Zhang and El Ghaoui (2011)',
  accepts: { covariance: true, sparse: true },
  scale: 'center',
  centres: true,
  params,
  modelSchema: dspcaSchema,
  check: (given) => checkPenaltyOrCount('dspca', given),
  tuning: null,
  path: 'cold',
  fitter,
  // The cost grows with the cube of the count.
  curve: { most: () => 15 },
  // One more than the cap, to know whether the cap set the cut.
  screen: ({ maxSurvivors }) => maxSurvivors + 1,
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
  tables: ({ axes, details }) => ({
    relaxation: {
      columns: ['component', 'lambda', 'survivors', 'objective', 'upper bound', 'gap', 'top eigenvalue of Z'],
      rows: details.map(({ lambda, survivors, value, bound, purity }, k) => [
        axes[k].name,
        lambda,
        survivors,
        value,
        bound,
        Math.max(0, bound - value),
        purity,
      ]),
    },
  }),
});
