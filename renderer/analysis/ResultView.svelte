<script lang="ts">
  import type { Analysis } from '../../core/api/analysis.ts';
  import type { Result } from '../../core/api/result.ts';
  import { formatHeadline } from '../../core/figures/display.ts';
  import { figuresOf } from '../../core/figures/index.ts';
  import Notice from '../ui/Notice.svelte';
  import FigureCard from './FigureCard.svelte';
  import Procedure from './Procedure.svelte';
  import ResultTables from './ResultTables.svelte';

  const { analysis, result }: { analysis: Analysis; result: Result } = $props();
</script>

<section class="card stack" aria-label="Summary">
  <p class="summary">{result.summary.join(' ')}</p>
  <dl>
    {#each result.headlines as headline, index (index)}
      <div>
        <dt class="quiet">{headline.label}</dt>
        <dd class="value">{formatHeadline(headline)}</dd>
        <dd class="quiet">{headline.detail}</dd>
      </div>
    {/each}
  </dl>
</section>
{#if result.warnings.length > 0}<Notice tone="caution" title="Take care" messages={result.warnings} />{/if}

<div class="figures">
  {#each figuresOf(result) as figure (figure.id)}<FigureCard {figure} source={result} />{/each}
</div>
<ResultTables {result} />
<Procedure {analysis} {result} />

<style>
  .summary {
    font-size: var(--text-l);
  }
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(150px, 1fr));
    gap: var(--s4);
    padding-top: var(--s3);
    border-top: 1px solid var(--line);
  }
  .value {
    color: var(--accent);
    font-size: var(--text-xxl);
    font-weight: 600;
    line-height: 1.25;
  }
  .figures {
    display: flex;
    flex-wrap: wrap;
    gap: var(--s4);
  }
  .figures > :global(*) {
    flex: 1 1 420px;
  }
</style>
