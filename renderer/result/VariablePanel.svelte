<!-- The chosen variable in every sample, by any annotation. -->
<script lang="ts">
  import type { VariableDetail } from '../../core/api/explore-calls.ts';
  import type { Result } from '../../core/api/result.ts';
  import type { Choices } from '../../core/figures/figure.ts';
  import { drawVariable } from '../../core/figures/one-variable.ts';
  import { call } from '../host/index.ts';
  import { messageOf } from '../state/messages.ts';
  import Icon from '../ui/Icon.svelte';
  import Controls from './Controls.svelte';
  import { palette } from './palette.ts';
  import PlotView from './PlotView.svelte';
  import type { Selection } from './selection.svelte.ts';

  interface Props {
    analysis: number;
    result: Result;
    variable: { name: string; table?: string };
    selection: Selection;
  }
  const { analysis, result, variable, selection }: Props = $props();
  const choices = $state<Choices>({});
  let detail = $state.raw<VariableDetail>();
  let problem = $state<string>();
  const drawing = $derived(detail && drawVariable(variable.name, detail, result, palette(), choices));

  $effect.pre(() => {
    let wanted = true;
    [detail, problem] = [undefined, undefined];
    call('variable', { analysis, ...variable }).then(
      (found) => wanted && (detail = found),
      (error) => wanted && (problem = messageOf(error)),
    );
    return () => (wanted = false);
  });
</script>

<section aria-label="Chosen variable" aria-busy={!detail && !problem}>
  <div class="about stack">
    <h2>{variable.name}{variable.table ? ` (${variable.table})` : ''}</h2>
    {#each detail?.annotations ?? [] as [name, value], index (index)}
      <p class="note" title={value}><span>{name}:</span> {value}</p>
    {/each}
    {#if drawing}
      <Controls controls={drawing.controls} onchoose={(name, value) => (choices[name] = value)} />
      <p class="quiet">{drawing.caption}</p>
    {/if}
  </div>
  {#if drawing}
    {#key drawing}<PlotView {drawing} {selection} />{/key}
  {:else if problem}
    <p class="empty row" role="alert"><Icon name="warning" />{problem}</p>
  {:else if detail}
    <p class="empty row">There are no samples with a value to show.</p>
  {:else}
    <p class="empty row"><Icon name="spinner" />Reading its values…</p>
  {/if}
  <button class="plain" aria-label="Close the variable" onclick={() => (selection.variable = null)}>
    <Icon name="close" />
  </button>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: 290px minmax(0, 1fr) auto;
    gap: var(--s4);
    min-height: 176px;
    padding: var(--s3) var(--s4);
  }
  .about {
    gap: var(--s1);
  }
  .note {
    display: -webkit-box;
    overflow: hidden;
    font-size: var(--text-s);
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
  .note:nth-of-type(n + 4) {
    display: none;
  }
  .note span,
  .empty {
    color: var(--muted);
  }
  .empty {
    justify-content: center;
  }
  button {
    align-self: start;
  }
</style>
