<script lang="ts">
  import type { FamilyDescription, FamilyId } from '../../core/api/catalogue.ts';
  import Icon from '../ui/Icon.svelte';

  interface Props {
    families: FamilyDescription[];
    chosen: FamilyId;
    /** What the data lack for the chosen question. */
    lack: string | null;
    onchoose: (id: FamilyId) => void;
  }
  const { families, chosen, lack, onchoose }: Props = $props();
  const name = $props.id();
</script>

<fieldset aria-label="Question" aria-describedby="{name}-about">
  <div>
    {#each families as { id, question, summary } (id)}
      <label class="row" title={summary}>
        <input type="radio" {name} checked={id === chosen} onchange={() => onchoose(id)} />
        <Icon name={id} size={18} />{question}
      </label>
    {/each}
  </div>
  <p id="{name}-about" class="quiet">
    {families.find(({ id }) => id === chosen)?.summary}
    {#if lack}<span class="lack">{lack}</span>{/if}
  </p>
</fieldset>

<style>
  fieldset {
    container-type: inline-size;
  }
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
    gap: 6px;
    margin-bottom: var(--s2);
    @container (width > 940px) {
      grid-template-columns: repeat(4, auto);
    }
  }
  label {
    position: relative;
    min-height: 36px;
    padding: 0 10px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    font-size: var(--text-s);
  }
  label:hover {
    border-color: var(--line-strong);
  }
  label:has(:checked) {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
  /* It covers its label, so that its focus ring goes round the whole. */
  input {
    position: absolute;
    inset: -1px;
    border-radius: inherit;
    cursor: pointer;
    appearance: none;
    width: auto;
    height: auto;
  }
</style>
