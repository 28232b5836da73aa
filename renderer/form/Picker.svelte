<!-- Radio buttons as cards. -->
<script lang="ts" generics="Id extends string">
  interface Props {
    title: string;
    options: { id: Id; label: string; summary: string; badge?: string; lack?: string | null }[];
    chosen: Id;
    onchoose: (id: Id) => void;
  }
  const { title, options, chosen, onchoose }: Props = $props();
  const name = $props.id();
</script>

<fieldset>
  <legend><h2>{title}</h2></legend>
  <div class="choices">
    {#each options as { id, label, summary, badge, lack } (id)}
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
</fieldset>

<style>
  legend {
    margin-bottom: var(--s2);
    padding: 0;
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
