import { finishedAnalysis } from '../../app/finished.ts';
import { latest } from '../../app/work.ts';
import { exportAnalyses } from '../../report/index.ts';
import { Project } from '../../store/project.ts';
import { DEFAULT_FORMATS, type ExportFlags, exportSettings } from '../export-flags.ts';
import { note, print } from '../print.ts';

function chosen(project: Project, { analysis }: ExportFlags): number[] {
  if (analysis !== undefined && analysis !== 'all') return [analysis].flat();
  const last = latest(project);
  return analysis ? project.analyses().flatMap(({ id, status }) => (status === 'done' ? id : [])) : [last];
}

export async function exportCommand(file: string, flags: ExportFlags): Promise<void> {
  using project = new Project(file);
  const { out, format = DEFAULT_FORMATS } = flags;
  const analyses = chosen(project, flags).map((id) => finishedAnalysis(project, id, format));
  const { files, notices } = await exportAnalyses(analyses, format, out, exportSettings(flags));
  print(...files);
  for (const text of notices) note(`Warning: ${text}`);
}
