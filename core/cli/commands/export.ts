import { finishedAnalysis } from '../../app/finished.ts';
import { latest } from '../../app/work.ts';
import { exportAnalysis } from '../../report/index.ts';
import { Project } from '../../store/project.ts';
import { DEFAULT_FORMATS, type ExportFlags } from '../export-flags.ts';
import { print } from '../print.ts';

export async function exportCommand(file: string, flags: ExportFlags): Promise<void> {
  using project = new Project(file);
  const { out, format = DEFAULT_FORMATS, overwrite = false } = flags;
  print(
    ...(await exportAnalysis(finishedAnalysis(project, flags.analysis ?? latest(project), format), format, out, {
      overwrite,
    })),
  );
}
