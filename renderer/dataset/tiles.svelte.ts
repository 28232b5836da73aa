import { SvelteMap } from 'svelte/reactivity';
import type { DatasetWindow } from '../../core/api/dataset.ts';
import { call } from '../host/index.ts';
import { messageOf } from '../state/messages.ts';

export const TILE = { rows: 100, columns: 40 };
const KEPT = 80;

const keyOf = (row: number, column: number): string =>
  `${Math.floor(row / TILE.rows)} ${Math.floor(column / TILE.columns)}`;

/** The pieces of a dataset that have been in view. One is fetched at a time, so a long drag queues nothing up. */
export class Tiles {
  problem = $state<string>();
  private readonly dataset: number;
  private readonly loaded = new SvelteMap<string, DatasetWindow>();
  private wanted: [row: number, column: number][] = [];
  private fetching = false;

  constructor(dataset: number) {
    this.dataset = dataset;
  }

  at(row: number, column: number): DatasetWindow | undefined {
    return this.loaded.get(keyOf(row, column));
  }

  /** Asks for the tiles that hold these rows and columns, in place of any asked for before. */
  async want(rows: number[], columns: number[]): Promise<void> {
    this.wanted = rows.flatMap((row) => columns.map((column): [number, number] => [row, column]));
    if (this.fetching || this.problem) return;
    this.fetching = true;
    try {
      for (let next = this.lacking(); next; next = this.lacking()) await this.fetch(...next);
    } catch (error) {
      this.problem = messageOf(error);
    } finally {
      this.fetching = false;
    }
  }

  private lacking() {
    return this.wanted.find(([row, column]) => !this.at(row, column));
  }

  private async fetch(row: number, column: number): Promise<void> {
    const span = (at: number, size: number): [number, number] => [at - (at % size), at - (at % size) + size];
    const tile = await call('datasetWindow', {
      dataset: this.dataset,
      samples: span(row, TILE.rows),
      variables: span(column, TILE.columns),
    });
    const shown = this.wanted.map((corner) => keyOf(...corner));
    const stale = this.loaded.size >= KEPT && [...this.loaded.keys()].find((key) => !shown.includes(key));
    if (stale) this.loaded.delete(stale);
    this.loaded.set(keyOf(row, column), tile);
  }
}
