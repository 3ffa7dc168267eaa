#include "base/os/signals.h"

#include <signal.h>
#include <stddef.h>

static void resume_calls_after(int number) {
    struct sigaction action;
    if (sigaction(number, NULL, &action) != 0)
        return;
    action.sa_flags |= SA_RESTART;
    sigaction(number, &action, NULL);
}

void signals_resume_calls(void) {
    resume_calls_after(SIGINT);
    resume_calls_after(SIGTERM);
}
