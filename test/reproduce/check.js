// A file in checks/ is named after its method, and its default export gives a list of these rows.
// A row with `explained` is a miss whose cause is known: it is listed, and does not fail the run.

const shown = (value) => (typeof value === 'number' ? String(Number(value.toPrecision(5))) : value);

const row = (what, published, reached, tolerance, met, explained) => ({
  what,
  published: shown(published),
  reached: shown(reached),
  tolerance,
  verdict: met ? 'met' : explained ? `missed: ${explained}` : 'MISSED',
});

export const near = (what, published, reached, tolerance, explained) =>
  row(what, published, reached, `±${shown(tolerance)}`, Math.abs(reached - published) <= tolerance, explained);

export const atMost = (what, published, reached, slack = 0, explained) =>
  row(what, published, reached, `at most ${shown(published + slack)}`, reached <= published + slack, explained);

export const atLeast = (what, published, reached, slack = 0, explained) =>
  row(what, published, reached, `at least ${shown(published - slack)}`, reached >= published - slack, explained);

/** A claim in words, such as an ordering. */
export const holds = (what, claim, reached, met, explained) => row(what, claim, reached, '', met, explained);

export const notRun = (what, published, reason) => ({
  what,
  published: shown(published),
  reached: '',
  tolerance: '',
  verdict: `not run: ${reason}`,
});
