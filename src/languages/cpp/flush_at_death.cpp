// Output to a file waits in a buffer, so what was printed before a crash or a time-out would be lost.
#include <signal.h>
#include <stdio.h>
#include <iostream>
#ifdef _WIN32
#include <windows.h>
namespace {
LONG WINAPI pitcrew_flush(EXCEPTION_POINTERS* fault) {
    std::cout.flush();
    fflush(stdout);
    TerminateProcess(GetCurrentProcess(), fault ? fault->ExceptionRecord->ExceptionCode : 0x40000015);
    return EXCEPTION_CONTINUE_SEARCH;
}
// An abort would end with the status 3, like any `return 3`. This one is STATUS_FATAL_APP_EXIT.
void pitcrew_on_abort(int) { pitcrew_flush(0); }
__attribute__((constructor)) void pitcrew_watch() {
    SetUnhandledExceptionFilter(pitcrew_flush);
    signal(SIGABRT, pitcrew_on_abort);
}
}
#else
namespace {
char pitcrew_stack[1 << 16];
void pitcrew_flush(int number) {
    std::cout.flush();
    fflush(stdout);
    raise(number);
}
__attribute__((constructor)) void pitcrew_watch() {
    stack_t stack = stack_t();
    if (sigaltstack(0, &stack) == 0 && (stack.ss_flags & SS_DISABLE)) {
        stack.ss_sp = pitcrew_stack, stack.ss_size = sizeof pitcrew_stack, stack.ss_flags = 0;
        sigaltstack(&stack, 0);
    }
    const int numbers[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, SIGINT};
    for (unsigned i = 0; i < sizeof numbers / sizeof *numbers; ++i) {
        struct sigaction action;
        // A sanitizer keeps the signals that it has taken.
        if (sigaction(numbers[i], 0, &action) != 0 || action.sa_handler != SIG_DFL) continue;
        action.sa_handler = pitcrew_flush, action.sa_flags = SA_ONSTACK | SA_RESETHAND | SA_NODEFER;
        sigaction(numbers[i], &action, 0);
    }
}
}
#endif
