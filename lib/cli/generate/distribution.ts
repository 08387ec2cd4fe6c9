import * as distributions from '../../distributions/index.js';
import { MAKERS } from '../../distributions/make.js';
import { describe, messageOf } from '../../common/errors.js';
import type { Distribution } from '../../index.js';
import { UsageError } from '../command.js';
import { parseNumber } from '../values.js';

const FORMS = [
  ...Object.entries(MAKERS).map(([kind, { names }]) => `${kind}:${names.join(',')}`),
  'categorical:weight,…',
];
const FORMS_A_LINE = 3;
const FORM_LINES = FORMS.map((form, i) => (i % FORMS_A_LINE === 0 ? '\n' : '  ') + form).join('');

export const DISTRIBUTION_FLAG = {
  value: 'NAME:P,…',
  short: 'd',
  about: `Such as normal:0,1. By default, uniform over --type. One of${FORM_LINES}`,
} as const;

/** So that log-normal, lognormal and logNormal are one name. */
const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/** Parameters that have a default in the API may be left out. */
export function parseDistribution(text: string): Distribution {
  const [name, list = ''] = text.split(/:(.*)/s) as [string, string?];
  const kinds = Object.keys(distributions) as Distribution['kind'][];
  const kind = kinds.find((known) => plain(known) === plain(name));
  if (!kind)
    throw new UsageError(`unknown distribution ${describe(name)}: use one of${FORM_LINES}`);

  const parts = list === '' ? [] : list.split(',');
  const numbers = parts.map((part) => parseNumber(`a parameter of ${kind}`, part.trim()));
  const form = `--distribution ${String(FORMS.find((known) => known.startsWith(`${kind}:`)))}`;
  if (kind !== 'categorical' && numbers.length > MAKERS[kind].names.length) {
    throw new UsageError(`${form}: too many parameters in ${describe(text)}`);
  }
  try {
    if (kind === 'categorical') return distributions.categorical(numbers);
    return (distributions[kind] as (...parameters: number[]) => Distribution)(...numbers);
  } catch (error) {
    throw new UsageError(`${form}: ${messageOf(error)}`);
  }
}
