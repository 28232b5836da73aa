// npm run reproduce [-- METHOD ...] [-- --write]. With --write, those methods' sections of docs/accuracy.md are renewed.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { format } from 'prettier';
import { tableLines } from '../../core/cli/print.ts';
import { repositoryFile } from '../support/data.js';

const COLUMNS = ['Check', 'Published', 'Reached', 'Tolerance', 'Verdict'];
const DOCUMENT = repositoryFile('docs', 'accuracy.md');

const args = process.argv.slice(2);
const named = args.filter((arg) => !arg.startsWith('--'));
const all = readdirSync(path.join(import.meta.dirname, 'checks')).map((file) => path.parse(file).name);
const unknown = named.filter((name) => !all.includes(name));
if (unknown.length > 0)
  throw new Error(`There are no checks for ${unknown.join(', ')}. There are for ${all.join(', ')}.`);

async function writeSection(name, source, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  const section = [
    `\`${name}\`\n\n${source}\n`,
    line(COLUMNS),
    line(COLUMNS.map(() => '---')),
    ...rows.map(line),
    '',
  ].join('\n');
  const [opening, ...sections] = readFileSync(DOCUMENT, 'utf8').split(/^### /m);
  const renewed = [...sections.filter((each) => !each.startsWith(`\`${name}\``)), section].sort();
  writeFileSync(DOCUMENT, await format([opening, ...renewed].join('\n### '), { parser: 'markdown' }));
}

for (const name of named.length > 0 ? named : all) {
  const checks = await import(`./checks/${name}.js`);
  const found = await checks.default();
  const rows = found.map(({ what, published, reached, tolerance, verdict }) => [
    what,
    published,
    reached,
    tolerance,
    verdict,
  ]);
  console.log(`\n${name}: ${checks.source}\n${tableLines({ columns: COLUMNS, rows }).join('\n')}`);
  if (found.some(({ verdict }) => verdict === 'MISSED')) process.exitCode = 1;
  if (args.includes('--write')) await writeSection(name, checks.source, rows);
}
