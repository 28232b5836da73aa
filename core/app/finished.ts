import type { FinishedAnalysis } from '../api/analysis.ts';
import { InputError } from '../api/errors.ts';
import { describeMethod, METHODS } from '../methods/registry.ts';
import type { Project } from '../store/project.ts';

/** The analysis with this id, or else the latest that finished, with what a report needs. */
export function finishedAnalysis(project: Project, id?: number): FinishedAnalysis {
  const { analyses, datasets } = project.summary();
  const wanted = id ?? analyses.findLast(({ status }) => status === 'done')?.id;
  if (wanted === undefined)
    throw new InputError(`The project ${project.path} has no finished analysis. Run one first.`);
  const { result, ...analysis } = project.analysis(wanted);
  if (!result) throw new InputError(`Analysis ${wanted} has no result: its status is "${analysis.status}".`);
  const method = METHODS.find((each) => each.id === analysis.method);
  const data = analysis.datasets.flatMap((dataset) => datasets.filter((each) => each.id === dataset));
  return { ...analysis, result, data, methodDescription: method && describeMethod(method) };
}
