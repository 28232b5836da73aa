<!-- What was done, and all that it takes to do it again. -->
<script lang="ts">
  import type { Analysis } from '../../core/api/analysis.ts';
  import type { Result } from '../../core/api/result.ts';
  import { formatNumber } from '../../core/api/words.ts';
  import { shownParams } from '../../core/figures/display.ts';
  import { app } from '../state/app.svelte.ts';

  const { analysis, result }: { analysis: Analysis; result: Result } = $props();
  const method = $derived(app.method(analysis.method));
  const facts = $derived([
    ...shownParams(result.params, method?.params),
    ['Seed', analysis.recipe.seed],
    ['Reference', method?.citation],
    ['Time taken', analysis.seconds === null ? undefined : `${formatNumber(analysis.seconds, 2)} s`],
    ['Software', `Loadstone ${analysis.version}, ${analysis.runtime}`],
    ['Fingerprint', result.fingerprint],
  ]);
</script>

<section class="card stack" aria-label="What was done">
  <h2>What was done</h2>
  <ul>
    {#each result.procedure as sentence, index (index)}<li>{sentence}</li>{/each}
  </ul>
  <dl>
    {#each facts as [term, value], index (index)}
      {#if value !== undefined}<dt>{term}</dt>
        <dd>{value}</dd>{/if}
    {/each}
  </dl>
</section>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content minmax(0, 1fr);
    gap: var(--s1) var(--s5);
    padding-top: var(--s3);
    border-top: 1px solid var(--line);
    font-size: var(--text-s);
  }
  dt {
    color: var(--muted);
  }
</style>
