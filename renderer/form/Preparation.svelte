<script lang="ts">
  import type { StepDescription } from '../../core/api/catalogue.ts';
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import { type Scale, SCALES } from '../../core/api/recipe.ts';
  import Field from '../ui/Field.svelte';
  import Fold from '../ui/Fold.svelte';
  import Icon from '../ui/Icon.svelte';
  import type { Draft } from './draft.ts';
  import { entriesOf } from './entries.ts';
  import ParamField from './ParamField.svelte';

  const SCALINGS: Record<Scale, { label: string; help: string }> = {
    none: { label: 'None', help: 'Values are used as they are.' },
    center: { label: 'Centre only', help: 'Variables with a large spread count for more.' },
    unit: { label: 'Unit variance', help: 'Every variable counts the same, whatever its units.' },
    pareto: {
      label: 'Pareto',
      help: 'Divides by the square root of the standard deviation, as is usual for metabolites.',
    },
    range: { label: 'Range', help: 'Divides each variable by its range.' },
  };

  let {
    draft = $bindable(),
    steps,
    dataset,
  }: { draft: Draft; steps: StepDescription[]; dataset: DatasetSummary } = $props();

  const usual = $derived(draft.method.scale[dataset.sparse ? 'sparse' : 'dense']);
  const scaling = $derived(SCALINGS[draft.recipe.data[0].scale ?? usual]);
  const gist = $derived(
    [...draft.steps.map(({ step }) => step.title), `Scaling: ${scaling.label.toLowerCase()}`].join(' · '),
  );
  let next = $state.raw<StepDescription | null>(null);

  function add() {
    if (next) draft.steps.push({ step: next, params: entriesOf(next.params) });
    next = null;
  }
  const moveUp = (index: number) => draft.steps.splice(index - 1, 0, ...draft.steps.splice(index, 1));
</script>

<Fold title="Preparation" {gist} open={dataset.missing > 0}>
  {#each draft.steps as each, index (each)}
    <div class="step stack" role="group" aria-label={each.step.title}>
      <div class="row">
        <strong>{index + 1}. {each.step.title}</strong>
        <span class="quiet grow">{each.step.summary}</span>
        <button type="button" class="plain" aria-label="Move up" disabled={index === 0} onclick={() => moveUp(index)}>
          <Icon name="up" />
        </button>
        <button type="button" class="plain" aria-label="Remove" onclick={() => draft.steps.splice(index, 1)}>
          <Icon name="close" />
        </button>
      </div>
      {#each each.step.params as spec (spec.name)}<ParamField {spec} bind:entry={each.params[spec.name]} />{/each}
    </div>
  {/each}
  {#if steps.length > 0}
    <Field label="Add a step" help={next?.summary ?? 'Steps run in order, and are learned anew inside each fold.'}>
      {#snippet children(tie)}
        <select {...tie} bind:value={next}>
          <option value={null}>Choose a step</option>
          {#each steps as step (step.id)}<option value={step}>{step.title}</option>{/each}
        </select>
        <button type="button" disabled={!next} onclick={add}>Add</button>
      {/snippet}
    </Field>
  {/if}
  <Field label="Scaling" help={scaling.help}>
    {#snippet children(tie)}
      <select {...tie} bind:value={draft.recipe.data[0].scale}>
        <option value={null}>Default ({SCALINGS[usual].label.toLowerCase()})</option>
        {#each SCALES as scale (scale)}<option value={scale}>{SCALINGS[scale].label}</option>{/each}
      </select>
    {/snippet}
  </Field>
</Fold>

<style>
  .step {
    gap: var(--s2);
    padding-bottom: var(--s3);
    border-bottom: 1px solid var(--line);
  }
</style>
