import type { ExportFormat } from '../api/analysis.ts';
import { descriptionOf, type Reported } from '../report/reported.ts';
import type { Project } from '../store/project.ts';
import { resolveProblem } from '../validate/problem.ts';
import { modelJson } from './model-json.ts';
import { datasetsOf, finished, summariesOf } from './work.ts';

export { descriptionOf };

/** A finished analysis, with what an export in these formats needs. */
export function finishedAnalysis(project: Project, id: number, formats: ExportFormat[]): Reported {
  const analysis = finished(project, id);
  const { recipe, kind, method } = analysis;
  const { datasets, analyses } = project.summary();
  // The model may have been deleted since, and its id given to another.
  const source = analyses.find(
    ({ id: other, fingerprint }) =>
      kind === 'prediction' &&
      other === recipe.origin?.analysis &&
      fingerprint !== null &&
      analysis.result.procedure.some((text) => text.includes(fingerprint.slice(0, 12))),
  );
  const withModel = formats.includes('json') && kind === 'model';
  return {
    ...analysis,
    data: summariesOf(datasets, analysis),
    source: source?.kind === 'model' ? finishedAnalysis(project, source.id, []) : undefined,
    methodDescription: descriptionOf(method),
    model: withModel
      ? modelJson(analysis, resolveProblem(recipe, datasetsOf(project, recipe)), project.fitted(analysis))
      : undefined,
  };
}
