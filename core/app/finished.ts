import type { ExportFormat, FinishedAnalysis } from '../api/analysis.ts';
import { describeMethod, METHODS } from '../methods/registry.ts';
import type { Project } from '../store/project.ts';
import { resolveProblem } from '../validate/problem.ts';
import { modelJson } from './model-json.ts';
import { datasetsOf, finished } from './work.ts';

export function descriptionOf(id: string): FinishedAnalysis['methodDescription'] {
  const method = METHODS.find((each) => each.id === id);
  return method && describeMethod(method);
}

/** A finished analysis, with what an export in these formats needs. */
export function finishedAnalysis(project: Project, id: number, formats: ExportFormat[]): FinishedAnalysis {
  const analysis = finished(project, id);
  const { recipe, kind, method } = analysis;
  const { datasets } = project.summary();
  const withModel = formats.includes('json') && kind === 'model';
  return {
    ...analysis,
    data: analysis.datasets.flatMap((dataset) => datasets.filter((each) => each.id === dataset)),
    methodDescription: descriptionOf(method),
    model: withModel
      ? modelJson(analysis, resolveProblem(recipe, datasetsOf(project, recipe)), project.fitted(analysis))
      : undefined,
  };
}
