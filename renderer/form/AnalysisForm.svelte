<script lang="ts">
  import { untrack } from 'svelte';
  import type { Catalogue, FamilyId, MethodDescription } from '../../core/api/catalogue.ts';
  import { Profile } from '../dataset/profile.svelte.ts';
  import { messageOf, submit } from '../state/actions.ts';
  import { app, type FormStart } from '../state/app.svelte.ts';
  import { isDialogOpen } from '../state/commands.ts';
  import Fold from '../ui/Fold.svelte';
  import Icon from '../ui/Icon.svelte';
  import Notice from '../ui/Notice.svelte';
  import Page from '../ui/Page.svelte';
  import Checklist from './Checklist.svelte';
  import { draftOf, isSupervised, newDraft, recipeOf, setMethod, remediesLeft } from './draft.ts';
  import EarlyWarnings from './EarlyWarnings.svelte';
  import MethodPicker from './MethodPicker.svelte';
  import OutcomeFields from './OutcomeFields.svelte';
  import ParamField from './ParamField.svelte';
  import Preparation from './Preparation.svelte';
  import PresetOffer from './PresetOffer.svelte';
  import QuestionPicker from './QuestionPicker.svelte';
  import { recommend } from './recommend.ts';
  import RoleFields from './RoleFields.svelte';
  import { lack, partnersOf, questionLack, type Studied, withoutExcluded } from './suit.ts';
  import TableFields from './TableFields.svelte';
  import Validation from './Validation.svelte';

  const { catalogue, dataset, start }: { catalogue: Catalogue; dataset: Studied; start: FormStart } = $props();

  function firstDraft() {
    if (start.recipe) return draftOf(catalogue, start.recipe);
    const example = app.origins.get(dataset.id)?.example;
    const family = start.family ?? example?.family;
    const outcome = family === example?.family ? example?.outcome : null;
    const [preparation, exclude] = [app.preparations.get(dataset.id), app.project?.exclusions[dataset.id]];
    return newDraft(catalogue, dataset, { family, outcome, preparation, exclude, datasets: app.project?.datasets });
  }
  let draft = $state(untrack(firstDraft));
  let name = $state('');
  let problem = $state<string>();
  let sending = $state(false);
  let form: HTMLFormElement;

  const datasets = $derived(app.project?.datasets ?? []);
  const excluded = $derived(JSON.stringify(app.project?.exclusions[dataset.id] ?? []));
  const remaining = new Profile();
  $effect(() => (excluded === '[]' ? undefined : remaining.request(dataset.id, [])));
  const analysed = $derived(
    remaining.value && JSON.stringify(draft.recipe.exclude) === excluded
      ? withoutExcluded(dataset, remaining.value)
      : dataset,
  );

  const recommendFor = (family: FamilyId) =>
    recommend(catalogue, family, {
      dataset: analysed,
      outcome: draft.recipe.roles.outcome,
      partners: partnersOf(dataset, datasets).length,
    });
  const recommended = $derived(recommendFor(draft.method.family));
  const methods = $derived(catalogue.methods.filter(({ family }) => family === draft.method.family));

  /** The method follows the recommendation, as the outcome changes, until the user chooses or sets one. */
  let following = untrack(() => !start.recipe);
  const use = (method: MethodDescription) => setMethod(catalogue, draft, method, dataset, datasets);
  $effect(() => {
    const { method } = recommended;
    untrack(() => {
      const untouched = Object.values(draft.params).every(({ mode }) => mode === 'default');
      if (following && untouched && method.id !== draft.method.id) use(method);
    });
  });

  function ask(family: FamilyId) {
    following = true;
    use(recommendFor(family).method);
  }

  function choose(method: MethodDescription) {
    following = false;
    use(method);
  }

  /** Rivals share the preparation, so one that needs a further step cannot join. */
  const canJoin = (method: MethodDescription) =>
    !lack(method, dataset) && remediesLeft(draft, method, dataset).length === 0;
  const rivals = $derived(
    methods
      .filter((each) => each.id !== draft.method.id && canJoin(each))
      .map(({ id, title }) => ({ value: id, label: title })),
  );
  const unanswerable = $derived(
    draft.method.validated && !draft.method.linked && draft.recipe.roles.outcome
      ? null
      : questionLack(draft.method.family, catalogue.methods, dataset, datasets),
  );
  const basic = $derived(draft.method.params.filter((spec) => !spec.advanced));
  const advanced = $derived(draft.method.params.filter((spec) => spec.advanced));

  async function run(event: SubmitEvent) {
    event.preventDefault();
    if (sending) return;
    // Only this lack is beyond any setting or step. The Workbench judges the others.
    if (dataset.kind === 'covariance' && !draft.method.accepts.covariance)
      return void (problem = `${draft.method.title}: ${lack(draft.method, dataset)}`);
    [problem, sending] = [undefined, true];
    try {
      await submit(recipeOf(draft), name.trim() || undefined);
    } catch (error) {
      [problem, sending] = [messageOf(error), false];
    }
  }

  function runOnShortcut({ key, ctrlKey, metaKey }: KeyboardEvent) {
    if (key === 'Enter' && (ctrlKey || metaKey) && !isDialogOpen()) form.requestSubmit();
  }
</script>

<svelte:window onkeydown={runOnShortcut} />

<form bind:this={form} onsubmit={run} oninput={() => (problem = undefined)} autocomplete="off" spellcheck="false">
  <div class="grow">
    <Page title="New analysis of {dataset.name}" subtitle={dataset.headline}>
      <QuestionPicker families={catalogue.families} chosen={draft.method.family} lack={unanswerable} onchoose={ask} />
      {#key draft.method.family}
        <section class="columns card stack" aria-label="Columns">
          <TableFields bind:draft {dataset} />
          {#if isSupervised(draft.method)}
            <OutcomeFields bind:roles={draft.recipe.roles} dataset={analysed} method={draft.method} />
          {/if}
        </section>
        <EarlyWarnings {draft} />
        <PresetOffer bind:draft {catalogue} {dataset} />
        <MethodPicker {methods} {recommended} {draft} {dataset} onchoose={choose} />
      {/key}
      {#key draft.method.id}
        <section class="card stack" aria-label="Settings">
          <div class="row">
            <h2>Settings</h2>
            <span class="quiet">Whatever you leave automatic is chosen for you, and reported.</span>
          </div>
          <RoleFields bind:draft {dataset} />
          {#each basic as spec (spec.name)}<ParamField {spec} bind:entry={draft.params[spec.name]} tuning />{/each}
          <p class="quiet">Method: {draft.method.citation}</p>
        </section>
      {/key}
      <Preparation bind:draft {catalogue} {dataset} />
      {#each draft.method.linked ? draft.recipe.data.slice(1) : [] as table, index (table)}
        {@const own = app.project?.datasets.find(({ id }) => id === table.dataset)}
        {#if own}<Preparation bind:draft {catalogue} dataset={own} place={index + 1} />{/if}
      {/each}
      <Validation bind:draft {dataset} />
      {#if rivals.length > 0}
        <Fold
          title="Compare"
          gist={draft.recipe.rivals.map((id) => app.method(id)?.title).join(' · ') ||
            'Run other methods on the same folds'}
        >
          <Checklist
            label="Compare with"
            help="Each runs with its own defaults, on the same samples and preparation."
            options={rivals}
            bind:chosen={draft.recipe.rivals}
          />
        </Fold>
      {/if}
      {#if advanced.length > 0}
        <Fold title="Advanced" gist={advanced.map(({ label }) => label).join(' · ')}>
          {#each advanced as spec (spec)}<ParamField {spec} bind:entry={draft.params[spec.name]} tuning />{/each}
        </Fold>
      {/if}
    </Page>
  </div>

  <footer class="stack">
    {#if problem}<Notice tone="danger" title="This cannot run yet" messages={[problem]} />{/if}
    <div class="row">
      <p class="quiet clip grow">{[draft.method.title, ...draft.steps.map(({ step }) => step.title)].join(' · ')}</p>
      <input aria-label="Name of the analysis" placeholder="Name (optional)" maxlength="200" bind:value={name} />
      <button class="primary" disabled={sending}><Icon name={sending ? 'spinner' : 'play'} />Run</button>
    </div>
  </footer>
</form>

<style>
  form {
    display: flex;
    flex-direction: column;
    min-height: 100%;
  }
  footer {
    position: sticky;
    z-index: 1;
    bottom: 0;
    padding: var(--s3) var(--s5);
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
  /* With nothing to ask, the card goes. */
  section:not(:has(:global(*))) {
    display: none;
  }
  h2 {
    font-size: var(--text-m);
  }
  .columns {
    gap: var(--s2);
    padding-block: var(--s3);
  }
  footer input {
    width: 260px;
  }
  footer button {
    min-width: 120px;
  }
</style>
