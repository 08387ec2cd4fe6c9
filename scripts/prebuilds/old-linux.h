// Included first by a Linux prebuild's addon and driver. A newer toolchain binds to newer symbols
// than Node 20 itself needs (glibc 2.28 and GLIBCXX_3.4.25), which would keep the prebuild off RHEL
// 8 and 9, Ubuntu 20.04 and Debian 11. This asks for their older equals.
#pragma once

#define THUNDERING_BIND(name, older) __asm__(".symver " #name "," older)
#if defined(__aarch64__)
#define THUNDERING_BIND_TO_FIRST_GLIBC(name) THUNDERING_BIND(name, #name "@GLIBC_2.17")
#else
#define THUNDERING_BIND_TO_FIRST_GLIBC(name) THUNDERING_BIND(name, #name "@GLIBC_2.2.5")
#endif

// glibc 2.34 moved these from libdl, which Node loads, under a new version.
THUNDERING_BIND_TO_FIRST_GLIBC(dlopen);
THUNDERING_BIND_TO_FIRST_GLIBC(dlsym);
THUNDERING_BIND_TO_FIRST_GLIBC(dlerror);
THUNDERING_BIND_TO_FIRST_GLIBC(dlclose);

// Timed waits then go by the system's clock, with no call to glibc 2.30's pthread_cond_clockwait.
#include <bits/c++config.h>
#undef _GLIBCXX_USE_PTHREAD_COND_CLOCKWAIT
#undef _GLIBCXX_USE_PTHREAD_MUTEX_CLOCKLOCK

// GCC 12's std::condition_variable::wait differs only in letting pthread_cancel unwind through it.
THUNDERING_BIND(_ZNSt18condition_variable4waitERSt11unique_lockISt5mutexE,
                "_ZNSt18condition_variable4waitERSt11unique_lockISt5mutexE@GLIBCXX_3.4.11");

// A std::runtime_error is copied where it would be moved.
THUNDERING_BIND(_ZNSt13runtime_errorC2EOS_, "_ZNSt13runtime_errorC2ERKS_@GLIBCXX_3.4.21");
THUNDERING_BIND(_ZNSt13runtime_erroraSEOS_, "_ZNSt13runtime_erroraSERKS_@GLIBCXX_3.4.21");

// Both throw std::bad_array_new_length.
THUNDERING_BIND(_ZSt28__throw_bad_array_new_lengthv,
                "__cxa_throw_bad_array_new_length@CXXABI_1.3.8");

// glibc 2.32's hint that atomics can be skipped. It is always false in Node.
extern "C" {
__attribute__((weak, visibility("hidden"))) char __libc_single_threaded = 0;
}
