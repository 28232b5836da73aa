import { expectation, isNumberSpec, type NamedParamSpec } from '../../api/params.ts';
import { describeMethod, FAMILIES, METHODS } from '../../methods/registry.ts';
import { PRESETS } from '../../prepare/presets.ts';
import { describeStep, STEPS } from '../../prepare/registry.ts';
import { print, printJson } from '../print.ts';

function paramLine(spec: NamedParamSpec): string {
  if (spec.type === 'annotation') return `      ${spec.name}: ${expectation(spec)}`;
  const unset = isNumberSpec(spec) && spec.default === null ? spec.unset?.toLowerCase() : undefined;
  return `      ${spec.name}: ${expectation(spec)} (${unset ?? `default ${String(spec.default)}`})`;
}

function entryLines(entry: { id: string; title: string; summary: string; params: NamedParamSpec[] }): string[] {
  return [`  ${entry.id}: ${entry.title}`, `    ${entry.summary}`, ...entry.params.map(paramLine)];
}

export function methodsCommand({ json }: { json?: boolean }): void {
  const methods = METHODS.map(describeMethod);
  if (json) return printJson(methods);
  for (const { description } of FAMILIES) {
    print(description.question, ...methods.filter(({ family }) => family === description.id).flatMap(entryLines), '');
  }
  print('Preparation steps (--prep)', ...STEPS.map(describeStep).flatMap(entryLines));
  print('', 'Presets (--preset)', ...PRESETS.map(({ id, summary }) => `  ${id}: ${summary}`));
}
