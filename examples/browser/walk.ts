import { element, grouped, nextFrame, show, withMinus } from './page.js';
import { linearAxis, Plot, type Point } from './plot.js';
import { PARTICLES, pathOnCpu, STEPS_PER_FRAME, walkOnGpu } from './walkers.js';

const STEPS = 1000;
const [ACROSS, UP] = [linearAxis(-250, 3600, 7), linearAxis(-1400, 1400, 5)];

const plot = new Plot('walk');
const chooser = element('particle', HTMLInputElement);
chooser.max = String(PARTICLES - 1);

/** The GPU's latest frame. */
let frame: { seed: string; steps: number; xs: Float64Array; ys: Float64Array } | undefined;
/** Undefined while the field holds no particle's number. */
let chosen: number | undefined = chooser.valueAsNumber;

const placeText = (place: Point): string => place.map((at) => withMinus(String(at))).join(', ');

function draw(): void {
  if (!frame) return;
  const { seed, steps, xs, ys } = frame;
  const replay =
    chosen === undefined
      ? undefined
      : { onGpu: [xs[chosen], ys[chosen]] as const, path: pathOnCpu(seed, chosen, steps) };
  plot.draw(ACROSS, UP, steps === STEPS, () => {
    plot.dots(xs, ys, PARTICLES);
    if (!replay) return;
    plot.line(replay.path, 'truth', 1.5);
    plot.ring(replay.onGpu, 'ink');
  });
  show({
    steps: grouped(steps),
    'on-gpu': replay ? placeText(replay.onGpu) : '',
    'on-cpu': replay ? placeText(replay.path[steps]) : '',
  });
}

function choose(): void {
  chosen = chooser.validity.valid ? chooser.valueAsNumber : undefined;
  const range = `A particle's stream is a whole number from 0 to ${PARTICLES - 1}.`;
  show({ 'no-particle': chosen === undefined ? range : '' });
  draw();
}

chooser.addEventListener('input', choose);

element('walk', HTMLCanvasElement).addEventListener('click', ({ offsetX, offsetY }) => {
  if (!frame) return;
  chooser.valueAsNumber = plot.nearest(frame.xs, frame.ys, [offsetX, offsetY]);
  choose();
});

async function openDevice(): Promise<GPUDevice | undefined> {
  const adapter = 'gpu' in navigator ? await navigator.gpu.requestAdapter() : null;
  return adapter?.requestDevice();
}

let opening: Promise<GPUDevice | undefined> | undefined;

function showAbsence(reason: string): void {
  element('walk-card', HTMLElement).classList.toggle('absent', reason !== '');
  show({ 'no-walk': reason });
}

export async function runWalk(seed: string, signal: AbortSignal): Promise<void> {
  try {
    const device = await (opening ??= openDevice());
    showAbsence(device ? '' : 'This browser has no WebGPU, or no adapter for it.');
    if (!device) return;
    let steps = 0;
    for await (const places of walkOnGpu(device, seed)) {
      await nextFrame(signal);
      const [xs, ys] = [0, 1].map((axis) =>
        new Float64Array(PARTICLES).map((_, particle) => places[2 * particle + axis]),
      );
      frame = { seed, steps: (steps += STEPS_PER_FRAME), xs, ys };
      draw();
      if (steps === STEPS) return;
    }
  } catch (error) {
    signal.throwIfAborted();
    // The other panels go on, and the next run asks for a new device.
    opening = undefined;
    showAbsence(`The walk stopped. ${String(error)}`);
  }
}
