<!-- The further columns that a method's description asks for. -->
<script lang="ts">
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import Checklist from './Checklist.svelte';
  import ColumnField from './ColumnField.svelte';
  import { type Draft, isSupervised } from './draft.ts';

  let { draft = $bindable(), dataset }: { draft: Draft; dataset: DatasetSummary } = $props();

  const { accepts } = $derived(draft.method);
  // The draft remembers an outcome from other methods, which must not hide that column from this one.
  const outcome = $derived(isSupervised(draft.method) ? draft.recipe.roles.outcome : null);
  const others = $derived(dataset.annotations.filter(({ name }) => name !== outcome));
  const optionsOf = (columns: { name: string }[]) => columns.map(({ name }) => ({ value: name, label: name }));
  const numeric = $derived(others.filter((column) => column.numeric));
</script>

{#if accepts.censored && draft.recipe.roles.outcome !== null && others.some(({ distinct }) => distinct <= 2)}
  <ColumnField
    label="Event"
    help="If the outcome is a survival time, the column with 1 where the event happened and 0 where it is censored."
    none="The outcome is not a censored time"
    columns={others.filter(({ distinct }) => distinct <= 2).map(({ name }) => name)}
    bind:value={draft.recipe.roles.event}
  />
{/if}
{#if accepts.groups !== 'no'}
  <ColumnField
    label="Study or condition"
    help="The column that says which study or condition each sample is from."
    none="Choose a column"
    columns={others.map(({ name }) => name)}
    bind:value={draft.recipe.roles.group}
  />
{/if}
{#if accepts.responses && numeric.length > 0}
  <Checklist
    label="Also predict"
    help="Further numbers to predict from the same variables."
    options={optionsOf(numeric)}
    bind:chosen={draft.recipe.roles.responses}
  />
{/if}
{#if accepts.covariates && others.length > 0}
  <Checklist
    label="Adjust for"
    help="These stay in the model with no penalty, so a variable is selected only for what it adds to them."
    options={optionsOf(others)}
    bind:chosen={draft.recipe.roles.covariates}
  />
{/if}
{#if accepts.variableGroups && dataset.variableAnnotations.length > 0}
  <ColumnField
    label="Groups of variables"
    help="The annotation, such as the pathway, whose groups are selected or dropped together."
    none="Each variable by itself"
    columns={dataset.variableAnnotations}
    bind:value={draft.recipe.data[0].variableGroups}
  />
{/if}
{#if accepts.ordered && !draft.method.linked && dataset.variableAnnotations.length > 0}
  <ColumnField
    label="Segments"
    help="The annotation, such as the chromosome, across which a fused penalty does not reach."
    none="One unbroken order"
    columns={dataset.variableAnnotations}
    bind:value={draft.recipe.data[0].segments}
  />
{/if}
