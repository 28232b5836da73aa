import { methodById } from '../methods/registry.ts';
import { profileOf } from '../prepare/profile.ts';
import type { Problem } from '../validate/problem.ts';
import { pathFor, pointOf, type Saved } from '../validate/slider.ts';
import { variableDetail } from '../validate/variable-detail.ts';

/** Work that a screen asks for, and that is never saved. */
export const EXPLORE_JOBS = {
  profile: profileOf,
  path: ({ problem, saved }: { problem: Problem; saved: Saved }) =>
    pathFor(methodById(problem.recipe.method), problem, saved),
  point: (problem: Problem) => pointOf(methodById(problem.recipe.method), problem),
  variable: ({ problem, name, table }: { problem: Problem; name: string; table: string | null }) =>
    variableDetail(problem, name, table),
};
