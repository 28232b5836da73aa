import { InputError } from '../../api/errors.ts';
import { IMPORT_SETTINGS } from '../../api/import.ts';
import { columnValues } from '../../validate/roles.ts';
import { JOBS } from '../../workers/jobs.ts';
import { type ImportFlags, readRequest } from '../import-flags.ts';
import { print, printJson, tableLines } from '../print.ts';

export async function inspectCommand(file: string, flags: ImportFlags & { json?: boolean }): Promise<void> {
  const request = readRequest(file, flags);
  const { reading, imported } = await JOBS.inspect({ ...request, gauge: new Float64Array(1) });
  if (!imported) throw new InputError(reading.problem?.message ?? `${file} holds no data.`);
  const { dataset, description, checksum } = imported;
  // A misspelt column is refused here as it would be in a run.
  for (const column of request.options.labels ?? []) columnValues([dataset], column, []);
  const annotations = description.annotations.map(({ name }) => name);
  const { guesses } = reading;
  if (flags.json) return printJson({ ...description, annotations, checksum, guesses });
  const rows = guesses.map(({ setting, value, stated }) => {
    const { label, flag } = IMPORT_SETTINGS[setting];
    return [label, `${value ?? 'not given'}${stated ? ' (as given)' : ''}`, flag];
  });
  print(
    description.headline,
    `Format: ${description.format}`,
    ...(annotations.length > 0 ? [`Label columns: ${annotations.join(', ')}`] : []),
    ...description.notes.map((text) => `Note: ${text}`),
    '',
    ...tableLines({ columns: ['Setting', 'Read as', 'To change it'], rows }),
  );
}
