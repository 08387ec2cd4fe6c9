import { MAKERS } from '../../distributions/lookup.js';
import type { Signature } from '../../distributions/family.js';
import { signatureOf } from '../../distributions/maker.js';
import { describe, messageOf } from '../../common/errors.js';
import type { Distribution } from '../../index.js';
import { UsageError } from '../command.js';
import { parseNumber } from '../values.js';

/** Those whose parameters are numbers, and at most one list of numbers, which comes last. */
const SIGNATURES = Object.values(MAKERS)
  .map(signatureOf)
  .filter(({ lists = {} }) => !Object.values(lists).includes('rows'));

function formOf({ kind, names, lists }: Signature): string {
  return `${kind}:${names.join(',')}${lists ? '…' : ''}`;
}

const FORMS = SIGNATURES.map(formOf);
const FORMS_A_LINE = 3;
const FORM_LINES = FORMS.map((form, i) => (i % FORMS_A_LINE === 0 ? '\n' : '  ') + form).join('');

export const DISTRIBUTION_FLAG = {
  value: 'NAME:P,…',
  short: 'd',
  about: `Such as normal:0,1. By default, uniform over --type. One of${FORM_LINES}`,
} as const;

/** So that log-normal, lognormal and logNormal are one name. */
const plain = (name: string): string => name.trim().toLowerCase().replace(/[-_]/g, '');

/** Parameters that have a default in the API may be left out. */
export function parseDistribution(text: string): Distribution {
  const [name, list = ''] = text.split(/:(.*)/s) as [string, string?];
  const signature = SIGNATURES.find(({ kind }) => plain(kind) === plain(name));
  if (!signature)
    throw new UsageError(`unknown distribution ${describe(name)}: use one of${FORM_LINES}`);

  const { kind, names, lists } = signature;
  const parts = list.trim() === '' ? [] : list.split(',');
  const numbers = parts.map((part) => parseNumber(`a parameter of ${kind}`, part.trim()));
  const form = `--distribution ${formOf(signature)}`;
  if (!lists && numbers.length > names.length) {
    throw new UsageError(`${form}: too many parameters in ${describe(text)}`);
  }
  const last = names.length - 1;
  const parameters = lists
    ? [...names.slice(0, last).map((_, i) => numbers[i]), numbers.slice(last)]
    : numbers;
  try {
    return MAKERS[kind](...parameters) as Distribution;
  } catch (error) {
    throw new UsageError(`${form}: ${messageOf(error)}`);
  }
}
