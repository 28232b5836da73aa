// What can be said against a pipeline before it runs.
import { InputError } from '../api/errors.ts';
import type { StepRecipe } from '../api/recipe.ts';
import { quoted } from '../api/words.ts';
import type { Labels } from '../data/dataset.ts';
import { labelNumber } from '../data/levels.ts';
import { annotationValues } from './design.ts';
import { stepById } from './registry.ts';

/** Cramér's V from which a batch is said to go with the classes. */
const CONFOUNDED = 0.5;

function cramersV(first: readonly unknown[], second: ArrayLike<number>): number {
  const sizes = Map.groupBy(Array.from(second), (value) => value);
  const groups = [...Map.groupBy(Array.from(second), (_, i) => first[i]).values()];
  let ratio = -1;
  for (const group of groups) {
    for (const [value, cell] of Map.groupBy(group, (each) => each)) {
      ratio += cell.length ** 2 / (group.length * (sizes.get(value)?.length ?? 1));
    }
  }
  return Math.sqrt(Math.max(ratio, 0) / (Math.min(groups.length, sizes.size) - 1));
}

/**
 * Refuses steps whose label columns are not there, or are among the `outcomes`, and returns warnings. `classes` has the
 * class of each of the `rows`, if there are classes to predict.
 */
export function checkSteps(
  steps: StepRecipe[],
  labels: Labels,
  supervision?: { outcomes: string[]; rows: Int32Array; classes: ArrayLike<number> | null },
): string[] {
  return steps.flatMap(({ id, params }) => {
    const step = stepById(id);
    const names = step.annotations(params);
    if (names.length === 0 && Object.values(step.params).some(({ type }) => type === 'annotation')) {
      throw new InputError(`The step ${id} needs a label column. Choose one (--prep ${id}:COLUMN).`);
    }
    return names.flatMap((name) => {
      if (supervision?.outcomes.includes(name)) {
        throw new InputError(
          `The step ${id} cannot use ${quoted(name)}, which is the outcome. It would remove what the model is to ` +
            'find, and show the model the outcome of each held-out sample. Choose another column.',
        );
      }
      const all = annotationValues(labels, name, id);
      if (!supervision?.classes) return [];
      const values = Array.from(supervision.rows, (row) => all[row]);
      const measured = id !== 'remove-batch' && values.every((value) => !Number.isNaN(labelNumber(value)));
      if (measured && new Set(values).size > 2) return [];
      const strength = cramersV(values, supervision.classes);
      if (!(strength >= CONFOUNDED)) return [];
      return (
        `${quoted(name)} goes with the outcome (Cramér's V is ${strength.toFixed(2)}), so ${id} also removes part or ` +
        'all of the difference between the classes. The data cannot fully tell the two apart.'
      );
    });
  });
}
