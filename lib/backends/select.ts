import { checkFpgaOption, optionalFpga, probeFpga, requireFpga } from '#fpga';
import { environment } from '#platform';
import { checkChoice, checkOptions } from '../common/checks.js';
import { checkArguments } from '../common/surplus.js';
import type { FpgaOptions } from './fpga/types.js';
import {
  BACKEND_CHOICES,
  BACKEND_NAMES,
  type BackendChoice,
  type BackendName,
  type Engine,
} from './engine/engine.js';
import { loadNative, loadWasm, unavailable } from './cpu/load.js';

/** @internal */
export { cardOf } from '#fpga';

export interface BackendOptions {
  /** 'auto' by default. A back end asked for by name works or throws. */
  backend?: BackendChoice | undefined;
  /** The card for 'fpga' and 'auto', in place of THUNDERING_XCLBIN. */
  fpga?: FpgaOptions | undefined;
}

export const BACKEND_OPTIONS = ['backend', 'fpga'] as const;

export interface BackendInfo {
  name: BackendName;
  available: boolean;
  /** Why it is not available. */
  reason: string | undefined;
  /** The instruction set that it runs on this CPU, such as 'avx2', if it is available. */
  kernel: string | undefined;
}

const CPU_LOADERS = { native: loadNative, wasm: loadWasm };
const CPU_NAMES = ['native', 'wasm'] as const;

/** Lists every back end, and why any cannot be used here. It does not program the card. */
export function backends(options?: Pick<BackendOptions, 'fpga'>): BackendInfo[] {
  if (arguments.length > 1) checkArguments('backends(options)', arguments, 1);
  const { fpga } = checkOptions(options, ['fpga']);
  return BACKEND_NAMES.map((name) => {
    const loaded = name === 'fpga' ? probeFpga(fpga) : CPU_LOADERS[name]();
    return typeof loaded === 'string'
      ? { name, available: false, reason: loaded, kernel: undefined }
      : { name, available: true, reason: undefined, kernel: loaded.kernel };
  });
}

function chooseBackend(backend: unknown = 'auto'): BackendChoice {
  const choice = checkChoice('backend', backend, BACKEND_CHOICES);
  if (choice !== 'auto') return choice;
  const variable = 'THUNDERING_BACKEND';
  return checkChoice(variable, environment(variable) ?? 'auto', BACKEND_CHOICES);
}

function firstToLoad(names: readonly (typeof CPU_NAMES)[number][]): Engine {
  const reasons: [BackendName, string][] = [];
  for (const name of names) {
    const loaded = CPU_LOADERS[name]();
    if (typeof loaded !== 'string') return loaded;
    reasons.push([name, loaded]);
  }
  throw unavailable(reasons);
}

export function selectEngine({
  backend,
  fpga,
}: { readonly [Name in keyof BackendOptions]?: unknown }): Engine {
  const choice = chooseBackend(backend);
  if (choice === 'fpga') return requireFpga(fpga);
  if (choice === 'auto') return optionalFpga(fpga) ?? firstToLoad(CPU_NAMES);
  checkFpgaOption(fpga);
  return firstToLoad([choice]);
}
