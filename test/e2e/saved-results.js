// For checks of the result screen alone: their analyses are run beforehand, and the page only opens them.
import { Workbench } from '../../core/app/workbench.ts';
import { recipeOf } from '../support/analysis.js';

/** Leaves a project in this home. Each analysis is [file, method, options] by its name. Gives the results by name. */
export async function saveResults(home, analyses) {
  const workbench = new Workbench({ threads: 2, home });
  const [datasets, results] = [new Map(), {}];
  try {
    for (const [name, [file, method, { sheets = [], ...options }]] of Object.entries(analyses)) {
      const [handle, ...annotations] = [file, ...sheets].map((each) => workbench.grant(each).id);
      if (!datasets.has(file))
        datasets.set(file, (await workbench.call('importData', { file: handle, annotations })).id);
      const { id } = await workbench.call('submit', { name, recipe: recipeOf(method, [datasets.get(file)], options) });
      await new Promise((resume) =>
        workbench.subscribe(({ state }) => {
          const status = state?.project?.analyses.find((each) => each.id === id).status;
          if (status && !['queued', 'running'].includes(status)) resume();
        }),
      );
      const { result, error } = await workbench.call('analysis', { analysis: id });
      if (!result) throw new Error(error);
      results[name] = result;
    }
  } finally {
    await workbench.close();
  }
  return results;
}

export async function openSaved(page) {
  await page.reload();
  await page.getByRole('list', { name: 'Recent projects' }).getByRole('button').first().click();
  await page.getByRole('region', { name: 'Summary' }).waitFor();
}

export async function openResult(page, name) {
  await page.getByRole('navigation').getByText(name, { exact: true }).click();
  await page.getByRole('heading', { name, exact: true, level: 1 }).waitFor();
  await page.getByRole('region', { name: 'Summary' }).waitFor();
  await page.getByText('Finding the range of sparsity').waitFor({ state: 'detached' });
}

/** Drags between two places of a canvas, given as shares of its width and height. */
export async function dragOver(canvas, from, to) {
  await canvas.evaluate((element) => element.scrollIntoView({ block: 'start' }));
  const [{ x, y, width, height }, { mouse }] = [await canvas.boundingBox(), canvas.page()];
  await mouse.move(x + from[0] * width, y + from[1] * height);
  await mouse.down();
  await mouse.move(x + to[0] * width, y + to[1] * height);
  await mouse.up();
}
