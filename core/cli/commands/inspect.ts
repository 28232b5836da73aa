import { columnValues } from '../../validate/roles.ts';
import { JOBS } from '../../workers/jobs.ts';
import { type ImportFlags, readRequest } from '../import-flags.ts';
import { print, printJson } from '../print.ts';

export async function inspectCommand(file: string, flags: ImportFlags & { json?: boolean }): Promise<void> {
  const request = readRequest(file, flags);
  const { dataset, description, checksum } = await JOBS.read(request);
  // A misspelt column is refused here as it would be in a run.
  for (const column of request.options.labels ?? []) columnValues([dataset], column, []);
  const annotations = description.annotations.map(({ name }) => name);
  if (flags.json) return printJson({ ...description, annotations, checksum });
  print(
    description.headline,
    `Format: ${description.format}`,
    ...(annotations.length > 0 ? [`Label columns: ${annotations.join(', ')}`] : []),
    ...description.notes.map((text) => `Note: ${text}`),
  );
}
