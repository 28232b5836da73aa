import { SvelteMap } from 'svelte/reactivity';
import { CancelledError } from '../../core/api/errors.ts';
import type { Slider, SliderPoint } from '../../core/api/explore-calls.ts';
import { call } from '../host/index.ts';
import { messageOf } from '../state/messages.ts';

/** Fits that take longer are made only when asked for, and are cancelled when the reader moves on. */
const SLOW_MILLISECONDS = 1500;
/** Beyond this many rows in all, the stops furthest away are forgotten. */
const MOST_ROWS = 1_000_000;

const rowsOf = (point: SliderPoint | string): number =>
  typeof point === 'string' ? 0 : Object.values(point.tables).reduce((sum, { rows }) => sum + rows.length, 0);

/** Fetches the slider's stops one at a time, the wanted one first and then outwards from it. */
export class Explorer {
  stop = $state(0);
  /** The preview is showing. Until then no stop is wanted, and all fitting is ahead of the reader. */
  open = $state(false);
  /** The model at each stop, or why there is none. */
  readonly points = new SvelteMap<number, SliderPoint | string>();
  /** Whether it is fitting stops ahead of the reader. */
  working = $state(false);
  private readonly analysis: number;
  private readonly count: number;
  private pending: { stop: number; timer: ReturnType<typeof setTimeout>; slow: boolean } | null = null;
  private quick = true;
  private full = false;
  private closed = false;

  constructor(analysis: number, { stops, saved }: Slider) {
    [this.analysis, this.count] = [analysis, stops.length];
    this.stop = saved ?? Math.floor(stops.length / 2);
  }

  moveTo(stop: number, open = true): void {
    [this.stop, this.open] = [stop, open];
    this.dropSlow();
    void this.fetch();
  }

  retry(): void {
    this.points.delete(this.stop);
    void this.fetch();
  }

  close(): void {
    this.closed = true;
    this.dropSlow();
  }

  private isWanted(stop: number): boolean {
    return this.open && !this.closed && stop === this.stop;
  }

  /** Cancelling costs a worker its start, so a quick fit is left to finish. */
  private dropSlow(): void {
    if (this.pending?.slow && !this.isWanted(this.pending.stop)) call('stopExploring', {}).catch(() => undefined);
  }

  private byDistance(stops: Iterable<number>): number[] {
    return [...stops].sort((a, b) => Math.abs(a - this.stop) - Math.abs(b - this.stop));
  }

  private forgetFurthest(): void {
    let rows = 0;
    for (const stop of this.byDistance(this.points.keys())) {
      rows += rowsOf(this.points.get(stop) ?? '');
      if (rows <= MOST_ROWS || stop === this.stop) continue;
      this.points.delete(stop);
      this.full = true;
    }
  }

  async fetch(): Promise<void> {
    if (this.pending || this.closed) return;
    const stop = this.byDistance(Array(this.count).keys()).find((each) => !this.points.has(each));
    this.working = stop !== undefined && ((this.quick && !this.full) || this.isWanted(stop));
    if (stop === undefined || !this.working) return;
    const timer = setTimeout(() => {
      pending.slow = true;
      this.dropSlow();
    }, SLOW_MILLISECONDS);
    const pending = (this.pending = { stop, timer, slow: false as boolean });
    try {
      this.points.set(stop, await call('explore', { analysis: this.analysis, stop }));
      this.forgetFurthest();
    } catch (error) {
      if (!(error instanceof CancelledError)) this.points.set(stop, messageOf(error));
    }
    clearTimeout(timer);
    [this.pending, this.quick] = [null, !pending.slow];
    return this.fetch();
  }
}
