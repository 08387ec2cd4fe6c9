// In this bundle, it takes the place of lib/distributions/families/index.ts.
export { uniform } from '../../distributions/families/uniform.js';
export { normal } from '../../distributions/families/normal.js';
export { exponential } from '../../distributions/families/exponential.js';
export { bernoulli } from '../../distributions/families/bernoulli.js';
export { categorical } from '../../distributions/families/categorical.js';
