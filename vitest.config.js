import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const long = 'test/**/*.long.test.js';
// Node runs the TypeScript source itself, as the workers do. Vite's module runner would slow every call between files.
const shared = { experimental: { viteModuleRunner: false, nodeLoader: false }, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      { test: { ...shared, name: 'quick', include: ['test/**/*.test.js'], exclude: [long], testTimeout: 120_000 } },
      { test: { ...shared, name: 'long', include: [long], testTimeout: 900_000 } },
    ],
  },
});
