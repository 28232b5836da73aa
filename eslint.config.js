import { isBuiltin } from 'node:module';
import path from 'node:path';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

// A folder of core/ may import only those after it.
const LAYERS = 'cli app store workers report validate methods prepare formats data numeric figures api'.split(' ');
const PORTABLE = ['figures', 'api'];

function layerOf(file) {
  const [top, folder] = path.relative(import.meta.dirname, file).split(path.sep);
  return top === 'core' ? folder : top;
}

function objection(file, specifier) {
  const from = layerOf(file);
  const portable = from === 'renderer' || PORTABLE.includes(from);
  if (/^electron(\/|$)/.test(specifier)) return from !== 'electron' && 'Only electron/ imports Electron.';
  if (isBuiltin(specifier)) return portable && `${from}/ runs in a browser, so it imports no Node module.`;
  if (!specifier.startsWith('.')) return false;
  const to = layerOf(path.resolve(path.dirname(file), specifier));
  if (to === from || to === 'resources') return false;
  if (from === 'renderer') return !PORTABLE.includes(to) && 'The renderer imports only core/api and core/figures.';
  return LAYERS.indexOf(to) <= LAYERS.indexOf(from) && `Imports point down: ${from}/ may not import ${to}/.`;
}

const layers = {
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === 'string' && objection(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    const kinds = ['ImportDeclaration', 'ImportExpression', 'ExportNamedDeclaration', 'ExportAllDeclaration'];
    return Object.fromEntries(kinds.map((kind) => [kind, check]));
  },
};

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['{core,electron,renderer}/**/*.{js,ts,svelte}'],
    plugins: { loadstone: { rules: { layers } }, 'import-x': importX },
    settings: {
      'import-x/extensions': ['.js', '.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: { 'loadstone/layers': 'error', 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
  },
  {
    files: ['{core,electron}/**/*.ts'],
    ignores: ['core/numeric/assembly/**'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  // AssemblyScript has no strict equality, and its compiler checks the types.
  { files: ['core/numeric/assembly/**'], rules: { eqeqeq: 'off' } },
);
