// The Vitis flow, with stand-ins for Vivado and v++. The real tools have never run it.
import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { rtlSources } from '../../scripts/fpga/rtl.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const read = (...path) => fs.readFileSync(join(...path), 'utf8');
const tclsh = execFileSync('sh', ['-c', 'command -v tclsh'], { encoding: 'utf8' }).trim();

const elements = (xml, tag) =>
  [...xml.matchAll(new RegExp(`<${tag} [^>]*>`, 'g'))].map(([element]) =>
    Object.fromEntries([...element.matchAll(/(\w+)="([^"]*)"/g)].map((match) => match.slice(1))),
  );
const kernelXml = read(root, 'native/fpga/vitis/kernel.xml');
const [kernel] = elements(kernelXml, 'kernel');
const args = elements(kernelXml, 'arg');

let home;
beforeEach(() => {
  home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'thundering vitis ')));
  fs.mkdirSync(join(home, 'bin'));
});
afterEach(() => fs.rmSync(home, { recursive: true }));

function install(tool, script) {
  fs.writeFileSync(join(home, 'bin', tool), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
}

const LINKER = `[ "$1" = -version ] && exit
printf '%s\\n' "$@" > v++.args
while [ "$1" != --output ]; do shift; done
printf linked > "$2"`;

function installVitis(linker = LINKER) {
  install('vivado', `exec '${tclsh}' '${join(root, 'test/rtl/mock_vivado.tcl')}' "$@"`);
  install('v++', linker);
  install('emconfigutil', '[ "$1" = -version ] || printf "%s" "$*" > emconfig.json');
}

// The PATH holds only the stand-ins, so a real Vitis is never started.
function build(...options) {
  const command = [join(root, 'scripts/fpga-build.mjs'), '--output', 'card.xclbin', ...options];
  const env = { PATH: join(home, 'bin'), INIT_CWD: home };
  const result = spawnSync(process.execPath, command, { env, encoding: 'utf8' });
  const work = fs.readdirSync(home).find((name) => name.startsWith('card.xclbin.'));
  return { ...result, work: work && join(home, work) };
}

function packaged(...options) {
  installVitis();
  const { status, stdout, stderr, work } = build(...options);
  expect(status, stderr).toBe(0);
  const calls = read(work, 'vivado.calls')
    .split('\n')
    .map((line) => line.split('\t'));
  const callsOf = (command) => calls.filter(([name]) => name === command).map((c) => c.slice(1));
  const links = read(work, 'link.cfg').split('[connectivity]\n')[1].trim().split('\n');
  return { work, stdout, stderr, calls, callsOf, links };
}

describe('npm run fpga:build', () => {
  test.each([
    [['--pi-units', '20', '--option-units', '3'], 20, 3, 0],
    [['--pi-units', '0', '--option-units', '2', '--stream'], 0, 2, 16],
    [['--pi-units', '2', '--option-units', '0', '--stream', '--no-stream'], 2, 0, 0],
  ])('with %j, gives Vivado sources that elaborate to those units', (options, ...counts) => {
    const { work, callsOf } = packaged(...options);
    const netlist = join(work, 'netlist.xml');
    const flags = ['--xml-only', '--xml-output', netlist, '--top-module', kernel.name];
    execFileSync('verilator', [...flags, ...callsOf('source').flat()], { cwd: work });
    const cells = elements(read(netlist), 'cell');
    const count = (module) => cells.filter((cell) => cell.submodname.startsWith(module)).length;
    expect(['pi', 'option', 'normal'].map((kind) => count(`thundering_${kind}_unit`))).toEqual(
      counts,
    );
  });

  test('describes the IP as kernel.xml does', () => {
    const { calls, callsOf } = packaged();
    const [vendor, library, top] = kernel.vlnv.split(':');
    expect(callsOf('ipx::package_project')[0].join(' ')).toContain(
      `-vendor ${vendor} -library ${library}`,
    );
    const properties = callsOf('set_property');
    expect(properties).toContainEqual(['top', top, 'sources_1']);
    expect(properties).toContainEqual(['sdx_kernel', 'true', 'core']);
    for (const { name, offset, size } of args) {
      expect(properties).toContainEqual(['address_offset', offset, name]);
      expect(properties).toContainEqual(['size', String(8 * Number(size)), name]);
    }
    expect(properties.filter(([, value]) => value === 'm_axi_gmem').map((call) => call[2])).toEqual(
      ['input', 'output', 'status'].map((name) => `${name}_buffer.ASSOCIATED_BUSIF`),
    );
    expect(callsOf('ipx::associate_bus_interfaces').map((call) => call.join(' '))).toEqual([
      '-busif s_axi_control -clock ap_clk core',
      '-busif m_axi_gmem -clock ap_clk core',
    ]);
    const order = calls.map(([name]) => name);
    expect(order.lastIndexOf('set_property')).toBeLessThan(order.indexOf('ipx::save_core'));
    expect(read(callsOf('package_xo')[0].at(-1))).toBe(kernelXml);
  });

  test('links for the U250 at 300 MHz', () => {
    const { work, links, stdout, stderr } = packaged();
    expect(read(work, 'v++.args').trim().split('\n').join(' ')).toBe(
      '--link --target hw --platform xilinx_u250_gen3x16_xdma_4_1_202210_1 --config link.cfg ' +
        '--kernel_frequency 0:300 --output thundering.xclbin thundering_kernel.xo',
    );
    const unit = `${kernel.name}_1`;
    expect(links).toEqual([
      `nk=${kernel.name}:1`,
      `sp=${unit}.${args.at(-1).port}:DDR[0]`,
      `slr=${unit}:SLR0`,
    ]);
    expect(read(work, 'link.cfg')).toMatch(/^\[vivado\]\n(prop=.*\n)*prop=.*ROUTE.*=Explore$/m);
    expect(read(home, 'card.xclbin')).toBe('linked');
    expect(stdout).toBe(`export THUNDERING_XCLBIN='${join(home, 'card.xclbin')}'\n`);
    expect(stderr).toContain('does not state');
  });

  test('gives each die a compute unit of the size asked, and its own bank', () => {
    const { work, links } = packaged('--dies', '4', '--pi-units', '512');
    const units = [1, 2, 3, 4].map((number) => `thundering_kernel_${number}`);
    expect(links).toEqual([
      'nk=thundering_kernel:4',
      ...units.map((unit, die) => `sp=${unit}.m_axi_gmem:DDR[${die}]`),
      ...units.map((unit, die) => `slr=${unit}:SLR${die}`),
    ]);
    expect(read(work, 'thundering_kernel.v')).toMatch(/PiUnits = 512,.*\n.*OptionUnits = 64,\n/);
  });

  test.each([
    ['--pi-units', '1600'],
    ['--platform', 'another_card'],
  ])('with %s %s, lets one compute unit spread over the dies', (...options) => {
    expect(packaged(...options).links.map((line) => line.split('=')[0])).toEqual(['nk', 'sp']);
  });

  test.each([
    [['--dies', '4', '--pi-units', '512'], /Warning: .* 11\d% of the LUTs/],
    [['--dies', '4', '--pi-units', '450', '--option-units', '0'], /Warning: .* 81% of the LUTs/],
    [['--dies', '4', '--pi-units', '410', '--option-units', '0'], /^(?!.*Warning)/s],
    [['--pi-units', '4096'], /Warning: .* of the LUTs, against the room on the whole chip/],
    [['--dies', '2', '--pi-units', '0', '--option-units', '150'], /Warning: .* of the block RAMs/],
    [['--dies', '4'], /^(?!.*Warning)/s],
    [['--dies', '2', '--stream'], /Warning: .* 1\d\d% of the/],
    [['--dies', '2', '--stream', '--pi-units', '64', '--option-units', '16'], /^(?!.*Warning)/s],
  ])('with %j, warns only if a compute unit would be crowded', (options, message) => {
    expect(packaged(...options).stderr).toMatch(message);
  });

  test.each([
    ['300', 300, /logs\nThe kernel's clock is 300 MHz\.\n$/],
    ['333', 333, /logs\nThe kernel's clock is 330 MHz, since XRT rounds 333 down/],
    ['355', 304, /Warning: Vitis lowered .* from 355 to 304 MHz\.\nThe kernel's clock is 300 MHz,/],
  ])('asked for %s MHz and given %i, reports the clock on the card', (mhz, given, message) => {
    const inFpga = (path) => `'${join(root, 'native/fpga', path)}'`;
    installVitis(`[ "$1" = -version ] && exit
'${process.execPath}' ${inFpga('sim/write-xclbin.mjs')} ${inFpga('vitis/kernel.xml')} thundering.xclbin --mhz ${given}`);
    expect(build('--mhz', mhz).stderr).toMatch(message);
  });

  test("sets up Vitis's emulator", () => {
    const { work, stdout } = packaged('--target', 'hw_emu', '--platform', 'card');
    const script = `${stdout}echo "$XCL_EMULATION_MODE"; cat "$EMCONFIG_PATH/emconfig.json"`;
    expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' })).toBe(
      'hw_emu\n--platform card',
    );
    expect(stdout).toContain(work);
  });

  test('passes on the target, the platform and the clock', () => {
    const { work } = packaged('--target', 'hw_emu', '--platform', 'my.xpfm', '--mhz', '250');
    expect(read(work, 'v++.args')).toContain(`hw_emu\n--platform\n${join(home, 'my.xpfm')}\n`);
    expect(read(work, 'v++.args')).toContain('--kernel_frequency\n0:250\n');
  });

  test('gives v++ all that follows --, with the path of a --config file made whole', () => {
    // Its name looks like a `clock.*` option, but is none.
    fs.writeFileSync(join(home, 'clock.cfg'), '');
    const { work } = packaged('--', '--save-temps', '--config=clock.cfg', '--dies', 'a b');
    expect(read(work, 'v++.args').trim().split('\n').slice(-6)).toEqual([
      ...['--save-temps', '--config', join(home, 'clock.cfg'), '--dies', 'a b'],
      'thundering_kernel.xo',
    ]);
  });

  test.each(['freqhz=250000000', '[clock]\r\ndefaultFreqHz=250000000', ' kernel_frequency = 250'])(
    'refuses a --config file that sets the clock with %j',
    (line) => {
      installVitis();
      fs.writeFileSync(join(home, 'my.cfg'), `# No freqhz here.\n${line}\n`);
      const { status, stderr, work } = build('--', '--config', 'my.cfg');
      expect([status, work]).toEqual([1, undefined]);
      expect(stderr).toMatch(/^Give --mhz in place of \S+ in .*my\.cfg/);
    },
  );

  test('says what is missing where there is no Vitis', () => {
    const { status, stderr, work } = build();
    expect([status, work]).toEqual([1, undefined]);
    expect(stderr).toMatch(/^Cannot find vivado or v\+\+ on the PATH.*settings64\.sh/);
  });

  test.each([
    ['exit 3', /v\+\+ .* failed \(exit code 3\)/],
    ['exit 0', /v\+\+ did not write thundering\.xclbin/],
  ])('keeps the old xclbin when the linker does `%s`', (linker, message) => {
    installVitis(linker);
    fs.writeFileSync(join(home, 'card.xclbin'), 'old');
    const { status, stderr } = build();
    expect([status, read(home, 'card.xclbin')]).toEqual([1, 'old']);
    expect(stderr).toMatch(message);
  });

  test.each([
    ['--pi-units=4097', /--pi-units must be a whole number from 0 to 4096, not "4097"/],
    ['--dies=5', /--dies must be a whole number from 1 to 4/],
    ['--dies=0', /--dies must be a whole number from 1 to 4/],
    ['--option-units=-1', /--option-units must be a whole number/],
    ['--mhz=3e8', /--mhz must be a whole number/],
    ['--target=sw_emu', /--target must be hw or hw_emu/],
    ['--output=bin', /is a folder/],
    ['--units=4', /Unknown option '--units'/],
    ['-- -o other.xclbin', /Give --output before the options for v\+\+/],
    ['-- --kernel_frequency=250', /Give --mhz before/],
    ['-- --freqhz 250000000:thundering_kernel_1', /Give --mhz before .* in place of --freqhz/],
    ['-- --clock.defaultFreqHz=250000000', /Give --mhz before/],
    ['-- --clock.id 1:thundering_kernel_1', /Give --mhz before/],
    ['-- --config missing.cfg', /There is no --config file .*missing.cfg/],
    ['--estimate --platform=another_card', /--estimate knows only the U250/],
  ])('refuses %s before it starts', (option, message) => {
    installVitis();
    const { status, stderr, work } = build(...option.split(' '));
    expect([status, work]).toEqual([1, undefined]);
    expect(stderr).toMatch(message);
  });
});

describe('npm run fpga:build -- --estimate', () => {
  // Laid out as Vivado does, with figures of our own. Older releases have no Prohibited column.
  const utilization = (luts, prohibited = '          0 |') => `
| CLB LUTs*                  | ${luts} |     0 |${prohibited}   1728000 |  6.94 |
|   LUT as Logic             | 110000 |     0 |${prohibited}   1728000 |  6.37 |
| CLB Registers              | 210000 |     0 |${prohibited}   3456000 |  6.08 |
| Block RAM Tile    | 135.5 |     0 |${prohibited}      2688 |  5.04 |
|   RAMB36/FIFO*    |   135 |     0 |${prohibited}      2688 |  5.02 |
| DSPs           |  775 |     0 |${prohibited}     12288 |  6.31 |
`;
  const timing = (slack) => `
    WNS(ns)      TNS(ns)  TNS Failing Endpoints  TNS Total Endpoints      WHS(ns)      THS(ns)
    -------      -------  ---------------------  -------------------      -------      -------
     ${slack}        0.000                      0               400000       -0.050       -9.000
`;

  function estimate({ area = utilization(120000), slack = '0.833' }, ...options) {
    installVitis();
    fs.rmSync(join(home, 'bin/v++'));
    fs.writeFileSync(join(home, 'utilization.rpt'), area);
    fs.writeFileSync(join(home, 'timing.rpt'), timing(slack));
    return build('--estimate', ...options);
  }

  test('synthesises every source at the size and clock asked, with no v++ and no xclbin', () => {
    const { status, stderr, work } = estimate({}, '--pi-units', '20', '--mhz', '355');
    expect(status, stderr).toBe(0);
    const calls = read(work, 'vivado.calls').replaceAll('\t', ' ');
    expect(calls.match(/(?<=^source ).*/gm)).toEqual(rtlSources().map((path) => join(root, path)));
    expect(calls.match(/^read_verilog -sv .*\.sv\}?$/gm)).toHaveLength(rtlSources().length - 1);
    expect(calls).toContain(
      'read_xdc -mode out_of_context clock.xdc\n' +
        `synth_design -mode out_of_context -top ${kernel.name} -part xcu250-figd2104-2L-e ` +
        '-generic PiUnits=20 -generic OptionUnits=64 -generic Stream=0\n',
    );
    expect(read(work, 'clock.xdc')).toBe(
      'create_clock -name ap_clk -period 2.817 [get_ports ap_clk]\n',
    );
    expect(fs.existsSync(join(home, 'card.xclbin'))).toBe(false);
  });

  test.each([undefined, ''])('reports slack, and area against the smallest die (%#)', (column) => {
    const { status, stdout } = estimate({ area: utilization(120000, column) }, '--dies', '4');
    expect(status).toBe(0);
    expect(stdout).toMatch(/SLR1[^]*\| LUTs \| 120,000 \| [\d,]+ \| 175,000 \| 69% \|/);
    expect(stdout).toMatch(/registers \| 210,000 [^]*DSPs \| 775 [^]*block RAMs \| 135.5 /);
    expect(stdout).toContain('slack at 300 MHz is 0.833 ns, which would allow 399 MHz');
  });

  test.each([
    [{ slack: '-0.667' }, /misses its clock/],
    [{ area: utilization(132000) }, /over 75% of the LUTs/],
    [{ slack: 'NA' }, /Cannot find the worst slack in .*timing.rpt/],
    [{ area: '' }, /Cannot find CLB LUTs in .*utilization.rpt/],
  ])('fails on a doubtful or unreadable report (%#)', (reports, message) => {
    const { status, stderr } = estimate(reports, '--dies', '4');
    expect(status).toBe(1);
    expect(stderr).toMatch(message);
  });
});

test('kernel.xml puts the arguments where the contract does', () => {
  const contract = read(root, 'native/fpga/contract/kernel_contract.h');
  const names = [...contract.matchAll(/^ {2}k(\w+)Argument,/gm)].map(([, name]) => name);
  const offsetOf = (name) => contract.match(new RegExp(`k${name}Register = (\\w+)`))[1];
  expect(args.map(({ id, offset }) => [Number(id), offset])).toEqual(
    names.map((name, id) => [id, offsetOf(name)]),
  );
  expect(contract).toContain(`kName[] = "${kernel.name}"`);
});
