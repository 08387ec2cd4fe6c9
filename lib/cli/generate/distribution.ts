import { FACTORIES, compile } from '../../distributions/every-kind.js';
import type { ListFamily } from '../../distributions/family.js';
import { familyOf } from '../../distributions/factory.js';
import { describe, messageOf } from '../../common/errors.js';
import { fixedWidth, type Distribution, type RowDistribution } from '../../index.js';
import { UsageError, type Given } from '../command.js';
import { parseNumber, splitNumbers } from '../values.js';

type AnyDistribution = Distribution | RowDistribution;

type Form = Pick<ListFamily, 'kind' | 'names' | 'lists'>;

const FAMILIES: Form[] = Object.values(FACTORIES).map(familyOf);

/** The others' parameters are numbers, and at most one list of numbers, which comes last. */
const takesMatrix = ({ lists = {} }: Form): boolean => Object.values(lists).includes('rows');

function formOf({ kind, names, lists }: Form): string {
  return `${kind}:${names.join(',')}${lists ? '…' : ''}`;
}

const FORMS = FAMILIES.filter((family) => !takesMatrix(family)).map(formOf);
const FORMS_PER_LINE = 3;
const FORM_LINES = FORMS.map((form, i) => (i % FORMS_PER_LINE === 0 ? '\n' : '  ') + form).join('');

export const DISTRIBUTION_FLAGS = {
  distribution: {
    value: 'NAME:P,…',
    short: 'd',
    about: `Such as normal:0,1. By default, uniform over --type. One of${FORM_LINES}`,
  },
  'fixed-width': {
    about:
      'Two words for each value of a distribution that rejects, such as\ngamma, so that it suits --streams, --skip and --threads. Its\nvalues differ',
  },
} as const;

/** So that log-normal, lognormal and logNormal are one name. */
const plain = (name: string): string => name.trim().toLowerCase().replace(/[-_]/g, '');

/** A truncated normal's ends may be infinite. */
function parseParameter(kind: string, text: string): number {
  if (!/^[+-]?inf(inity)?$/i.test(text)) return parseNumber(`a parameter of ${kind}`, text);
  return text.startsWith('-') ? -Infinity : Infinity;
}

/** 1.000 is a thousand in much of the world, so it is refused where only a whole number fits. */
function checkNoThousandsPoint(
  parts: string[],
  parameters: unknown[],
  make: (parameters: unknown[]) => unknown,
): void {
  const takes = (index: number, value: number): boolean => {
    try {
      make(parameters.map((old, i) => (i === index ? value : old)));
      return true;
    } catch {
      return false;
    }
  };
  for (const [i, value] of parameters.entries()) {
    if (typeof value !== 'number' || !/^\D?[1-9]\d{0,2}\.000$/.test(parts[i])) continue;
    if (takes(i, value + 1e-6) || takes(i, value - 1e-6)) continue;
    throw new Error(`${parts[i]} could mean ${value} or ${1000 * value}: write one of those`);
  }
}

/** Parameters that have a default in the API may be left out. */
function parseDistribution(text: string): AnyDistribution {
  const [name, list = ''] = text.split(/:(.*)/s) as [string, string?];
  const family = FAMILIES.find(({ kind }) => plain(kind) === plain(name));
  if (!family)
    throw new UsageError(`unknown distribution ${describe(name)}: use one of${FORM_LINES}`);

  const { kind, names, lists } = family;
  if (takesMatrix(family)) {
    throw new UsageError(`--distribution cannot give ${kind} its matrix: call it from JavaScript`);
  }
  const form = `--distribution ${formOf(family)}`;
  const parts = splitNumbers(form, list);
  const numbers = parts.map((part) => parseParameter(kind, part));
  if (!lists && numbers.length > names.length) {
    throw new UsageError(`${form}: too many parameters in ${describe(text)}`);
  }
  const last = names.length - 1;
  const parameters = lists
    ? [...names.slice(0, last).map((_, i) => numbers[i]), numbers.slice(last)]
    : numbers;
  const make = (values: unknown[]): AnyDistribution =>
    FACTORIES[kind](...values) as AnyDistribution;
  try {
    const distribution = make(parameters);
    checkNoThousandsPoint(parts, parameters, make);
    return distribution;
  } catch (error) {
    throw new UsageError(`${form}: ${messageOf(error)}`);
  }
}

/** Undefined for values that are uniform over their type, and so fixed-width already. */
export function distributionOf(
  given: Given<typeof DISTRIBUTION_FLAGS>,
): AnyDistribution | undefined {
  if (given.distribution === undefined) return undefined;
  const distribution = parseDistribution(given.distribution);
  return given['fixed-width'] ? fixedWidth(distribution) : distribution;
}

/** Undefined unless it is multivariate. */
export function coordinatesOf(distribution: AnyDistribution | undefined): number | undefined {
  return distribution && compile(distribution).dimension;
}

/** A bank would refuse these too, but in the words of the API. */
export function checkSuitsStreams(distribution: AnyDistribution): void {
  const { kind } = distribution;
  const { width, dimension } = compile(distribution);
  if (dimension !== undefined) {
    throw new UsageError(`${kind} is multivariate, so it needs one stream, not --streams`);
  }
  if (width === 'byRejection') {
    throw new UsageError(
      `${kind} takes a varying number of words, but --streams stay in step: add --fixed-width`,
    );
  }
}
