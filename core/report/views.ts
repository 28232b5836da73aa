// The figures of a result, as they go into files.
import { InputError } from '../api/errors.ts';
import { quoted } from '../api/words.ts';
import type { Choices, Drawing, Figure, FigureSource } from '../figures/figure.ts';
import { figuresOf } from '../figures/index.ts';
import { LIGHT } from '../figures/theme.ts';

export interface View {
  /** The stem of its file's name. */
  name: string;
  figure: string;
  source: FigureSource;
  choices: Choices;
  /** Chart.js writes into the configuration that it is given, so each format draws its own. */
  draw(): Drawing;
}

const viewOf = (figure: Figure, source: FigureSource, name: string, choices: Choices): View => ({
  ...{ name, figure: figure.id, source, choices },
  draw: () => figure.draw(source, LIGHT, choices),
});

export const viewsOf = (source: FigureSource): View[] =>
  figuresOf(source).flatMap((figure) =>
    figure.views(source).map(({ name, choices }) => viewOf(figure, source, name, choices)),
  );

/** One figure with the user's choices, named after the standard view that they agree with. */
export function chosenView(source: FigureSource, id: string, choices: Choices): View {
  const figures = figuresOf(source);
  const figure = figures.find((each) => each.id === id);
  if (!figure) {
    const offered = figures.map((each) => each.id).join(', ') || 'none';
    throw new InputError(`This analysis has no figure ${quoted(id)}. It has ${offered}.`);
  }
  const shown = new Map(figure.draw(source, LIGHT, choices).controls.map(({ name, value }) => [name, value]));
  const standard = figure
    .views(source)
    .find((view) => Object.entries(view.choices).every(([name, value]) => (shown.get(name) ?? value) === value));
  return viewOf(figure, source, standard?.name ?? id, choices);
}
