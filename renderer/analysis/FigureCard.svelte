<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import { Chart } from '../../core/figures/chart.ts';
  import type { Choices, Figure, FigureSource } from '../../core/figures/figure.ts';
  import { DARK, LIGHT } from '../../core/figures/theme.ts';
  import { theme } from '../state/theme.svelte.ts';

  const { figure, source }: { figure: Figure; source: FigureSource } = $props();
  const choices = $state<Choices>({});
  const drawing = $derived(figure.draw(source, theme.name === 'dark' ? DARK : LIGHT, choices));

  function chart(canvas: HTMLCanvasElement) {
    const drawn = new Chart(canvas, drawing.config as ChartConfiguration);
    return () => drawn.destroy();
  }
</script>

<figure class="card" aria-label={drawing.title} style:flex-basis={figure.wide ? '100%' : undefined}>
  <div class="head row">
    <h3>{drawing.title}</h3>
    <div class="controls row">
      {#each drawing.controls as { name, label, value, options } (name)}
        <label class="row quiet">
          {label}
          <select bind:value={() => value, (chosen) => (choices[name] = chosen)}>
            {#each options as option (option.value)}<option value={option.value}>{option.label}</option>{/each}
          </select>
        </label>
      {/each}
    </div>
  </div>
  <div class="plot" role="img" aria-label={drawing.caption} style:min-height="{drawing.height}px">
    <div><canvas {@attach chart}></canvas></div>
  </div>
  <figcaption class="quiet">{drawing.caption}</figcaption>
</figure>

<style>
  figure {
    display: flex;
    flex-direction: column;
    gap: var(--s2);
  }
  .head {
    flex-wrap: wrap;
    min-height: 28px;
  }
  h3 {
    flex: 1 1 auto;
  }
  .controls {
    flex-wrap: wrap;
  }
  label {
    gap: var(--s1);
  }
  select {
    max-width: 130px;
    min-height: 28px;
    padding: 0 var(--s1);
    color: var(--text);
  }
  .plot {
    position: relative;
    flex: 1;
  }
  /* Out of the flow, so that the canvas follows the card's size and never sets it. */
  .plot div {
    position: absolute;
    inset: 0;
  }
</style>
