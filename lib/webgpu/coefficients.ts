// `Coefficients<float>` of native/core/samplers/coefficients.h, to which a test holds them.
// The highest power comes first, and a denominator's leading 1 is left out.
export const CENTRE_TOP = [0.81952673, 2.6385481, 0.98706, 0.091464974, 0.0022163638];
export const CENTRE_BOTTOM = [1.3481379, 0.34955388, 0.026285503, 0.0005577403];
export const TAIL_TOP = [1.4159217, 11.858133, 27.704268, 16.535433];
export const TAIL_BOTTOM = [6.6761646, 9.860084];
export const LOG = [0.2802764, 0.27998173, 0.40021792, 0.6666641];
