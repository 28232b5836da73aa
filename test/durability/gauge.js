// Loaded into a program under test, it prints the process's memory and the main thread's longest stall as they change.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { isMainThread } from 'node:worker_threads';

const MB = 1e6;

function report(delay) {
  const [memory, peak] = [process.memoryUsage.rss() / MB, (process.resourceUsage().maxRSS * 1024) / MB];
  console.error(`gauge ${JSON.stringify({ memory, peak, stall: delay.max / 1e6 })}`);
  delay.reset();
}

if (isMainThread) {
  const delay = monitorEventLoopDelay({ resolution: 2 });
  delay.enable();
  setInterval(report, 50, delay).unref();
  process.on('exit', () => report(delay));
}
