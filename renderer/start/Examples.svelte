<script lang="ts">
  import type { ExampleDescription } from '../../core/api/catalogue.ts';
  import { openExample, runExample } from '../state/actions.ts';
  import Icon from '../ui/Icon.svelte';

  const { examples }: { examples: ExampleDescription[] } = $props();
</script>

<section class="card" aria-label="Examples">
  <h2>Or try an example</h2>
  <ul>
    {#each examples as example (example.id)}
      {@const { family, title, summary, credit, analysis } = example}
      <li class="row">
        <span class="emblem"><Icon name={family} size={20} /></span>
        <div class="grow">
          <h3>{analysis.name}</h3>
          <p class="quiet"><span>{title}.</span> {summary}</p>
          <p class="quiet credit">{credit}</p>
        </div>
        <button class="plain" aria-label="See the data: {title}" onclick={() => openExample(example)}>
          See the data
        </button>
        <button aria-label="Run: {analysis.name}" onclick={() => runExample(example)}>
          <Icon name="play" size={14} />Run
        </button>
      </li>
    {/each}
  </ul>
</section>

<style>
  section {
    padding-bottom: var(--s1);
  }
  ul {
    margin-top: var(--s2);
    padding: 0;
  }
  li {
    --control: 30px;
    padding: var(--s2) 0;
    border-top: 1px solid var(--line);
    line-height: 1.35;
  }
  .emblem {
    margin-right: var(--s1);
  }
  p span {
    color: var(--text);
  }
  .credit {
    font-size: var(--text-xs);
  }
  button {
    color: var(--accent);
  }
</style>
