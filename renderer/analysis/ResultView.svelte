<script lang="ts">
  import type { Analysis } from '../../core/api/analysis.ts';
  import type { Result } from '../../core/api/result.ts';
  import { formatHeadline, withoutFlags } from '../../core/figures/display.ts';
  import { figuresOf } from '../../core/figures/index.ts';
  import { openingOf } from '../../core/figures/opening.ts';
  import { call } from '../host/index.ts';
  import { Selection } from '../result/selection.svelte.ts';
  import SelectionDock from '../result/SelectionDock.svelte';
  import SparsitySlider from '../result/SparsitySlider.svelte';
  import { messageOf } from '../state/messages.ts';
  import Icon from '../ui/Icon.svelte';
  import Notice from '../ui/Notice.svelte';
  import FigureCard from './FigureCard.svelte';
  import Procedure from './Procedure.svelte';
  import ResultTables from './ResultTables.svelte';

  const QUICK_SECONDS = 30;

  const { analysis, result }: { analysis: Analysis; result: Result } = $props();
  const id = $derived(analysis.id);
  const selection = new Selection();
  const { lead, rest } = $derived(openingOf(result));
  const warnings = $derived(result.warnings.filter((text) => !lead.includes(text)).map(withoutFlags));
  /** The weights answer the question, so on screen they stand beside the first figure, where both are seen at once. */
  const figures = $derived.by(() => {
    const all = figuresOf(result);
    const at = ['samples', 'predicted'].includes(all.at(0)?.id ?? '')
      ? all.findIndex(({ id }) => id === 'loadings')
      : -1;
    return at < 0 ? all : all.toSpliced(at, 1).toSpliced(1, 0, all[at]);
  });
  const slider = $derived(call('slider', { analysis: id }));

  function escape({ key, target }: KeyboardEvent) {
    if (key === 'Escape' && !(target as Element).closest('dialog, input[type=search], select')) selection.clear();
  }
</script>

<svelte:document onkeydown={escape} />

<section class="card stack" aria-label="Summary">
  <div>
    {#if analysis.recipe.slider}<p class="badge">Chosen by the user</p>{/if}
    <p class="summary">{lead.join(' ')}</p>
    {#if rest.length > 0}<p class="quiet rest">{rest.join(' ')}</p>{/if}
  </div>
  {#if result.headlines.length > 0}
    <dl>
      {#each result.headlines as headline, index (index)}
        <div>
          <dt class="quiet">{headline.label}</dt>
          <dd class="value">{formatHeadline(headline)}</dd>
          <dd class="quiet">{headline.detail}</dd>
        </div>
      {/each}
    </dl>
  {/if}
</section>
{#if warnings.length > 0}<Notice tone="caution" title="Take care" messages={warnings} />{/if}

{#await slider}
  {#if analysis.kind === 'model'}<p class="card row waiting">
      <Icon name="spinner" />Finding the range of sparsity…
    </p>{/if}
{:then path}
  {#if path}<SparsitySlider
      analysis={id}
      {result}
      slider={path}
      {selection}
      quick={(analysis.seconds ?? Infinity) < QUICK_SECONDS}
    />{/if}
{:catch error}
  <Notice tone="info" title="There is no sparsity slider for this result" messages={[messageOf(error)]} />
{/await}

{#if figures.length > 0}
  {#if result.tables.loadings?.rows.length && result.tables.scores}
    <p class="quiet hint">
      Click a variable in any plot or table to see it by group. Drag over samples to find them in the others.
    </p>
  {/if}
  <div class="figures">
    {#each figures as figure (figure.id)}<FigureCard {figure} source={result} {selection} analysis={id} />{/each}
  </div>
{/if}
<ResultTables {result} {selection} />
<Procedure {analysis} {result} />
<SelectionDock analysis={id} {result} {selection} />

<style>
  .summary {
    font-size: var(--text-l);
  }
  .rest {
    margin-top: var(--s2);
  }
  .badge {
    width: fit-content;
    margin-bottom: var(--s2);
    padding: 1px var(--s2);
    border-radius: var(--radius);
    background: var(--caution-soft);
    color: var(--caution);
    font-size: var(--text-s);
    font-weight: 600;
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
  .waiting {
    height: 70px;
    color: var(--muted);
  }
  .hint {
    margin: calc(-1 * var(--s1)) 0 calc(-1 * var(--s2)) var(--s4);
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
