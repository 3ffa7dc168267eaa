#include "base/os/process.h"
#include "support/base.h"

#include <signal.h>

static void ignore(int number) {
    (void)number;
}

TEST(a_handler_is_kept_and_no_longer_breaks_off_calls) {
    struct sigaction action = {.sa_handler = ignore};
    assert_int_equal(sigaction(SIGTERM, &action, NULL), 0);
    os_process_resume_calls_after_signals();
    assert_int_equal(sigaction(SIGTERM, NULL, &action), 0);
    assert_true(action.sa_handler == ignore && action.sa_flags & SA_RESTART);
}
