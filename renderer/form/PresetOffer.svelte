<!-- Offers the usual preparation for values that look raw, until the analysis has steps of its own. -->
<script lang="ts">
  import type { Catalogue } from '../../core/api/catalogue.ts';
  import Notice from '../ui/Notice.svelte';
  import { type Draft, offerRemedies, stepEntries } from './draft.ts';
  import type { RawKind } from './raw-values.ts';
  import type { Studied } from './suit.ts';

  const PRESETS: Record<RawKind, string> = { counts: 'counts', intensities: 'metabolomics' };
  const WHY = 'Left as they are, a few large values, or how much of each sample was measured, can decide the result.';

  let { draft = $bindable(), catalogue, dataset }: { draft: Draft; catalogue: Catalogue; dataset: Studied } = $props();
  const preset = $derived(catalogue.presets.find(({ id }) => dataset.raw && id === PRESETS[dataset.raw]));

  function accept({ currentTarget }: MouseEvent & { currentTarget: HTMLElement }) {
    if (!preset) return;
    // This button is about to go.
    currentTarget.closest('form')?.querySelector<HTMLElement>('[aria-label=Method] :checked')?.focus();
    [draft.steps, draft.recipe.data[0].scale] = [stepEntries(catalogue, preset.steps), preset.scale];
    offerRemedies(catalogue, draft, dataset);
  }
</script>

{#if preset && draft.steps.every(({ offered }) => offered)}
  <Notice tone="info" title="These values look like {dataset.raw} with no logarithm taken" messages={[WHY]}>
    <button type="button" onclick={accept}>Normalise and take logarithms</button>
  </Notice>
{/if}
