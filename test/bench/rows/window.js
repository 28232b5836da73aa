// How quickly the result screen answers, in a real browser: from the event to the frame that shows its effect.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { median } from '../../../core/numeric/statistics.ts';
import { datasetOf, exampleFile, toCsv } from '../../support/data.js';

/** In the page. It sends the events, waits until nothing is busy, and then for the end of the next frame. */
async function respond(element, [kind, argument]) {
  const frame = () => new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
  const { left, top, width, height } = element.getBoundingClientRect();
  const pointer = (type, [x, y]) =>
    element.dispatchEvent(
      new PointerEvent(type, { bubbles: true, pointerId: 1, clientX: left + x * width, clientY: top + y * height }),
    );
  const actions = {
    enter() {
      element.value = argument;
      element.dispatchEvent(new Event('input', { bubbles: true }));
    },
    scroll: () => element.scrollTo(0, argument * element.scrollHeight),
    click: () => element.click(),
    key: () => element.dispatchEvent(new KeyboardEvent('keydown', { bubbles: true, key: argument })),
    hover: () => pointer('pointermove', argument),
    drag: () => ['down', 'move', 'up'].forEach((type, k) => pointer(`pointer${type}`, argument[Math.min(k, 1)])),
  };
  await frame();
  const started = performance.now();
  actions[kind]();
  await Promise.resolve();
  while (document.querySelector('[aria-busy=true]')) await new Promise((resume) => setTimeout(resume));
  await frame();
  return performance.now() - started;
}

/** Prints the clock time, and the CPU time of the page's own thread, which a busy machine distorts less. */
async function stopwatch(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const cpu = async () =>
    1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  console.log('| Action | Times | Median, ms | Slowest, ms | Median CPU of the page, ms |\n|---|--:|--:|--:|--:|');
  return async (title, locator, actions) => {
    const [element, clock, own] = [await locator.elementHandle(), [], []];
    for (const action of actions) {
      const before = await cpu();
      clock.push(await element.evaluate(respond, action));
      own.push((await cpu()) - before);
    }
    const figures = [median(clock), Math.max(...clock), median(own)].map(Math.round);
    console.log(`| ${[title, actions.length, ...figures].join(' | ')} |`);
  };
}

function noiseFile(file, samples, variables) {
  const random = new Random(1);
  const rows = tabulate(samples, (i) =>
    tabulate(variables, (j) => Number((random.normal() + (j === i % 3) * 3).toFixed(3))),
  );
  writeFileSync(file, toCsv(datasetOf(rows, { group: rows.map((_, i) => 'ABC'[i % 3]) })));
  return file;
}

async function slider(page, time, name) {
  const input = page.getByRole('slider');
  const stops = tabulate(Number(await input.getAttribute('max')) + 1, (k) => ['enter', k]);
  await input.evaluate((element) => element.scrollIntoView());
  await time(`Slider, ${name}: first move, with nothing fitted yet`, input, [stops[stops.length >> 1]]);
  const started = performance.now();
  await page.locator('[data-working=false]').waitFor();
  console.log(
    `| Slider, ${name}: fitting the other stops in the background | 1 | ${Math.round(performance.now() - started)} | | |`,
  );
  await time(`Slider, ${name}: every stop`, input, stops);
}

async function table(page, time) {
  const rows = page.getByRole('region', { name: 'Selected variables' });
  await rows.scrollIntoViewIfNeeded();
  await time(
    '50,000 rows: scroll to a far place',
    rows,
    tabulate(20, (k) => ['scroll', (k * 0.37 + 0.1) % 1]),
  );
  for (const name of ['Component 1', 'variable'])
    await time(`50,000 rows: sort by ${name}`, rows.getByRole('button', { name }), [['click'], ['click']]);
  const typed = ['v', 'v3', 'v31', 'v314', 'v3141', ''].map((text) => ['enter', text]);
  await time('50,000 rows: search', page.getByLabel('Search the table'), typed);
}

async function scatter(page, time) {
  const plot = page.getByRole('application', { name: 'Samples', exact: true });
  await plot.scrollIntoViewIfNeeded();
  await time(
    '30,000 samples: tooltip',
    plot,
    tabulate(20, (k) => ['hover', [0.3 + k / 50, 0.5]]),
  );
  const boxes = tabulate(5, (k) => [
    'drag',
    [
      [0.2, 0.2],
      [0.4 + k / 10, 0.7],
    ],
  ]);
  await time('30,000 samples: brush', plot, boxes);
  await page.getByRole('button', { name: 'Clear', exact: true }).click();
  await time(
    '30,000 samples: zoom',
    plot,
    [...'++0++0'].map((key) => ['key', key]),
  );
}

async function run() {
  const [{ closeBrowser, startApp }, { openResult, openSaved, saveResults }] = await Promise.all([
    import('../../e2e/targets.js'),
    import('../../e2e/saved-results.js'),
  ]);
  const folder = mkdtempSync(path.join(tmpdir(), 'loadstone-bench-'));
  const [home, golub, faults] = [path.join(folder, 'home'), exampleFile('golub.csv.gz'), []];
  await saveResults(home, {
    wide: [noiseFile(path.join(folder, 'wide.csv'), 6, 50_000), 'pca', {}],
    tall: [noiseFile(path.join(folder, 'tall.csv'), 30_000, 6), 'pca', {}],
    spc: [golub, 'spc', {}],
    splsda: [golub, 'splsda', { outcome: 'class' }],
    'l1-logistic': [golub, 'l1-logistic', { outcome: 'class' }],
  });
  const app = await startApp(home, faults);
  try {
    const { page } = app;
    await openSaved(page);
    const time = await stopwatch(page);
    const parts = { spc: slider, splsda: slider, 'l1-logistic': slider, wide: table, tall: scatter };
    for (const [name, measure] of Object.entries(parts)) {
      await openResult(page, name);
      await measure(page, time, name);
    }
    if (faults.length > 0) throw new Error(faults.join('\n'));
  } finally {
    await app.stop().finally(closeBrowser);
    rmSync(folder, { recursive: true });
  }
}

export const JOBS = [
  { row: 'window', title: 'the slider on golub, a long table and a large scatter', slow: true, run },
];
