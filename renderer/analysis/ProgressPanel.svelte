<script lang="ts">
  import type { AnalysisSummary } from '../../core/api/analysis.ts';
  import { counted, formatPercent } from '../../core/api/words.ts';
  import type { FigureSource } from '../../core/figures/figure.ts';
  import { figuresOf } from '../../core/figures/index.ts';
  import { app } from '../state/app.svelte.ts';
  import { cancel } from '../state/care.ts';
  import FigureCard from './FigureCard.svelte';
  import { formatDuration } from './status.ts';

  const { summary }: { summary: AnalysisSummary } = $props();
  const progress = $derived(app.progress.get(summary.id));
  const phase = $derived(summary.status === 'queued' ? 'Waiting for its turn' : (progress?.phase ?? 'Starting'));

  // Progress comes often, and the figures are drawn again only when another fold or permutation has finished.
  let partial = $state.raw<FigureSource>();
  let drawn = '';
  $effect(() => {
    const { tuning = null, permutations = null } = progress ?? {};
    const stage = `${tuning?.finished} ${tuning?.table.rows.length} ${permutations?.rows.length}`;
    if (stage === drawn) return;
    drawn = stage;
    partial = permutations
      ? { tuning: null, tables: { permutations } }
      : {
          tuning: tuning && { ...tuning.description, resamples: tuning.finished },
          tables: tuning ? { tuning: tuning.table } : {},
        };
  });
</script>

<section class="card stack" aria-label="Progress">
  <div class="row">
    <h2 class="grow" aria-live="polite">{phase}</h2>
    <button onclick={() => cancel(summary)}>Cancel</button>
  </div>
  <progress aria-label="Share done" value={progress?.fraction ?? 0}></progress>
  <div class="row quiet">
    <span class="grow">
      {formatPercent(progress?.fraction ?? 0, 0)} done{#if typeof progress?.secondsLeft === 'number'}, about
        {formatDuration(progress.secondsLeft)} left{/if}
    </span>
    {#if progress}
      <span class="cores" aria-hidden="true">
        {#each { length: progress.threads }, core (core)}<i class:busy={core < progress.busy}></i>{/each}
      </span>
      <span>{progress.busy} of {counted(progress.threads, 'core')} at work</span>
    {/if}
  </div>
</section>
{#if partial}
  {#each figuresOf(partial) as figure (figure.id)}<FigureCard {figure} source={partial} />{/each}
{/if}

<style>
  .cores {
    display: flex;
    flex-wrap: wrap;
    gap: 3px;
    max-width: 50%;
  }
  i {
    width: 10px;
    height: 10px;
    border-radius: 2px;
    background: var(--line);
  }
  .busy {
    background: var(--good);
  }
</style>
