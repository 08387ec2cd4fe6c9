import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COEFFICIENTS_PACKAGE, coefficientsPackage } from '../../scripts/fpga/coefficients.mjs';

test("the RTL's coefficients are the core's: if not, run scripts/fpga/coefficients.mjs", () => {
  expect(readFileSync(COEFFICIENTS_PACKAGE, 'utf8')).toBe(coefficientsPackage());
});
