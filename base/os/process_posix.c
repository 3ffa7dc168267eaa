#include "base/os/process.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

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

const char *os_process_home_folder(void) {
    return getenv("HOME");
}

OsComputerName os_process_computer_name(void) {
    OsComputerName name = {0};
    if (gethostname(name.chars, sizeof name.chars - 1) != 0)
        name.chars[0] = '\0';
    return name;
}
