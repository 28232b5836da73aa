<!-- The recommended method with its reason, two alternatives, and the rest on request. -->
<script lang="ts">
  import type { MethodDescription } from '../../core/api/catalogue.ts';
  import Icon from '../ui/Icon.svelte';
  import { type Draft, remediesLeft } from './draft.ts';
  import type { Recommendation } from './recommend.ts';
  import { lack, type Studied } from './suit.ts';

  interface Props {
    /** All that answer the question. */
    methods: MethodDescription[];
    recommended: Recommendation;
    draft: Draft;
    dataset: Studied;
    onchoose: (method: MethodDescription) => void;
  }
  const { methods, recommended, draft, dataset, onchoose }: Props = $props();
  const chosen = $derived(draft.method.id);
  const SHOWN = 3;
  const name = $props.id();
  let unfolded = $state(false);

  const rank = (method: MethodDescription) => (method === recommended.method ? 0 : lack(method, dataset) ? 2 : 1);
  const visible = $derived(
    methods.toSorted((a, b) => rank(a) - rank(b)).filter(({ id }, k) => unfolded || k < SHOWN || id === chosen),
  );
</script>

<fieldset class="card" aria-label="Method">
  <h2>Method</h2>
  {#each visible as method (method.id)}
    {@const { id, title, summary } = method}
    {@const why = method === recommended.method && recommended.why}
    {@const needs =
      lack(method, dataset) ??
      remediesLeft(draft, method, dataset)
        .map(({ says }) => says)
        .join(' ')}
    <label>
      <input type="radio" {name} checked={id === chosen} onchange={() => onchoose(method)} />
      <span class="title">
        <strong>{title}</strong>{#if why}<span class="badge">Recommended</span>{/if}
      </span>
      <span>
        {#if why}<span class="why">{why}</span>{/if}
        <span class="quiet">
          {summary}
          {#if needs}<span class="lack">{needs}</span>{/if}
        </span>
      </span>
    </label>
  {/each}
  {#if methods.length > SHOWN}
    <button type="button" class="plain" aria-expanded={unfolded} onclick={() => (unfolded = !unfolded)}>
      <Icon name={unfolded ? 'up' : 'down'} />{unfolded ? 'Show fewer' : `Show all ${methods.length} methods`}
    </button>
  {/if}
</fieldset>

<style>
  fieldset {
    padding: var(--s1);
  }
  h2 {
    padding: var(--s2) var(--s3) 6px;
    font-size: var(--text-m);
  }
  label {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) minmax(0, 2.4fr);
    align-items: baseline;
    gap: var(--s3);
    padding: var(--s2) var(--s3);
    border-radius: var(--radius);
    line-height: 1.4;
    cursor: pointer;
  }
  label:hover {
    background: var(--raised);
  }
  label:has(:checked) {
    background: var(--accent-soft);
  }
  input {
    translate: 0 2px;
  }
  .why,
  .badge,
  .quiet {
    display: block;
  }
  .badge {
    color: var(--good);
    font-size: var(--text-s);
    font-weight: 600;
  }
  button {
    margin-left: 2px;
    color: var(--accent);
    gap: 11px;
  }
</style>
