// Chart.js with the parts that the figures use. The window and the exports both take it from here.
import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
} from 'chart.js';
import { FONT_FAMILY } from './theme.ts';

Chart.register(BarController, ScatterController, BarElement, LineElement, PointElement);
Chart.register(CategoryScale, LinearScale, LogarithmicScale, Filler, Legend, Tooltip);
Chart.defaults.font.family = FONT_FAMILY;

export { Chart };
