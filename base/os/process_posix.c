#include "base/os/process.h"

#include <signal.h>
#include <stdlib.h>

void os_process_prepare(void) {
    signal(SIGXFSZ, SIG_IGN);
}

static void resume_calls_after(int signal_number) {
    struct sigaction action;
    if (sigaction(signal_number, NULL, &action) != 0)
        return;
    action.sa_flags |= SA_RESTART;
    sigaction(signal_number, &action, NULL);
}

void os_process_resume_calls_after_signals(void) {
    resume_calls_after(SIGINT);
    resume_calls_after(SIGTERM);
}

void os_process_default_variable(const char *name, const char *value) {
    setenv(name, value, 0);
}
