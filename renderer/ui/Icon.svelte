<script lang="ts" module>
  const RING = 'M12 3a9 9 0 1 0 0 18a9 9 0 0 0 0-18';
  const dots = (...centres: [number, number][]) =>
    centres.map(([x, y]) => `M${x} ${y - 1}a1 1 0 1 0 0 2a1 1 0 0 0 0-2`).join('');
  const PATHS = {
    plus: 'M12 5v14M5 12h14',
    close: 'M6 6l12 12M18 6L6 18',
    check: 'M5 12.5l4.5 4.5L19 7.5',
    table: 'M4 5h16v14H4zM4 10h16M10 5v14',
    folder: 'M3 6h6l2 2.5h10V19H3z',
    open: 'M12 15V4M7.5 8.5L12 4l4.5 4.5M4 15v5h16v-5',
    save: 'M12 4v11M7.5 10.5L12 15l4.5-4.5M4 15v5h16v-5',
    play: 'M7 4.5v15l12-7.5z',
    warning: 'M12 4L2.5 20h19zM12 10v4.5M12 17.4v.1',
    info: `${RING}M12 11v5.5M12 7.6v.1`,
    clock: `${RING}M12 7v5l3 2`,
    stop: `${RING}M5.7 5.7l12.6 12.6`,
    spinner: 'M12 3a9 9 0 1 0 9 9',
    contrast: `${RING}M12 3v18M12 8h8M12 12h9M12 16h8`,
    more: 'M5 11.2v1.6M12 11.2v1.6M19 11.2v1.6',
    pencil: 'M4 20l1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5',
    trash: 'M4 7h16M9.5 7V4h5v3M6 7l1 13h10l1-13M10 11v5M14 11v5',
    undo: 'M8 5L4 9l4 4M4 9h10a5.5 5.5 0 0 1 0 11h-4',
    repeat: 'M20 5v5h-5M19.5 10A8 8 0 1 0 19 16',
    keyboard: 'M2.5 6h19v12h-19zM7 10v.1M12 10v.1M17 10v.1M8 14.5h8',
    // One for each question.
    components: 'M4 4v16h16M8 16L19 6M14.5 6H19v4.5',
    factors: 'M12 3.5a2.5 2.5 0 1 0 0 5a2.5 2.5 0 0 0 0-5M12 9v11M10 8.5L4.5 20M14 8.5L19.5 20',
    classify: `M18 3L6 21${dots([5, 5], [10, 6], [5, 11])}M14 16h2v2h-2zM19 11h2v2h-2zM19 19h2v2h-2z`,
    regress: `M3 19L21 5${dots([6, 11], [11, 19], [13, 6], [19, 13])}`,
    relate: 'M3 4h6v16H3zM15 4h6v16h-6zM9 9h6M9 15h6',
    cluster: dots([4, 5], [9, 4], [7, 9], [16, 11], [20, 8], [21, 13], [7, 18], [12, 17], [11, 21]),
    networks: `M5 6l14 1-6 12zM13 19l-9-1${dots([5, 6], [19, 7], [13, 19], [4, 18])}`,
    left: 'M14.5 6l-6 6 6 6',
    right: 'M9.5 6l6 6-6 6',
    up: 'M6 14.5l6-6 6 6',
    down: 'M6 9.5l6 6 6-6',
  };
  export type IconName = keyof typeof PATHS;
</script>

<script lang="ts">
  const { name, size = 16 }: { name: IconName; size?: number } = $props();
</script>

<svg viewBox="0 0 24 24" width={size} height={size} aria-hidden="true" class:turning={name === 'spinner'}>
  <path d={PATHS[name]} />
</svg>

<style>
  svg {
    flex: none;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  @media (prefers-reduced-motion: no-preference) {
    .turning {
      animation: turn 1s linear infinite;
    }
  }
  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
</style>
