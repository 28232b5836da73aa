// Wall-clock time of the whole command as a user starts it, so run it on a quiet machine.
import { execFileSync } from 'node:child_process';
import { median } from '../../../core/numeric/statistics.ts';
import { repositoryFile } from '../../support/data.js';
import { systemNode, userEnvironment } from '../../support/system-node.js';

const AIM_SECONDS = 0.5;
const STARTS = 11;

function secondsOf(args) {
  const once = () => {
    const started = performance.now();
    execFileSync(systemNode(), args, { env: userEnvironment(), stdio: 'ignore' });
    return (performance.now() - started) / 1000;
  };
  // The first start after a build also compiles the bundles.
  once();
  return median(Array.from({ length: STARTS }, once));
}

function start() {
  const command = [repositoryFile('core/cli/setup/loadstone.js'), 'run', repositoryFile('resources/examples/iris.csv')];
  const version = execFileSync(systemNode(), ['--version'], { encoding: 'utf8' }).trim();
  return {
    seconds: secondsOf([...command, '--method', 'pca']),
    peerSeconds: AIM_SECONDS,
    quality: `the system's Node ${version} alone starts in ${secondsOf(['-e', '0']).toFixed(2)} s`,
    peerQuality: '',
  };
}

export const JOBS = [
  {
    row: 'start',
    title: '`loadstone run`, pca on iris, through the launcher; wall clock',
    peer: 'the aim',
    target: 1,
    run: start,
  },
];
