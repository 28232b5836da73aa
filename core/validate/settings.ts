import { InputError } from '../api/errors.ts';
import { isNumberSpec, type Params, resolveParams, specOf } from '../api/params.ts';
import type { Recipe } from '../api/recipe.ts';
import type { Method } from '../methods/contract.ts';
import { acceptsOf } from '../methods/registry.ts';

const MAX_CANDIDATES = 10_000;

function checkGrid(method: Method, { grid, params }: Recipe): void {
  for (const [name, values] of Object.entries(grid)) {
    const spec = specOf(method.id, method.params, name);
    if (!method.tuning || !isNumberSpec(spec) || !spec.tunable) {
      throw new InputError(`In ${method.id}, ${name} cannot be tuned. Set it to one value.`);
    }
    if ((params[name] ?? null) !== null) throw new InputError(`${name} has both a value and a grid. Give one of them.`);
    for (const value of values) resolveParams(method.id, method.params, { [name]: value });
  }
  if (Object.values(grid).reduce((count, values) => count * values.length, 1) > MAX_CANDIDATES) {
    throw new InputError(`The grids make more than ${MAX_CANDIDATES} combinations. Give fewer values.`);
  }
}

function checkSlider(method: Method, { slider, params, grid }: Recipe): void {
  if (!slider) return;
  specOf(method.id, method.params, slider.parameter);
  if (typeof params[slider.parameter] !== 'number' || Object.keys(grid).length > 0)
    throw new InputError(`A recipe from the slider sets ${slider.parameter} to one number, and has no grid.`);
  for (const setting of slider.approach) resolveParams(method.id, method.params, setting);
}

/** A list with a value for each component also says how many components there are. */
function matchComponents(method: Method, given: Params, params: Params): void {
  if (!('components' in params) || acceptsOf(method).tables[1] > 1) return;
  let stated = (given.components ?? null) !== null;
  for (const [name, value] of Object.entries(params)) {
    if (!Array.isArray(value)) continue;
    if (stated && params.components !== value.length) {
      throw new InputError(
        `${name} lists ${value.length} values for ${String(params.components)} components. Give one value for all, or one for each.`,
      );
    }
    params.components = value.length;
    stated = true;
  }
}

/** The recipe's parameters, checked and with their defaults. One that has a grid holds the grid's first value. */
export function resolveSettings(method: Method, recipe: Recipe): Params {
  checkGrid(method, recipe);
  checkSlider(method, recipe);
  const firsts = Object.fromEntries(Object.entries(recipe.grid).map(([name, values]) => [name, values[0]]));
  const params = resolveParams(method.id, method.params, { ...recipe.params, ...firsts });
  matchComponents(method, recipe.params, params);
  method.check?.(params);
  return params;
}
