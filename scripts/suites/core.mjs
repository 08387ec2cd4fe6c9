import { cmakeBuild } from '../build/cmake.mjs';
import { finish, start } from '../support/run.mjs';

const IS_X64 = process.arch === 'x64';

/** CMake's settings, by folder of out/. */
const BUILDS = {
  core: {},
  'core-asan': { THUNDERING_SANITIZE: 'address,undefined' },
  'core-tsan': { THUNDERING_SANITIZE: 'thread' },
  ...(IS_X64 && {
    'core-arm64': {
      CMAKE_SYSTEM_NAME: 'Linux',
      CMAKE_SYSTEM_PROCESSOR: 'aarch64',
      CMAKE_CXX_COMPILER: 'aarch64-linux-gnu-g++',
    },
  }),
};

/** @param {keyof typeof BUILDS} name */
const testOf = (name) => `out/${name}/test/core/core_test`;

/**
 * @param {string} kernel The one that the emulated CPU must get.
 * @param {string} qemu
 * @param {string[]} args
 */
const emulate = (kernel, qemu, args) =>
  start(qemu, [...args, '--test-suite-exclude=threads'], {
    ...process.env,
    EXPECTED_KERNEL: kernel,
  });

/** @type {import('../support/suite.js').Suite} */
export default {
  about: 'the C++ core: each kernel against the scalar reference, under sanitizers and qemu',
  debianPackages: [
    'cmake',
    'doctest-dev',
    'qemu-user',
    ...(IS_X64 ? ['g++-aarch64-linux-gnu'] : []),
  ],
  build() {
    for (const [name, defines] of Object.entries(BUILDS)) {
      cmakeBuild(name, { defines, targets: ['core_test'] });
    }
  },
  run() {
    const started = [
      start(testOf('core'), []),
      start(testOf('core-asan'), []),
      // With its address space randomised, GCC 12's ThreadSanitizer cannot start on newer kernels.
      start('setarch', ['--addr-no-randomize', testOf('core-tsan'), '--test-suite=threads']),
    ];
    if (IS_X64) {
      started.push(
        emulate('sse2', 'qemu-x86_64', ['-cpu', 'Nehalem', testOf('core')]),
        emulate('neon', 'qemu-aarch64', ['-L', '/usr/aarch64-linux-gnu', testOf('core-arm64')]),
      );
    }
    return finish(started);
  },
};
