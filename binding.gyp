{
  "variables": {
    # A fused multiply-add rounds once where the definition rounds twice.
    "flags": ["-std=c++20", "-O3", "-ffp-contract=off", "-fno-math-errno", "-fvisibility=hidden"],
  },
  "targets": [
    {
      "target_name": "thundering",
      "sources": ["<!@(node native/list-sources.cjs core addon fpga/driver)"],
      "include_dirs": ["native", "<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": [
        "NAPI_VERSION=8",
        "NAPI_CPP_EXCEPTIONS",
        "NODE_ADDON_API_CPP_EXCEPTIONS_ALL",
        "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS",
      ],
      "cflags!": ["-fno-exceptions", "-fno-omit-frame-pointer"],
      "cflags_cc!": ["-fno-exceptions", "-fno-rtti"],
      "cflags_cc": ["<@(flags)"],
      "xcode_settings": {
        "CLANG_CXX_LANGUAGE_STANDARD": "c++20",
        "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
        "GCC_ENABLE_CPP_RTTI": "YES",
        "MACOSX_DEPLOYMENT_TARGET": "11.0",
        "OTHER_CPLUSPLUSFLAGS": ["<@(flags)"],
        # The standard library's templates ignore -fvisibility.
        "OTHER_LDFLAGS": [
          "-Wl,-exported_symbol,_napi_register_module_v1",
          "-Wl,-exported_symbol,_node_api_module_get_api_version_v1",
        ],
      },
      # The kernels use vector types, which Visual Studio has only in its Clang toolset.
      "msbuild_toolset": "ClangCL",
      "msvs_settings": {
        "VCCLCompilerTool": {
          "ExceptionHandling": 1,
          "AdditionalOptions": ["/std:c++20", "/clang:-ffp-contract=off", "/clang:-fno-math-errno"],
        },
      },
      "conditions": [
        ["OS=='win'", {"defines": ["_HAS_EXCEPTIONS=1", "NOMINMAX"]}],
        # Node unloads an addon with the last Worker that used it, but the card's thread lives on.
        ["OS=='linux'", {"ldflags": ["-Wl,-z,nodelete"], "libraries": ["-ldl"]}],
      ],
    },
  ],
}
