import type { OptionTerms } from '../backends/engine/sums.js';
import { priceEuropeanOption } from '../montecarlo/option.js';
import { OPTION_TYPES } from '../montecarlo/terms.js';
import { comparison, grouped, runStudy, STUDY_FLAGS } from './case-study.js';
import { defineCommand, UsageError, type Given } from './command.js';
import { parseChoice, parseCount, parseNumber, parseRate, parseSmallNumber } from './values.js';

const DEFAULT_PATHS = '1e7';

const TERM_FLAGS = {
  spot: { value: 'PRICE', about: "The asset's price today" },
  strike: { value: 'PRICE', about: 'The price at which the option buys or sells it' },
  rate: { value: 'X', about: 'The risk-free rate a year, continuously compounded: 0.05 or 5%' },
  volatility: { value: 'X', about: 'The volatility a year: 0.2 or 20%' },
  maturity: { value: 'YEARS', about: 'The time to maturity' },
} as const;

type TermName = keyof typeof TERM_FLAGS;

function termsOf(given: Given<typeof TERM_FLAGS> & { type?: string }): OptionTerms {
  const names = Object.keys(TERM_FLAGS) as TermName[];
  const missing = names.filter((name) => given[name] === undefined).map((name) => `--${name}`);
  if (missing.length > 0) throw new UsageError(`the option needs ${missing.join(', ')}`);
  const term = (name: TermName, parse = parseNumber): number =>
    parse(`--${name}`, given[name] ?? '');
  return {
    type: parseChoice('--type', given.type ?? 'call', OPTION_TYPES),
    spot: term('spot'),
    strike: term('strike'),
    rate: term('rate', parseRate),
    volatility: term('volatility', parseRate),
    maturity: term('maturity', parseSmallNumber),
  };
}

export const command = defineCommand({
  about:
    'Prices a European option in the Black–Scholes model by Monte Carlo, beside the closed form.\n' +
    'It needs --spot, --strike, --rate, --volatility and --maturity.',
  flags: {
    type: { value: 'TYPE', about: 'call (the default) or put' },
    ...TERM_FLAGS,
    paths: { value: 'N', short: 'n', about: `The paths to draw, ${DEFAULT_PATHS} by default` },
    ...STUDY_FLAGS,
  },
  examples: [
    '--spot 100 --strike 105 --rate 0.05 --volatility 0.2 --maturity 1',
    '--type put --spot 42 --strike 40 --rate 0.1 --volatility 0.2 --maturity 0.5 -n 1e9 --json',
  ],
  run(given) {
    const paths = parseCount('--paths', given.paths ?? DEFAULT_PATHS, 1);
    const terms = termsOf(given);
    return runStudy(given, {
      count: paths,
      unit: 'paths',
      run: (options) => priceEuropeanOption({ ...options, ...terms, paths }),
      fields: ({ type, price, standardError, closedForm, arithmetic }) => [
        ...comparison([`${type} price`, price], standardError, ['closed form', closedForm]),
        ['paths', `${grouped(paths)}, in ${arithmetic} arithmetic`],
      ],
    });
  },
});
