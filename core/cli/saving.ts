// Runs an analysis into a project, so that the result survives even if the project's file fails meanwhile.
import { PROJECT_EXTENSION } from '../api/bridge.ts';
import { InputError } from '../api/errors.ts';
import { freePath, userFolders } from '../app/folders.ts';
import type { Work } from '../app/work.ts';
import type { Project } from '../store/project.ts';
import { note } from './print.ts';
import type { Session } from './session.ts';

/** The command line's Save As. Returns what became of the work. */
function rescue(project: Project): string {
  try {
    project.saveAs(freePath(userFolders().projects, `${project.name} rescued`, PROJECT_EXTENSION));
    return `It was saved in ${project.path} instead.`;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `Nor could it be saved elsewhere. ${error.message}`;
  }
}

export async function computeAndSave(session: Session, work: Work, project: Project, id: number): Promise<void> {
  project.setStatus(id, 'running');
  project.holdsUnsaved = true;
  const timed = await session.compute(work, { project, id });
  const { fault } = project;
  note(
    fault ? `${fault} Analysis ${id} is not in it. ${rescue(project)}` : `Saved as analysis ${id} in ${project.path}.`,
  );
  await session.deliver(work, timed, { analysis: id });
  if (fault) process.exitCode = 2;
}
