// The keys of the JSON that a user's program can read or send.
import { z } from 'zod';
import { CALL_SCHEMAS } from '../../core/api/calls.ts';
import { METHODS } from '../../core/methods/registry.ts';
import { caseFor } from '../methods/cases.js';
import { resultOf } from '../support/analysis.js';
import { cliJson } from '../support/cli.js';
import { exampleFile } from '../support/data.js';

/** Every path to a value, such as "seconds.read". The entries of a list share their paths. */
function pathsIn(value, prefix = '') {
  if (Array.isArray(value)) return [...new Set(value.flatMap((each) => pathsIn(each, prefix)))];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, each]) => [prefix + key, ...pathsIn(each, `${prefix}${key}.`)]);
}

/** The same for all that a JSON Schema admits, with the values of each enumeration. */
function pathsOf({ properties = {}, items, anyOf = [], enum: values = [] }, path = '') {
  return [
    ...values.map((value) => `${path}=${value}`),
    ...[items || [], anyOf].flat().flatMap((each) => pathsOf(each, path)),
    ...Object.entries(properties).flatMap(([key, each]) => {
      const own = path ? `${path}.${key}` : key;
      return [own, ...pathsOf(each, own)];
    }),
  ];
}

async function commandKeys(project) {
  const iris = exampleFile('iris.csv');
  const commands = [
    ['methods'],
    ['inspect', iris],
    [
      'run',
      iris,
      '--method',
      'plda',
      '--outcome',
      'species',
      '--permutations',
      '5',
      '--stability',
      '4',
      '--project',
      project,
    ],
    ['predict', project, iris],
    ['replay', project],
    ['list', project],
    ['compare', iris, '--methods', 'plda,splsda', '--outcome', 'species'],
  ];
  const entries = [];
  for (const args of commands) entries.push([`output of ${args[0]}`, pathsIn(await cliJson(...args))]);
  return entries;
}

async function resultKeys(method) {
  const { data, options } = caseFor(method);
  const { params, metrics, tables } = await resultOf(method.id, data, { ...options, folds: 3 });
  const keys = Object.entries({ params, metrics, tables }).flatMap(([part, values]) =>
    Object.keys(values).map((key) => `${part}.${key}`),
  );
  return [`result of ${method.id}`, keys];
}

/** `project` is a path where a project can be made. */
export async function jsonKeys(project) {
  const entries = await commandKeys(project);
  for (const [name, schema] of Object.entries(CALL_SCHEMAS))
    entries.push([`arguments of ${name}`, pathsOf(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }))]);
  for (const method of METHODS) entries.push(await resultKeys(method));
  return Object.fromEntries(entries);
}
