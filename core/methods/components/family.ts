import { counted, formatCount, formatPercent } from '../../api/words.ts';
import type { Matrix } from '../../numeric/matrix.ts';
import { cumulative, total } from '../../numeric/statistics.ts';
import type { Axis } from '../axes.ts';
import { type Family, type Findings, tableOf, type Yardstick } from '../family.ts';
import type { Screened } from '../input.ts';
import { observedMeans, shifted } from './centring.ts';
import { loadingProfile, selectedValues } from './selected-values.ts';
import { varianceCurve } from './variance-curve.ts';
import { adjustedVariance, countLoadings, principalVariance, totalSquares } from './variance.ts';

export const componentName = (k: number): string => `Component ${k + 1}`;

export function fewerComponents(asked: number, found: number): string[] {
  if (found >= asked) return [];
  return [`Only ${counted(found, 'component')} of the ${asked} asked for could be found: no variation is left.`];
}

const isPrincipal = (explained: number, most: number): boolean => most - explained < 1e-9;

/** The adjusted variance of some loadings, beside that of ordinary PCA. Screened variables count in the total. */
export function varianceFindings(x: Matrix, axes: Axis[], screened?: Screened) {
  const kept = screened ? 1 / (1 + screened.squares / totalSquares(x)) : 1;
  const [shares, principal] = [adjustedVariance(x, axes), principalVariance(x, axes.length)].map((each) =>
    each.map((share) => kept * share),
  );
  const [explained, most] = [total(shares), total(principal)];
  return {
    headlines: [
      {
        label: 'Variance explained',
        value: explained,
        format: 'percent',
        detail: isPrincipal(explained, most)
          ? 'On the training data'
          : `Adjusted; ordinary PCA reaches ${screened ? 'at least ' : ''}${formatPercent(most)}`,
      },
    ],
    procedure: [
      'Variance explained is adjusted for correlation between components (Zou, Hastie and Tibshirani, 2006).',
    ],
    metrics: { adjustedVariance: explained, pcaVariance: most },
    tables: {
      variance: tableOf(
        ['component', axes.map((axis) => axis.name)],
        ['nonzeros', axes.map(countLoadings)],
        ['adjusted variance', shares],
        ['cumulative', cumulative(shares)],
        ['PCA variance', principal],
        ['PCA cumulative', cumulative(principal)],
      ),
    },
  } satisfies Findings;
}

export const VARIANCE_YARDSTICK: Yardstick = {
  metric: 'adjustedVariance',
  label: 'adjusted variance',
  better: 'higher',
  format: 'percent',
};

export const componentsFamily: Family = {
  description: {
    id: 'components',
    question: 'What are the main patterns?',
    summary: 'Sums up many variables in a few components, with no groups or outcome given.',
    recommended: 'spc',
  },
  yardstick: VARIANCE_YARDSTICK,
  describe(final) {
    const {
      method,
      model: { axes },
      input,
      selected,
      places,
    } = final;
    const [block] = input.blocks;
    const x = method.centres || block.covariance ? block.x : shifted(block, observedMeans(block));
    const { screened } = block;
    const variance = varianceFindings(x, axes, screened);
    const { adjustedVariance: explained, pcaVariance: most } = variance.metrics;
    const among = screened ? `the ${formatCount(x.cols)} variables of largest variance` : 'every variable';
    const baseline = `Ordinary PCA, with ${among}, reaches ${formatPercent(most)}.`;
    const [curve, values] = [
      screened || final.preview ? null : varianceCurve(final, x, most),
      selectedValues(final, x),
    ];
    return {
      summary: [
        `With ${formatCount(selected)} of ${counted(x.cols + (screened?.variables ?? 0), 'variable')}, ${counted(axes.length, 'component')} ` +
          `${axes.length === 1 ? 'explains' : 'explain'} ${formatPercent(explained)} of the variance in these data.`,
        ...(isPrincipal(explained, most) ? [] : [baseline]),
      ],
      ...variance,
      tables: {
        ...variance.tables,
        ...(curve && { varianceCurve: curve }),
        ...(places && !screened && { profile: loadingProfile(block, places, axes) }),
        ...(values && { selectedValues: values }),
      },
    };
  },
};
