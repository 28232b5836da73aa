import { InputError } from '../api/errors.ts';
import type { ExploreCallResults } from '../api/explore-calls.ts';
import type { Recipe } from '../api/recipe.ts';
import { counted, formatNumber } from '../api/words.ts';
import { methodById } from '../methods/registry.ts';
import type { Project } from '../store/project.ts';
import { type Problem, resolveProblem } from '../validate/problem.ts';
import { hasSparsity, type Path, recipeAt } from '../validate/slider.ts';
import type { Bench, Handlers } from './desk.ts';
import { datasetsOf, defaultName, finished, storedWork } from './work.ts';

interface Explored {
  project: Project;
  /** Tells this analysis from a later one that took its id. */
  key: string;
  recipe: Recipe;
  path: Promise<Path | null>;
}

/** Answers the result screen. */
export function exploreDesk(bench: Bench): Handlers<keyof ExploreCallResults> {
  let latest: Explored | undefined;
  let fitting = new AbortController();

  const problemOf = (recipe: Recipe): Problem => resolveProblem(recipe, datasetsOf(bench.project(), recipe));

  /** A slider asks for many stops of one analysis, so the latest path is remembered. */
  function explored(id: number): Explored {
    const project = bench.project();
    const summary = project.analyses().find((each) => each.id === id);
    const key = JSON.stringify([id, summary?.created, summary?.fingerprint]);
    if (latest?.project === project && latest.key === key) return latest;
    const { recipe, kind, result } = finished(project, id);
    const saved = { params: result.params, tuning: result.tuning, curve: result.tables.tuning };
    const path =
      kind === 'model' && hasSparsity(methodById(recipe.method))
        ? bench.pool().run('path', { problem: problemOf(recipe), saved })
        : Promise.resolve(null);
    path.catch(() => (latest = undefined));
    return (latest = { project, key, recipe, path });
  }

  async function stopOf(id: number, stop: number) {
    const { project, recipe, path: pending } = explored(id);
    const path = await pending;
    if (project !== bench.project()) throw new InputError('The project of this analysis has been closed.');
    if (!path) throw new InputError(`Analysis ${id} has no sparsity to set.`);
    if (stop >= path.stops.length)
      throw new InputError(`The slider of analysis ${id} has ${counted(path.stops.length, 'stop')}, counted from 0.`);
    return {
      recipe: recipeAt(recipe, id, path, stop),
      setting: `${path.parameter} ${formatNumber(path.stops[stop].value, 3)}`,
    };
  }

  return {
    analysis: ({ analysis }) => bench.queue().current(bench.project().analysis(analysis)),
    async slider({ analysis }) {
      const path = await explored(analysis).path;
      return path && { parameter: path.parameter, label: path.label, stops: path.stops, saved: path.saved };
    },
    async explore({ analysis, stop }) {
      const { signal } = fitting;
      const { recipe } = await stopOf(analysis, stop);
      return bench.pool().run('point', problemOf(recipe), signal);
    },
    stopExploring() {
      fitting.abort();
      fitting = new AbortController();
      return null;
    },
    async keep({ analysis, stop }) {
      const { recipe, setting } = await stopOf(analysis, stop);
      return bench.submit({ recipe, name: `${defaultName(problemOf(recipe))}, chosen at ${setting}` });
    },
    variable({ analysis, name, table }) {
      const project = bench.project();
      const { recipe } = project.analysis(analysis);
      const work = storedWork(project, recipe);
      if ('fitted' in work)
        throw new InputError('To see a variable by group, open the analysis that fitted the model.');
      return bench.pool().run('variable', { problem: 'members' in work ? work.first : work, name, table });
    },
  };
}
