/* eslint-disable svelte/prefer-svelte-reactivity -- the set is replaced whole: a reactive one would track each of 30,000 names */
import type { Subject } from '../../core/figures/figure.ts';

/** What the reader has picked in one result. Every plot and table of that result shows it. */
export class Selection {
  samples = $state.raw<ReadonlySet<string>>(new Set());
  variable = $state.raw<{ name: string; table?: string } | null>(null);

  hasSample({ sample }: Subject): boolean {
    return sample !== undefined && this.samples.has(sample);
  }

  hasVariable({ variable, table }: Subject): boolean {
    const chosen = this.variable;
    return chosen !== null && chosen.name === variable && (!table || !chosen.table || table === chosen.table);
  }

  pickSamples(subjects: Subject[], add = false): void {
    const names = subjects.flatMap(({ sample }) => sample ?? []);
    this.samples = new Set(add ? [...this.samples, ...names] : names);
  }

  /** A click: it takes back what was picked already. Of a cell of a heat map, it takes the variable. */
  toggle(subject: Subject, add = false): void {
    const { sample, variable, table } = subject;
    if (variable !== undefined) this.variable = this.hasVariable(subject) ? null : { name: variable, table };
    else if (!this.hasSample(subject) || (!add && this.samples.size > 1)) this.pickSamples([subject], add);
    else this.samples = new Set([...this.samples].filter((name) => name !== sample));
  }

  clear(): void {
    this.variable = null;
    this.pickSamples([]);
  }
}
