// From whatever a user passes as a distribution to its model.
import { BY_TYPE, type Sampler } from '../backends/engine/engine.js';
import type { ArrayType } from '../common/arrays.js';
import { checkChoice, checkOptions, isRecord } from '../common/checks.js';
import { wrongType } from '../common/errors.js';
import { Brand, type Backing } from './brand.js';
import * as makers from './families/index.js';
import type { AnyFamily } from './family.js';
import { signatureOf, type AnyMaker } from './maker.js';
import { atFixedWidth } from './mixed.js';
import { Model } from './model.js';

/** By kind. */
export const MAKERS = makers as unknown as Readonly<Record<string, AnyMaker>>;

let kinds: readonly string[] | undefined;

/** Checks a copy, and makes what it is a copy of. */
function remake(copy: unknown): object {
  if (!isRecord(copy))
    throw wrongType('distribution', 'a distribution, such as normal(0, 1)', copy);
  if (copy.kind === undefined) {
    const expected =
      'a distribution, which has a kind (options come third, as in fill(out, undefined, { threads }))';
    throw wrongType('distribution', expected, copy);
  }
  const kind = checkChoice('distribution.kind', copy.kind, (kinds ??= Object.keys(MAKERS)));
  const { names, nulls } = signatureOf(MAKERS[kind]);
  const { fixedWidth } = checkOptions(
    copy,
    ['kind', ...names, 'fixedWidth'],
    `a ${kind} distribution`,
  );
  const parameters = names.map((name) => {
    const value = copy[name];
    // A default must not stand in for a field that was lost.
    if (value === undefined)
      throw wrongType(name, `given in a copy of a ${kind} distribution`, value);
    const restored = (entry: unknown): unknown => entry ?? nulls?.[name] ?? entry;
    return nulls && Array.isArray(value) ? value.map(restored) : restored(value);
  });
  const made = MAKERS[kind](...parameters);
  if (fixedWidth === undefined) return made;
  if (fixedWidth !== true)
    throw wrongType('distribution.fixedWidth', 'true, or left out', fixedWidth);
  return atFixedWidth(made, modelOf(made));
}

/** The distribution itself if one of our functions made it, or else its like. */
export function ownForm(distribution: unknown): object {
  return Brand.read(distribution) ? (distribution as object) : remake(distribution);
}

function modelFromFamily(family: AnyFamily, fields: Readonly<Record<string, number>>): Model {
  const { kind, names, width, check, range, toCore, draw, law = kind } = family;
  const parameters = names.map((name) => fields[name]);
  return new Model({
    law,
    width,
    draw,
    range: range && (() => range(...parameters)),
    forCore(to) {
      check(to, ...parameters);
      return { parameters: toCore ? toCore(to, ...parameters) : parameters };
    },
  });
}

export function modelOf(distribution: unknown): Model {
  const own = ownForm(distribution);
  const backing = Brand.read(own) as Backing;
  if (backing instanceof Model) return backing;
  const model = modelFromFamily(backing, own as Record<string, number>);
  Brand.replace(own, model);
  return model;
}

/** Checks a distribution, and that an array of `type` can hold its values. */
export function samplerFor(distribution: unknown, type: ArrayType): Sampler {
  return distribution === undefined ? BY_TYPE[type.code] : modelOf(distribution).samplerFor(type);
}
