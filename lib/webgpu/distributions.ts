// From a distribution to a fill kernel and its parameters. lib/distributions does the checks.
import { ARRAY_TYPES } from '../common/arrays.js';
import { checkChoice, isList, isRecord } from '../common/checks.js';
import { wrongType } from '../common/errors.js';
import { halves } from '../common/jump.js';
import { indexBitsFor } from '../distributions/algorithms/alias-table.js';
import { compiledOf } from '../distributions/brand.js';
import { samplerOf } from '../distributions/compiled.js';
import type { Distribution } from '../distributions/distribution.js';
import { bernoulli } from '../distributions/families/bernoulli.js';
import { categorical } from '../distributions/families/categorical.js';
import { exponential } from '../distributions/families/exponential.js';
import { normal } from '../distributions/families/normal.js';
import { uniform } from '../distributions/families/uniform.js';
import { toBranded, type Factories } from '../distributions/from-copy.js';
import { FILL_KERNELS, type Kernel } from './kernels.js';

export const BUFFER_TYPES = ['uint32', 'int32', 'float32'] as const;

const FACTORIES = { uniform, normal, exponential, bernoulli, categorical };
const KINDS = Object.keys(FACTORIES) as (keyof typeof FACTORIES)[];

export interface GpuSampler {
  readonly kernel: Kernel;
  /** Up to four words. */
  readonly parameters?: readonly number[];
  readonly table?: Uint32Array | undefined;
}

const bitsOf = (floats: readonly number[]): number[] => [
  ...new Uint32Array(Float32Array.from(floats).buffer),
];

function checkKind(distribution: unknown): (typeof KINDS)[number] {
  if (!isRecord(distribution)) {
    throw wrongType('distribution', 'a distribution, such as normal(0, 1)', distribution);
  }
  const { kind: law, fixedWidth } = distribution;
  const given = fixedWidth && typeof law === 'string' ? `fixedWidth(${law})` : law;
  const kind = checkChoice('on WebGPU, distribution.kind', given, KINDS);
  for (const [name, value] of Object.entries(distribution)) {
    if (name !== 'weights' && isList(value)) {
      throw wrongType(`on WebGPU, ${kind}'s ${name}`, 'one number', value);
    }
  }
  return kind;
}

export function gpuSamplerFor(
  distribution: unknown,
  type: (typeof BUFFER_TYPES)[number],
): GpuSampler {
  const isFloat = type === 'float32';
  if (distribution === undefined) return { kernel: FILL_KERNELS[isFloat ? 'units' : 'words'] };
  const kind = checkKind(distribution);
  const kernel = FILL_KERNELS[kind];
  const branded = toBranded(FACTORIES as unknown as Factories, distribution);
  const { parameters, table } = samplerOf(compiledOf(branded), ARRAY_TYPES[type]);
  switch (kind) {
    case 'uniform':
    case 'normal':
      return { kernel, parameters: bitsOf(parameters) };
    case 'exponential':
      return { kernel, parameters: bitsOf([1 / parameters[0]]) };
    case 'bernoulli': {
      const limit = BigInt(Math.ceil(parameters[0] * 2 ** 53));
      return { kernel, parameters: [...halves(limit), 0, Number(isFloat)] };
    }
    case 'categorical': {
      const shift = 32 - indexBitsFor((branded as Distribution<'categorical'>).weights.length);
      return { kernel, parameters: [shift, 0, 0, Number(isFloat)], table };
    }
  }
}
