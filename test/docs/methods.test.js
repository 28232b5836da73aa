// docs/methods.md is written from the registry. After changing a method, run: npm test -- test/docs --update
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { expectation } from '../../core/api/params.ts';
import { formatCount } from '../../core/api/words.ts';
import { describeMethod, FAMILIES, METHODS } from '../../core/methods/registry.ts';
import { repositoryFile } from '../support/data.js';

const OPENING = `# Methods

Each method is run as \`loadstone run FILE --method ID\`, with \`--set NAME=VALUE\` for a parameter. One marked as tunable
also takes \`--grid\`, and one marked as a list takes a value for each component or table. This page is generated from the
methods' own descriptions, which \`loadstone methods --json\` also prints.`;

const escaped = (text) => String(text).replace(/[|<*]/g, '\\$&');

function inputs({ accepts, scale }) {
  const [fewest, most] = accepts.tables;
  const takes = [
    most > 1 && (fewest === most ? `${most} tables` : `${fewest} to ${most} tables`),
    accepts.covariance && 'a covariance matrix',
    accepts.sparse && 'sparse data',
    accepts.missing && 'missing cells',
    accepts.ordered && 'ordered variables',
    accepts.covariates && '`--covariates`',
    accepts.responses && '`--responses`',
    accepts.variableGroups && '`--variable-groups`',
  ].filter(Boolean);
  const needs = [
    accepts.groups === 'needed' && '`--group`',
    accepts.wide && 'more variables than samples',
    accepts.maxVariables && `at most ${formatCount(accepts.maxVariables)} variables`,
  ].filter(Boolean);
  return [
    takes.length > 0 && `Takes ${takes.join(', ')}.`,
    needs.length > 0 && `Needs ${needs.join(', ')}.`,
    `Default scaling: ${scale.dense}${scale.sparse === scale.dense ? '' : `, or ${scale.sparse} for sparse data`}.`,
  ].filter(Boolean);
}

function parameter(spec) {
  const marks = [expectation(spec), spec.tunable && 'tunable', spec.perComponent && 'list'].filter(Boolean);
  return `- \`${spec.name}\` (${marks.join('; ')}). ${escaped(spec.help)} Default: ${escaped(spec.default ?? spec.unset)}.`;
}

function section(method) {
  const about = [escaped(method.summary), `${method.citation}.`, ...inputs(method)].join(' ');
  return [`### \`${method.id}\`: ${method.title}`, about, method.params.map(parameter).join('\n')].join('\n\n');
}

test('the method reference says what the registry does', async () => {
  const methods = METHODS.map(describeMethod);
  const families = FAMILIES.flatMap(({ description: { id, question, summary, recommended } }) => [
    `## ${question}`,
    `${summary} Start with \`${recommended}\`.`,
    ...methods.filter(({ family }) => family === id).map(section),
  ]);
  const file = repositoryFile('docs', 'methods.md');
  await expect(
    await format([OPENING, ...families].join('\n\n'), { ...(await resolveConfig(file)), parser: 'markdown' }),
  ).toMatchFileSnapshot(file);
});
