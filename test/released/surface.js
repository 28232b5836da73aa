// The names that a user's program can depend on, one to a string.
import { CALL_SCHEMAS } from '../../core/api/calls.ts';
import { describeMethod, METHODS } from '../../core/methods/registry.ts';
import { PRESETS } from '../../core/prepare/presets.ts';
import { describeStep, STEPS } from '../../core/prepare/registry.ts';
import { cli } from '../support/cli.js';

const help = async (...command) => (await cli(...command, '--help')).stdout;
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, name]) => name);

const withParams = (kind, { id, params }) => [
  `${kind} ${id}`,
  params.flatMap(({ name, choices = [] }) => [name, ...choices.map(({ value }) => `${name}=${value}`)]),
];

/** Each command, call, method and step, with its flags or parameters. */
export async function surface() {
  const commands = matches((await help()).split('Commands:')[1], /^ {2}([a-z-]+) /gm);
  const flags = await Promise.all(
    commands.map(async (name) => [`command ${name}`, matches(await help(name), /^ {2}(--[a-z-]+)/gm)]),
  );
  return Object.fromEntries([
    ...flags,
    ['calls', Object.keys(CALL_SCHEMAS)],
    ['presets', PRESETS.map(({ id }) => id)],
    ...METHODS.map((method) => withParams('method', describeMethod(method))),
    ...STEPS.map((step) => withParams('step', describeStep(step))),
  ]);
}
