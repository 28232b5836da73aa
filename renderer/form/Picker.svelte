<!-- Radio buttons as cards. -->
<script lang="ts" generics="Id extends string">
  interface Props {
    title: string;
    options: { id: Id; label: string; summary: string; badge?: string; lack?: string | null }[];
    chosen: Id;
    onchoose: (id: Id) => void;
    /** Options after this many are folded away until asked for, unless one of them is chosen. */
    shown?: number;
  }
  const { title, options, chosen, onchoose, shown = Infinity }: Props = $props();
  let unfolded = $state(false);
  const visible = $derived(options.filter(({ id }, k) => unfolded || k < shown || id === chosen));
  const name = $props.id();
</script>

<fieldset>
  <legend><h2>{title}</h2></legend>
  <div class="choices">
    {#each visible as { id, label, summary, badge, lack } (id)}
      <label class="choice">
        <span class="row">
          <input type="radio" {name} checked={id === chosen} onchange={() => onchoose(id)} />
          <strong class="grow">{label}</strong>
          {#if badge}<span class="badge">{badge}</span>{/if}
        </span>
        <span class="quiet">{summary}</span>
        {#if lack}<span class="quiet lack">{lack}</span>{/if}
      </label>
    {/each}
  </div>
  {#if options.length > shown}
    <button type="button" class="plain" aria-expanded={unfolded} onclick={() => (unfolded = !unfolded)}>
      {unfolded ? 'Show fewer' : `Show all ${options.length}`}
    </button>
  {/if}
</fieldset>

<style>
  legend {
    margin-bottom: var(--s2);
    padding: 0;
  }
  button {
    margin-top: var(--s2);
    color: var(--accent);
  }
  .badge {
    color: var(--good);
    font-size: var(--text-s);
    font-weight: 600;
  }
  .lack {
    color: var(--caution);
  }
</style>
