import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { crossCompile, ENTRY_POINTS, TOOLCHAINS } from '../../scripts/prebuilds/cross-compile.mjs';
import { SHIPPED } from '../../scripts/prebuilds/prebuilds.mjs';
import { exportedNames, fusedInstructions, output } from './support/binaries.js';
import { run } from './support/commands.js';
import { emptyProject, packageFolder } from './support/projects.js';

const prebuild = (target) => join(packageFolder, `prebuilds/${target}/thundering.node`);

test.each(SHIPPED)('the prebuild for %s has no fused multiply-add', async (target) => {
  expect(await fusedInstructions(prebuild(target))).toEqual([]);
});

// These have a C++ library inside them, which must not mix with the host's.
test.each(['linux-x64-musl', 'win32-x64'])(
  'that for %s has only its two exports',
  async (target) => {
    expect(await exportedNames(prebuild(target), target)).toEqual(ENTRY_POINTS);
  },
);

test('that for musl needs only musl, binds at load and is never unloaded', async () => {
  const dynamic = await output('readelf', '--dynamic', prebuild('linux-x64-musl'));
  expect(dynamic.match(/(?<=Shared library: \[)[^\]]+/g)).toEqual(['libc.so']);
  expect(dynamic).toMatch(/NOW NODELETE/);
});

test("that for Windows needs only Windows' libraries, and finds its host late", async () => {
  const imports = await output('llvm-readobj', '--coff-imports', prebuild('win32-x64'));
  expect(imports.match(/\w*Import(?= \{\s+Name)|\S+\.(dll|exe)/g).join(' ')).toBe(
    'Import KERNEL32.dll Import msvcrt.dll DelayImport node.exe',
  );
});

// MinGW hides this: with _MSC_VER, Clang's immintrin.h leaves out the types of AVX.
test.each(['avx2', 'avx512'])(
  "%s.cpp compiles with Clang's headers as Visual Studio has them",
  async (kernel) => {
    const folder = emptyProject({
      // The C++ library here must not see that macro, and xsaveintrin.h would need Windows' types.
      'visual-studio.h':
        '#include "core/simd/prelude.h"\n#define _MSC_VER 1930\n#define __XSAVEINTRIN_H\n',
    });
    const flags = [
      '-std=c++20',
      '-Xclang',
      '-fno-cxx-modules',
      '-fms-extensions',
      '-fsyntax-only',
      '-Inative',
    ];
    const files = [
      '-include',
      join(folder, 'visual-studio.h'),
      `native/core/kernels/${kernel}.cpp`,
    ];
    expect((await run(packageFolder, ['clang++', ...flags, ...files])).stderr).toBe('');
  },
);

// Nothing here can run these, so they are not shipped.
describe.each(Object.keys(TOOLCHAINS).filter((target) => !SHIPPED.includes(target)))(
  'the addon for %s compiles and links',
  (target) => {
    let addon;
    // Clang decides to fuse before it optimises. Unoptimised, zig would add a sanitizer.
    const flags = ['-O0', '-fno-sanitize=undefined'];
    beforeAll(async () => void (addon = await crossCompile(target, flags)), 1_800_000);

    test('with no fused multiply-add, and only its two exports', async () => {
      // For Windows, zig links in a strtod that fuses and an unwinder that exports itself. A
      // source build has Visual Studio's libraries instead.
      const objects = readdirSync(dirname(addon))
        .filter((name) => name.endsWith('.o'))
        .map((name) => join(dirname(addon), name));
      expect(await fusedInstructions(...objects)).toEqual([]);
      const isZigs = (name) => target === 'win32-arm64' && /^(_Unwind_|unw_|_GCC_)/.test(name);
      const names = await exportedNames(addon, target);
      expect(names.filter((name) => !isZigs(name))).toEqual(ENTRY_POINTS);
    });

    test.runIf(target.startsWith('darwin'))(
      'leaving only Node-API and libc++ to find',
      async () => {
        const symbols = await output('llvm-nm', '-m', '--undefined-only', addon);
        const open = symbols.match(/\S+(?= \(dynamically looked up\))/g);
        expect(open).toContain('_napi_get_typedarray_info');
        const provided =
          /^_(napi_|node_api_|__cxa_|__gxx_|__dynamic_cast|_Z(T[ISTV])?N?K?(St|10__cxxabiv1)|_Z(n[wa]|d[la]))/;
        expect(open.filter((name) => !provided.test(name))).toEqual([]);
      },
    );
  },
);
