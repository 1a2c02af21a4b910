// The program's side of platform/process/forking.rs. Only glibc gives a constructor the arguments.
#include <stdio.h>
#if defined(__GLIBC__)
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <iostream>
namespace {
// It comes before the solution's own globals are made, so that each copy makes them anew.
__attribute__((constructor(101))) void pitcrew_fork_on_request(int count, char** arguments) {
    const char* offer = getenv("PITCREW_FORKS");
    int line, parent;
    if (!offer || sscanf(offer, "%d %d", &line, &parent) != 2 || parent != getppid()) return;
    static std::ios_base::Init streams;
    static char argument[32];
    if (write(line, "!", 1) != 1) return;
    bool has_forked = false;
    while (read(line, argument, sizeof argument) == sizeof argument) {
        long long copy = fork();
        if (copy == 0) {
            if (argument[0]) arguments[count - 1] = argument;
            close(line);
            return;
        }
        has_forked = true;
        int status;
        struct rusage usage;
        if (copy < 0 || write(line, &copy, sizeof copy) < 0) break;
        if (wait4(pid_t(copy), &status, 0, &usage) < 0) break;
        const long long end[] = {status, usage.ru_maxrss};
        if (write(line, end, sizeof end) < 0) break;
    }
    if (has_forked) _exit(1);
    close(line);
}
}
#endif
