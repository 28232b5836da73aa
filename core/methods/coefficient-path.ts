import type { Table } from '../api/result.ts';
import { formatNumber } from '../api/words.ts';
import { total } from '../numeric/statistics.ts';
import type { Axis } from './axes.ts';
import type { FinalFit } from './family.ts';

const MOST_AXES = 4;
const MOST_VARIABLES = 20;
/** A warm path's fits are all at hand. Each on a cold one is paid for, so they add a small share to the tuning. */
const MOST_POINTS = { warm: 40, cold: 6 };

const shownOf = ({ variables, weights, loadings }: Axis): Map<number, number> =>
  new Map(Array.from(variables, (j, k) => [j, (loadings ?? weights)[k]]));

/** The sign of a discriminant is arbitrary, so one that points against the final one is turned round. */
function alignedWith(final: Map<number, number>, axis: Axis | undefined): (j: number) => number {
  const own = axis ? shownOf(axis) : new Map<number, number>();
  const agreement = [...own].map(([j, weight]) => weight * (final.get(j) ?? 0));
  const sign = total(agreement) < -0.8 * total(agreement.map(Math.abs)) ? -1 : 1;
  return (j) => sign * (own.get(j) ?? 0) + 0;
}

/** The leading weights of the final model, at the simpler values of the first tuned parameter and then at its own. */
export function pathTable({ method, params, model, input, path }: FinalFit): { path?: Table } {
  const { candidates, chosen, fitAt } = path;
  const [name, ...others] = Object.keys(method.params).filter((each) =>
    candidates.some((candidate) => String(candidate[each]) !== String(candidates[0][each])),
  );
  if (name === undefined || name === 'components' || typeof params[name] !== 'number') return {};
  const line = [...candidates.keys()].filter((k) =>
    others.every((each) => candidates[k][each] === candidates[chosen][each]),
  );
  const simpler = line.filter((k) => k < chosen);
  const most = method.path === 'warm' ? MOST_POINTS.warm : Math.min(MOST_POINTS.cold, Math.ceil(line.length / 3));
  const places = simpler.filter((_, k) => k % Math.ceil(simpler.length / most) === 0);
  if (places.length === 0) return {};
  const models = places.map((k) => fitAt(k).model);
  const rows = model.axes.slice(0, MOST_AXES).flatMap((axis) => {
    const final = shownOf(axis);
    const earlier = models.map(({ axes }) => {
      const same = axes.find((each) => each.name === axis.name);
      return alignedWith(
        method.path === 'cold' && method.family === 'classify' ? final : new Map<number, number>(),
        same,
      );
    });
    return [...final]
      .filter(([, weight]) => weight !== 0)
      .sort(([, a], [, b]) => Math.abs(b) - Math.abs(a))
      .slice(0, MOST_VARIABLES)
      .map(([j, weight]) => [
        input.blocks[axis.block].variableName(j),
        axis.name,
        ...earlier.map((at) => at(j)),
        weight,
      ]);
  });
  const values = [...places.map((k) => candidates[k][name]), params[name]];
  const headings = values.map((value) => `${name} = ${formatNumber(Number(value), 5)}`);
  return rows.length > 0 ? { path: { columns: ['variable', 'axis', ...headings], rows } } : {};
}
