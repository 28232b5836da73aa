import type { DatasetProfile } from '../../core/api/data-calls.ts';
import type { StepRecipe } from '../../core/api/recipe.ts';
import { call } from '../host/index.ts';
import { messageOf } from '../state/messages.ts';

/** The latest profile that was asked for. The one before stays on show until it arrives. */
export class Profile {
  value = $state.raw<DatasetProfile>();
  problem = $state<string>();
  waiting = $state(false);

  /** Returns the function that withdraws the request, for an effect to return. `delay` waits for typing to pause. */
  request(dataset: number, steps: StepRecipe[], delay = 0): () => void {
    let wanted = true;
    const settle = (value?: DatasetProfile, problem?: string) => {
      if (wanted) [this.value, this.problem, this.waiting] = [value, problem, false];
    };
    const ask = () =>
      void call('datasetProfile', { dataset, steps }).then(settle, (error) => settle(undefined, messageOf(error)));
    const timer = setTimeout(ask, delay);
    this.waiting = true;
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }
}
