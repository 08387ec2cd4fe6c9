// An AudioWorklet that makes Gaussian noise, and reports what a generator with no seed does there.
import { createRng, normal } from 'thundering';

const NOISE = normal(0, 0.1);

function unseeded() {
  try {
    return { backend: createRng().backend };
  } catch ({ code, message }) {
    return { code, message };
  }
}

class Noise extends globalThis.AudioWorkletProcessor {
  #channels = [0, 1].map((channel) => createRng(42).stream(channel));

  constructor() {
    super();
    this.port.postMessage(unseeded());
  }

  process(_inputs, [output]) {
    output.forEach((samples, channel) => this.#channels[channel].fill(samples, NOISE));
    return true;
  }
}

globalThis.registerProcessor('noise', Noise);
