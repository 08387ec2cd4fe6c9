// The names that Debian's libstdc++ and libgcc_s want of glibc. With them, those libraries load
// beside musl, for a runtime that needs them. The prebuild itself must use none.
void abort(void);

char __libc_single_threaded;
int __cpu_model[4];

int __cpu_indicator_init(void) { return 0; }
int __cxa_thread_atexit_impl(void) { return 0; }
// So their unwinder finds no frames, and an addon that leans on it aborts.
int _dl_find_object(void) { return -1; }
void __strftime_l(void) { abort(); }
void arc4random(void) { abort(); }
