import { InputError } from '../../api/errors.ts';
import { storedWork, summariesOf } from '../../app/work.ts';
import { Project } from '../../store/project.ts';
import { computeAndSave } from '../saving.ts';
import { Session, type SessionFlags } from '../session.ts';

function latestStopped(project: Project): number {
  const found = project.analyses().findLast(({ status }) => status === 'interrupted' || status === 'cancelled');
  if (!found) throw new InputError(`The project ${project.path} has no interrupted or cancelled analysis to resume.`);
  return found.id;
}

export async function resumeCommand(file: string, flags: SessionFlags & { analysis?: number }): Promise<void> {
  using project = new Project(file);
  const stored = project.analysis(flags.analysis ?? latestStopped(project));
  const work = storedWork(project, stored.recipe);
  await using session = new Session(flags);
  session.data = summariesOf(project.summary().datasets, stored);
  project.requeue(stored);
  await computeAndSave(session, work, project, stored.id);
}
