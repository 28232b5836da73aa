import { createHash } from 'node:crypto';
import type { Dataset } from './dataset.ts';
import { storedArrays } from './stored-matrix.ts';

/** SHA-256 of all that can change a result: values, names and sample annotations. Project files depend on its form. */
export function checksumOf({ kind, sampleNames, variableNames, sampleAnnotations, matrix }: Dataset): string {
  const annotations = sampleAnnotations.map(({ name, values }) => [name, values]);
  const hash = createHash('sha256').update(JSON.stringify([kind, sampleNames, variableNames, annotations]));
  for (const bytes of Object.values(storedArrays(matrix))) hash.update(bytes);
  return hash.digest('hex');
}
