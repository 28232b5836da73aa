<script lang="ts">
  import { untrack } from 'svelte';
  import type { Catalogue } from '../../core/api/catalogue.ts';
  import type { Exclusion } from '../../core/api/data-calls.ts';
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import { type Scale, SCALES } from '../../core/api/recipe.ts';
  import { counted } from '../../core/api/words.ts';
  import { describeExclusions, mergeExclusions } from '../dataset/exclusions.ts';
  import { app } from '../state/app.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Fold from '../ui/Fold.svelte';
  import ColumnField from './ColumnField.svelte';
  import type { Draft } from './draft.ts';
  import Steps from './Steps.svelte';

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

  interface Props {
    draft: Draft;
    catalogue: Catalogue;
    dataset: DatasetSummary;
    /** Which of the analysis's tables it is. */
    place?: number;
  }
  let { draft = $bindable(), catalogue, dataset, place = 0 }: Props = $props();

  const { linked, accepts } = $derived(draft.method);
  const table = $derived(draft.recipe.data[place]);
  const steps = $derived(place === 0 ? draft.steps : draft.laterSteps[place - 1]);
  function setSteps(chosen: Draft['steps']) {
    if (place === 0) draft.steps = chosen;
    else draft.laterSteps[place - 1] = chosen;
  }
  const needsSteps = $derived(dataset.missing > 0 || dataset.variables > (accepts.maxVariables ?? Infinity));
  const namesIn = (text: string) => text.split(';').flatMap((name) => name.trim() || []);

  const usual = $derived(draft.method.scale[dataset.sparse ? 'sparse' : 'dense']);
  const scaling = $derived(SCALINGS[table.scale ?? usual]);
  const excluded = $derived(place === 0 ? draft.recipe.exclude : []);
  /** Those of every table in the analysis. They are shown with the first. */
  const current = $derived(
    place === 0 ? mergeExclusions(draft.recipe.data.map((each) => app.project?.exclusions[each.dataset] ?? [])) : [],
  );
  const same = (a: Exclusion[], b: Exclusion[]) => JSON.stringify(a) === JSON.stringify(b);
  // Choosing another table brings its exclusions along, unless this analysis has its own.
  let followed = untrack(() => app.project?.exclusions[dataset.id] ?? []);
  $effect(() => {
    if (place === 0 && !same(current, followed) && same(excluded, followed)) draft.recipe.exclude = current;
    followed = current;
  });
  const gist = $derived(
    [
      ...(excluded.length > 0 ? [`${counted(excluded.length, 'sample')} excluded`] : []),
      ...(table.ignore.length > 0 ? [`${counted(table.ignore.length, 'variable')} left out`] : []),
      ...steps.map(({ step }) => step.title),
      `Scaling: ${scaling.label.toLowerCase()}`,
    ].join(' · '),
  );
</script>

<Fold title={linked ? `Preparation of ${dataset.name}` : 'Preparation'} {gist} open={needsSteps}>
  {#if excluded.length > 0 || current.length > 0}
    {@const why = describeExclusions(excluded).map(({ who, reason }) => `${who}: ${reason}.`)}
    <Field label="Excluded samples" help={why.join(' ') || 'None in this analysis.'}>
      {#snippet children({ 'aria-describedby': help })}
        {#if same(excluded, current)}
          <button type="button" aria-describedby={help} onclick={() => (draft.recipe.exclude = [])}>
            Use all samples
          </button>
        {:else}
          <button type="button" aria-describedby={help} onclick={() => (draft.recipe.exclude = current)}>
            {current.length > 0 ? `Exclude the dataset's ${counted(current.length, 'sample')}` : 'Use all samples'}
          </button>
        {/if}
      {/snippet}
    </Field>
  {/if}
  {#if linked}
    <Field label="Leave out" help="Variables that are no measurements, such as a dose. Put a semicolon between names.">
      {#snippet children(tie)}
        <input
          {...tie}
          value={table.ignore.join('; ')}
          onchange={(event) => (table.ignore = namesIn(event.currentTarget.value))}
        />
      {/snippet}
    </Field>
  {/if}
  {#if dataset.kind === 'samples'}
    <Steps bind:steps={() => steps, setSteps} bind:scale={draft.recipe.data[place].scale} {catalogue} {dataset} />
  {/if}
  <Field label="Scaling" help={scaling.help}>
    {#snippet children(tie)}
      <select {...tie} bind:value={draft.recipe.data[place].scale}>
        <option value={null}>Default ({SCALINGS[usual].label.toLowerCase()})</option>
        {#each SCALES as scale (scale)}<option value={scale}>{SCALINGS[scale].label}</option>{/each}
      </select>
    {/snippet}
  </Field>
  {#if linked && accepts.ordered && dataset.variableAnnotations.length > 0}
    <ColumnField
      label="Segments"
      help="The annotation, such as the chromosome, across which a fused penalty does not reach."
      none="One unbroken order"
      columns={dataset.variableAnnotations}
      bind:value={draft.recipe.data[place].segments}
    />
  {/if}
</Fold>
