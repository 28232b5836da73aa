import axe from 'axe-core';

const GRAVE = ['serious', 'critical'];

/** The serious and critical findings of axe-core on the page as it stands, under all its rules or only `rules`. */
export async function accessibilityFindings(page, rules) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const options = { resultTypes: ['violations'], preload: false, ...(rules && { runOnly: rules }) };
  const violations = await page.evaluate(async (chosen) => (await window.axe.run(chosen)).violations, options);
  return violations
    .filter(({ impact }) => GRAVE.includes(impact))
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
}
