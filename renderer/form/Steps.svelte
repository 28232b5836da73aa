<!-- The steps of a preparation, in order. The form and the dataset screen share it. -->
<script lang="ts">
  import { tick } from 'svelte';
  import type { Catalogue } from '../../core/api/catalogue.ts';
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import type { Scale } from '../../core/api/recipe.ts';
  import Field from '../ui/Field.svelte';
  import Icon from '../ui/Icon.svelte';
  import AnnotationField from './AnnotationField.svelte';
  import { type Draft, stepEntries } from './draft.ts';
  import ParamField from './ParamField.svelte';

  interface Props {
    steps: Draft['steps'];
    /** A preset sets it too. */
    scale: Scale | null;
    catalogue: Catalogue;
    dataset: DatasetSummary;
  }
  let { steps = $bindable(), scale = $bindable(), catalogue, dataset }: Props = $props();

  const written = (list: Draft['steps']) => JSON.stringify(list.map(({ step, params }) => [step.id, params]));
  const preset = $derived(
    catalogue.presets.find((each) => written(stepEntries(catalogue, each.steps)) === written(steps)),
  );
  let next = $state('');

  function choose(id: string) {
    const chosen = catalogue.presets.find((each) => each.id === id);
    [steps, scale] = [stepEntries(catalogue, chosen?.steps ?? []), chosen?.scale ?? null];
  }

  function add() {
    steps.push(...stepEntries(catalogue, [{ id: next, params: {} }]));
    next = '';
  }

  async function move(index: number, by: number, button: HTMLButtonElement) {
    steps.splice(index + by, 0, ...steps.splice(index, 1));
    // Moving an element takes the focus from it.
    await tick();
    (button.disabled ? button.parentElement?.querySelector<HTMLElement>('button:enabled') : button)?.focus();
  }
</script>

<Field label="Preset" help={preset?.summary ?? 'The usual steps and scaling for a kind of data.'}>
  {#snippet children(tie)}
    <select {...tie} bind:value={() => preset?.id ?? (steps.length > 0 ? 'own' : ''), choose}>
      <option value="">No steps</option>
      {#each catalogue.presets as { id, title } (id)}<option value={id}>{title}</option>{/each}
      {#if !preset && steps.length > 0}<option value="own">Your own steps</option>{/if}
    </select>
  {/snippet}
</Field>
{#if steps.length > 0}
  <div class="steps">
    {#each steps as each, index (each)}
      <div class="step stack" role="group" aria-label={each.step.title}>
        <div class="row">
          <strong>{index + 1}. {each.step.title}</strong>
          <span class="quiet grow">{each.step.summary}</span>
          <button
            type="button"
            class="plain"
            aria-label="Move up"
            disabled={index === 0}
            onclick={(event) => move(index, -1, event.currentTarget)}
          >
            <Icon name="up" />
          </button>
          <button
            type="button"
            class="plain"
            aria-label="Move down"
            disabled={index === steps.length - 1}
            onclick={(event) => move(index, 1, event.currentTarget)}
          >
            <Icon name="down" />
          </button>
          <button type="button" class="plain" aria-label="Remove" onclick={() => steps.splice(index, 1)}>
            <Icon name="close" />
          </button>
        </div>
        {#each each.step.params as spec (spec.name)}
          {#if spec.type === 'annotation'}
            <AnnotationField {spec} {dataset} bind:entry={each.params[spec.name]} />
          {:else}
            <ParamField {spec} bind:entry={each.params[spec.name]} />
          {/if}
        {/each}
      </div>
    {/each}
  </div>
{/if}
<Field
  label="Add a step"
  help={catalogue.steps.find(({ id }) => id === next)?.summary ??
    'Steps run in order, and are learned anew inside each fold.'}
>
  {#snippet children(tie)}
    <select {...tie} bind:value={next}>
      <option value="">Choose a step</option>
      {#each new Set(catalogue.steps.map(({ group }) => group)) as group (group)}
        <optgroup label={group}>
          {#each catalogue.steps.filter((step) => step.group === group) as { id, title } (id)}<option value={id}>
              {title}
            </option>{/each}
        </optgroup>
      {/each}
    </select>
    <button type="button" disabled={!next} onclick={add}>Add</button>
  {/snippet}
</Field>

<style>
  .steps {
    --control: 30px;
    border-top: 1px solid var(--line);
  }
  .step {
    gap: var(--s1);
    padding: var(--s2) 0;
    border-bottom: 1px solid var(--line);
  }
</style>
