<script lang="ts">
  import { untrack } from 'svelte';
  import type { Catalogue, MethodDescription } from '../../core/api/catalogue.ts';
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import { messageOf, submit } from '../state/actions.ts';
  import { app, type FormStart } from '../state/app.svelte.ts';
  import Fold from '../ui/Fold.svelte';
  import Icon from '../ui/Icon.svelte';
  import Notice from '../ui/Notice.svelte';
  import Page from '../ui/Page.svelte';
  import Checklist from './Checklist.svelte';
  import { draftOf, isSupervised, newDraft, recipeOf, recommendedMethod, setMethod } from './draft.ts';
  import EarlyWarnings from './EarlyWarnings.svelte';
  import OutcomeFields from './OutcomeFields.svelte';
  import ParamField from './ParamField.svelte';
  import Picker from './Picker.svelte';
  import Preparation from './Preparation.svelte';
  import RoleFields from './RoleFields.svelte';
  import { lack } from './suit.ts';
  import TableFields from './TableFields.svelte';
  import Validation from './Validation.svelte';

  const { catalogue, dataset, start }: { catalogue: Catalogue; dataset: DatasetSummary; start: FormStart } = $props();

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

  const recommended = $derived(recommendedMethod(catalogue, draft.method.family, dataset));
  const methods = $derived([
    recommended,
    ...catalogue.methods.filter((each) => each.family === recommended.family && each !== recommended),
  ]);
  /** A step may fill the missing cells. */
  const lacking = (method: MethodDescription) =>
    lack(method, draft.steps.length > 0 ? { ...dataset, missing: 0 } : dataset);
  const rivals = $derived(
    methods
      .filter((each) => each.id !== draft.method.id && !lacking(each))
      .map(({ id, title }) => ({ value: id, label: title })),
  );
  const basic = $derived(draft.method.params.filter((spec) => !spec.advanced));
  const advanced = $derived(draft.method.params.filter((spec) => spec.advanced));

  async function run(event: SubmitEvent) {
    event.preventDefault();
    [problem, sending] = [undefined, true];
    try {
      await submit(recipeOf(draft), name.trim() || undefined);
    } catch (error) {
      [problem, sending] = [messageOf(error), false];
    }
  }
</script>

<form onsubmit={run} oninput={() => (problem = undefined)} autocomplete="off" spellcheck="false">
  <div class="grow">
    <Page title="New analysis of {dataset.name}" subtitle={dataset.headline}>
      <Picker
        title="Question"
        options={catalogue.families.map(({ id, question, summary }) => ({ id, label: question, summary }))}
        chosen={draft.method.family}
        onchoose={(family) =>
          setMethod(catalogue, draft, recommendedMethod(catalogue, family, dataset), dataset, app.project?.datasets)}
      />
      <Picker
        title="Method"
        shown={3}
        options={methods.map((method) => ({
          ...method,
          label: method.title,
          badge: method === recommended && !lacking(method) ? 'Recommended' : undefined,
          lack: lacking(method),
        }))}
        chosen={draft.method.id}
        onchoose={(id) => setMethod(catalogue, draft, app.method(id) ?? recommended, dataset, app.project?.datasets)}
      />

      {#key draft.method.id}
        <section class="card stack" aria-label="Settings">
          <TableFields bind:draft {dataset} />
          {#if isSupervised(draft.method)}
            <OutcomeFields bind:roles={draft.recipe.roles} {dataset} method={draft.method} />
          {/if}
          <RoleFields bind:draft {dataset} />
          {#each basic as spec (spec.name)}<ParamField {spec} bind:entry={draft.params[spec.name]} tuning />{/each}
          <p class="quiet">Method: {draft.method.citation}</p>
        </section>
      {/key}
      <EarlyWarnings {draft} />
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
    bottom: 0;
    padding: var(--s3) var(--s5);
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
  footer .row {
    justify-content: end;
  }
  footer input {
    width: 260px;
  }
  footer button {
    min-width: 120px;
  }
</style>
