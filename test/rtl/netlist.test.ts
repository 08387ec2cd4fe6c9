// The netlist whose area and paths are counted. It needs out/fpga, which the rtl suite builds.
import { expect, test } from 'vitest';
import { RESOURCES, synthesise } from '../../scripts/fpga/area.mjs';
import { mapToCells } from '../../scripts/fpga/netlist.mjs';
import { simulateNetlist } from '../../scripts/fpga/rtl-checks.mjs';
import { DEFAULT_SIZE, SIMULATED_SIZE } from '../../scripts/fpga/rtl.mjs';
import { estimateArea } from '../../scripts/fpga/u250.mjs';

const mapKernel = () => mapToCells('thundering_kernel', SIMULATED_SIZE);

test('gives the right words, normals, hits and sums', () => {
  expect(simulateNetlist('out/fpga', mapKernel())).toBeUndefined();
});

// As Yosys 0.23 does to the shift registers that it infers.
test("fails with a decorrelator's enables tied high", () => {
  const netlist = mapKernel();
  const { cells, netnames } = netlist.modules['thundering_output_unit'];
  for (const { connections } of Object.values(cells)) {
    if (netnames['u_decorrelator.y_q'].bits.includes(connections.Q?.[0])) connections.CE = ['1'];
  }
  expect(simulateNetlist('out/fpga', netlist)).toMatch(/^words: in cycle \d+, m_axi_gmem_wdata/);
});

test.each([SIMULATED_SIZE, DEFAULT_SIZE])('at %j, is close to what fpga:build expects', (size) => {
  const area = synthesise('thundering_kernel', size);
  const estimate = estimateArea({
    piUnits: size.PiUnits,
    optionUnits: size.OptionUnits,
    stream: size.Stream > 0,
  });
  for (const resource of RESOURCES) {
    expect(Math.abs(estimate[resource] / area[resource] - 1), resource).toBeLessThan(0.03);
  }
});
