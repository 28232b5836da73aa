import { expect, test } from 'vitest';
import { portableHome, projectIn } from '../../electron/launch.ts';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();

test.each([
  ['win32', ['Loadstone.exe', 'D:\\Lab data\\Ü.LOADSTONE'], 'D:\\Lab data\\Ü.LOADSTONE'],
  ['win32', ['Loadstone.exe', '..\\a.loadstone', '--original-process-start-time=1'], 'C:\\Users\\a.loadstone'],
  [
    'win32',
    ['Loadstone.exe', '--allow-file-access-from-files', '\\\\lab\\share\\a.loadstone'],
    '\\\\lab\\share\\a.loadstone',
  ],
  ['win32', ['Loadstone.exe', 'file:///D:/a%20b.loadstone'], 'D:\\a b.loadstone'],
  ['linux', ['loadstone', 'file:///data/a%20%C3%BC.loadstone'], '/data/a ü.loadstone'],
  ['linux', ['loadstone', '100%.loadstone'], '/lab/100%.loadstone'],
  ['linux', ['loadstone', 'file://elsewhere/a.loadstone'], undefined],
  ['linux', ['loadstone', '--user-data-dir=/lab/.loadstone'], undefined],
  ['darwin', ['Loadstone'], undefined],
])('on %s, %j opens %j', (platform, argv, expected) => {
  expect(projectIn(argv, platform === 'win32' ? 'C:\\Users\\lab' : '/lab', platform)).toBe(expected);
});

test('the portable program keeps its files beside itself, unless it cannot', () => {
  expect(portableHome({})).toBeUndefined();
  expect(portableHome({ PORTABLE_EXECUTABLE_DIR: scratch.folder })).toBe(scratch.path('Loadstone data'));
  expect(portableHome({ PORTABLE_EXECUTABLE_DIR: scratch.write('a file', '') })).toBeUndefined();
});
