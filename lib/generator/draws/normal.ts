// The twin of native/core/samplers/normal.h: the same operations in the same order.
import type { Cursor } from '../cursor.js';
import { CONTINUOUS, FLOAT64 } from '../../distributions/continuous.js';
import { takeWords } from './words-ahead.js';

const LOG = [
  0.16821719724225767, 0.1812346477313902, 0.2222337800147766, 0.28571417024903495,
  0.4000000005306895, 0.6666666666658508,
];
const TAIL_TOP = [
  1021017.4847960315, 30496529.219168995, 314470822.1678, 1542492674.2243805, 4060760032.5780587,
  5928721838.413499, 4533491277.001935, 1398751888.4644718,
];
const TAIL_BOTTOM = [
  1, 721867.2252208242, 20309186.64134005, 188759506.92408398, 797903513.7448967,
  1718046484.3786736, 1870608677.470234, 834076691.6239743,
];
const LARGEST_NORMAL = FLOAT64.normal;

function polynomial(x: number, coefficients: readonly number[]): number {
  let sum = coefficients[0];
  for (let i = 1; i < coefficients.length; i++) sum = sum * x + coefficients[i];
  return sum;
}

function tailNormal(q: number): number {
  let halvings = 5;
  let m = (0.5 - Math.abs(q)) * 32;
  for (; m < 0.7071067811865476; m *= 2) halvings++;
  const s = (1 - m) / (1 + m);
  const minusLog = halvings * 0.6931471805599453 + s * (polynomial(s * s, LOG) * (s * s) + 2);
  const t = Math.sqrt(minusLog) - 1.75;
  return (Math.sign(q) * polynomial(t, TAIL_TOP)) / polynomial(t, TAIL_BOTTOM);
}

/** The quantile of 1/2 + q. The common case is written out, which is twice as quick as a loop. */
function quantile(q: number): number {
  const depth = 225 / 1024 - q * q;
  if (depth < 0) return tailNormal(q);
  let top = 0.49470052959513;
  top = top * depth + 6.045603710105301;
  top = top * depth + 10.66060319592688;
  top = top * depth + 6.132574334994509;
  top = top * depth + 1.5089103292128967;
  top = top * depth + 0.17936373659644006;
  top = top * depth + 0.010726213285993077;
  top = top * depth + 0.00030886142497443266;
  top = top * depth + 3.391754812852311e-6;
  let bottom = depth + 4.9672567229624125;
  bottom = bottom * depth + 5.872648886297405;
  bottom = bottom * depth + 2.6378578647861315;
  bottom = bottom * depth + 0.5464524312410133;
  bottom = bottom * depth + 0.05720579406014123;
  bottom = bottom * depth + 0.003103090530661541;
  bottom = bottom * depth + 8.272606364029272e-5;
  bottom = bottom * depth + 8.535233096780614e-7;
  return (q * top) / bottom;
}

function standardNormal(low: number, high: number): number {
  return quantile((high ^ 0x80000000) * 2 ** -32 + ((low >>> 12) + 0.5) * 2 ** -52);
}

export function drawNormal(cursor: Cursor, mean: number, sd: number): number {
  const areNumbers = typeof mean === 'number' && typeof sd === 'number';
  if (!(areNumbers && sd >= 0 && Math.abs(mean) + LARGEST_NORMAL * sd < Infinity)) {
    CONTINUOUS.normal.model(mean, sd, 0);
  }
  const at = takeWords(cursor, 2);
  const { words } = cursor;
  // Adding 0 turns a mean of -0 into 0, as `normal` does.
  return standardNormal(words[at], words[at + 1]) * sd + (mean + 0);
}
