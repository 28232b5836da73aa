import { required } from '../../api/errors.ts';
import { counted, formatCount, listed, quoted } from '../../api/words.ts';
import type { Doubles } from '../../data/plain.ts';
import { tabulate } from '../../numeric/sequences.ts';
import { correlation } from '../../numeric/statistics.ts';
import { type Axis, countSelected } from '../axes.ts';
import type { Family } from '../family.ts';
import { assess } from './assess.ts';
import { pairsOf, trainingCorrelation } from './links.ts';
import { linkTables } from './tables.ts';

/** Scores that correlate above this in every table tell one story. */
const REPEATS = 0.9;

/** Taking a sparse component out leaves the rest of its pattern, so the next may find it again in other variables. */
function repeatWarnings(axes: Axis[], scores: Doubles[], tables: number): string[] {
  const likeness = (a: number, b: number): number =>
    Math.min(...tabulate(tables, (k) => Math.abs(correlation(scores[a * tables + k], scores[b * tables + k]))));
  return pairsOf(axes.length / tables)
    .filter(([a, b]) => likeness(a, b) > REPEATS)
    .slice(0, 3)
    .map(
      ([a, b]) =>
        `${axes[b * tables].name} largely repeats ${axes[a * tables].name}: their scores correlate at ` +
        `${likeness(a, b).toFixed(2)} or more in every table. Read them as one pattern.`,
    );
}

export const relate: Family = {
  description: {
    id: 'relate',
    question: 'How do these tables relate?',
    summary:
      'Finds the variables that move together across tables of the same samples, and tests the link against chance.',
    recommended: 'scca',
  },
  yardstick: {
    metric: 'correlation',
    label: 'correlation',
    better: 'higher',
    format: 'number',
    interval: ['correlationLower', 'correlationUpper'],
    foldColumn: 'correlation',
  },
  link: trainingCorrelation,
  describe({ model, input, applied, samples, params }) {
    const [{ axes }, { blocks }] = [model, input];
    const parts = blocks.map(({ name, x }, k) => {
      const selected = countSelected({ axes: axes.filter(({ block }) => block === k) });
      return `${formatCount(selected)} of ${counted(x.cols, 'variable')} in ${quoted(name)}`;
    });
    const missed = blocks.flatMap(({ name, x }, k) => {
      const asked = [params.nonzeros].flat().at(Array.isArray(params.nonzeros) ? k : 0);
      const kept = axes.at(k)?.variables.length ?? 0;
      if (typeof asked !== 'number' || kept === Math.min(asked, x.cols)) return [];
      return `The first component has ${counted(kept, 'variable')} of ${quoted(name)}, not the ${formatCount(asked)} asked for.`;
    });
    const { scores } = required(applied, 'tables are linked through their samples');
    return {
      summary: [
        `In ${counted(samples.length, 'matched sample')}, the model links ${listed(parts, 10)}, ` +
          `through ${counted(axes.length / blocks.length, 'component')}.`,
      ],
      warnings: [...missed, ...repeatWarnings(axes, scores, blocks.length)],
      metrics: { trainingCorrelation: trainingCorrelation({ model }, input) },
      tables: linkTables(axes, blocks, scores),
    };
  },
  assess,
};
