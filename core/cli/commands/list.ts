import { Project } from '../../store/project.ts';
import { print, printJson, tableLines } from '../print.ts';

export function listCommand(file: string, { json }: { json?: boolean }): void {
  using project = new Project(file);
  const analyses = project.analyses();
  if (json) return printJson(analyses);
  if (analyses.length === 0) return print('The project has no analyses yet.');
  const rows = analyses.map(({ id, method, status, fingerprint, name }) => [
    id,
    method,
    status,
    fingerprint?.slice(0, 12) ?? '',
    name,
  ]);
  print(...tableLines({ columns: ['id', 'method', 'status', 'fingerprint', 'name'], rows }));
}
