import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { PROJECT_EXTENSION } from '../../core/api/bridge.ts';
import { assetPath } from '../../core/numeric/assets.ts';
import { APP_ID } from '../../electron/shell.ts';

const { getConfig, validateConfiguration } = createRequire(import.meta.url)(
  'app-builder-lib/out/util/config/config.js',
);
const config = await getConfig(assetPath(), null, null);
const validate = (settings) => validateConfiguration(structuredClone(settings), { isEnabled: false });

test("the builder file passes electron-builder's own schema, which a misspelt key does not", async () => {
  await validate(config);
  await expect(validate({ ...config, nsis: { perMachin: false } })).rejects.toThrow('configuration.nsis');
});

test('it makes every installer, for one user and with no updater, under the names that the app uses', () => {
  expect(config).toMatchObject({
    appId: APP_ID,
    publish: null,
    fileAssociations: [{ ext: PROJECT_EXTENSION.slice(1) }],
    win: { target: ['nsis', 'portable'] },
    nsis: { oneClick: true, perMachine: false },
    mac: { target: 'dmg' },
    linux: { target: ['AppImage', 'deb'] },
  });
});
