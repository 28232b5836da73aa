<!-- Class sizes, gaps and each sample's distribution, before and after a preparation. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { SvelteSet } from 'svelte/reactivity';
  import type { Catalogue } from '../../core/api/catalogue.ts';
  import type { Exclusion, SampleProfile } from '../../core/api/data-calls.ts';
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import type { StepRecipe } from '../../core/api/recipe.ts';
  import { counted, formatCount, formatPercent, listed } from '../../core/api/words.ts';
  import { DARK, LIGHT, seriesColour } from '../../core/figures/theme.ts';
  import { stepEntries, stepRecipes } from '../form/draft.ts';
  import Steps from '../form/Steps.svelte';
  import { messageOf } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import { theme } from '../state/theme.svelte.ts';
  import Icon from '../ui/Icon.svelte';
  import Notice from '../ui/Notice.svelte';
  import Distributions from './Distributions.svelte';
  import { Profile } from './profile.svelte.ts';

  interface Props {
    dataset: DatasetSummary;
    catalogue: Catalogue;
    excluded: Exclusion[];
    selected: SvelteSet<string>;
  }
  const { dataset, catalogue, excluded, selected }: Props = $props();
  const TYPING_MILLISECONDS = 250;

  const id = untrack(() => dataset.id);
  const remembered = untrack(() => app.preparations.get(id));
  let steps = $state(untrack(() => stepEntries(catalogue, remembered?.steps ?? [])));
  let scale = $state(remembered?.scale ?? null);
  const chosen = $derived.by((): { recipes: StepRecipe[]; problem?: string } => {
    try {
      return { recipes: stepRecipes(steps) };
    } catch (error) {
      return { recipes: [], problem: messageOf(error) };
    }
  });

  const [before, after] = [new Profile(), new Profile()];
  // Every event brings a new list, but only a change in it matters.
  const gone = $derived(JSON.stringify(excluded));
  $effect(() => (gone ? before.request(id, []) : undefined));
  $effect(() =>
    gone && chosen.recipes.length > 0 ? after.request(id, chosen.recipes, TYPING_MILLISECONDS) : undefined,
  );
  $effect(() => {
    const preparation = { steps: chosen.recipes, scale };
    if (!chosen.problem) untrack(() => app.preparations.set(id, preparation));
  });

  let column = $state(0);
  const classes = $derived(before.value?.classes[column]);
  const palette = $derived(theme.name === 'dark' ? DARK : LIGHT);
  /** By the dataset's own classes, so that excluding one recolours no other. */
  const levels = $derived(
    dataset.annotations.find(({ name }) => name === classes?.name)?.levels.map(({ name }) => name) ?? [],
  );
  const colour = (level: string | null) =>
    level === null ? palette.neutral : seriesColour(palette, levels.indexOf(level));
  const colourOf = (sample: SampleProfile) => (classes ? colour(sample.classes[column]) : palette.series[0]);
</script>

<section class="card stack" aria-label="Samples and preparation">
  <div class="row">
    <h2>Samples and preparation</h2>
    {#if before.waiting || (chosen.recipes.length > 0 && after.waiting)}<Icon name="spinner" />{/if}
  </div>
  {#if before.problem}<Notice tone="danger" title="The data could not be summarised" messages={[before.problem]} />{/if}
  {#if before.value}
    {@const { samples, variables, missing, constant, shown } = before.value}
    {@const share =
      missing.cells < 0.0005 * samples * variables
        ? 'under 0.1%'
        : formatPercent(missing.cells / (samples * variables))}
    <dl>
      <div>
        <dt class="quiet">Missing cells</dt>
        <dd>
          <strong>{missing.cells > 0 ? `${formatCount(missing.cells)} (${share})` : 'None'}</strong>
          {#if missing.cells > 0}
            <span class="quiet">
              in {counted(missing.variables, 'variable')} and {counted(missing.samples, 'sample')}
            </span>
          {/if}
        </dd>
      </div>
      <div>
        <dt class="quiet">Constant variables</dt>
        <dd>
          <strong>{constant.count > 0 ? formatCount(constant.count) : 'None'}</strong>
          <span class="quiet">
            {constant.count > 0
              ? `(${listed([...constant.examples, ...(constant.count > constant.examples.length ? ['others'] : [])])})`
              : ''}
          </span>
        </dd>
      </div>
      {#if classes}
        <div class="grow">
          <dt class="quiet">
            Class sizes by
            {#if before.value.classes.length > 1}
              <select aria-label="Class sizes by" bind:value={column}>
                {#each before.value.classes as { name }, k (name)}<option value={k}>{name}</option>{/each}
              </select>
            {:else}“{classes.name}”{/if}
          </dt>
          <dd>
            {#each [...classes.levels, ...(classes.missing > 0 ? [{ name: null, count: classes.missing }] : [])] as { name, count } (name)}
              <span class="level">
                <i style:background={colour(name)}></i><strong>{name ?? 'No label'}</strong>
                <span class="quiet">({formatCount(count)})</span>
              </span>
            {/each}
          </dd>
        </div>
      {/if}
    </dl>
    <div class="plots">
      <Distributions title="As read" profile={before.value} {colourOf} {selected} />
      {#if steps.length > 0}
        {@const problem = chosen.problem ?? after.problem}
        <div class:stale={after.waiting && !chosen.problem}>
          {#if problem}
            <Notice tone="caution" title="These steps cannot run" messages={[problem]} />
          {:else if after.value}
            <Distributions title="After the steps" profile={after.value} {colourOf} {selected} />
          {/if}
        </div>
      {/if}
    </div>
    <p class="quiet">
      One box for each {shown.length < samples ? `of ${shown.length} evenly spaced samples` : 'sample'}: median,
      quartiles, and 5th to 95th percentile. Click a box to select its sample.
      {#if chosen.recipes.length > 0 && after.value}{after.value.procedure.join(' ')} New analyses start with these steps.{/if}
    </p>
  {/if}
  <Steps bind:steps bind:scale {catalogue} {dataset} />
</section>

<style>
  dl,
  dd {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: var(--s2) var(--s6);
  }
  dd {
    gap: 0 var(--s2);
  }
  dl .grow {
    min-width: 200px;
  }
  dt {
    --control: 24px;
    line-height: 26px;
  }
  .level {
    margin-right: var(--s2);
  }
  i {
    display: inline-block;
    width: 10px;
    height: 10px;
    margin-right: 6px;
    border-radius: 2px;
  }
  .plots {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: var(--s5);
  }
  .stale :global(svg) {
    opacity: 0.5;
  }
</style>
