import { saveClusters } from '../../app/save-clusters.ts';
import { latest } from '../../app/work.ts';
import { Project } from '../../store/project.ts';
import { print, printJson } from '../print.ts';

export function annotateCommand(file: string, flags: { analysis?: number; name: string; json?: boolean }): void {
  using project = new Project(file);
  const saved = saveClusters(project, flags.analysis ?? latest(project), flags.name);
  if (flags.json)
    printJson({ dataset: saved.id, name: saved.name, annotations: saved.annotations.map(({ name }) => name) });
  else print(`Saved as dataset ${saved.id}, "${saved.name}", in ${file}.`);
}
