#include "base/os/clock.h"
#include "base/worker.h"
#include "support/base.h"

static void wait_until_stopped(void *context) {
    Worker *worker = context;
    worker_lock(worker);
    while (!worker->stopping)
        worker_wait(worker);
    worker_unlock(worker);
}

/* A wait that used another clock would return at once, and the recorder would spin. */
TEST(a_timed_wait_sleeps_until_its_deadline) {
    Worker worker;
    worker_start(&worker, wait_until_stopped, &worker);
    worker_lock(&worker);
    int waits = 0;
    for (int64_t end_ns = clock_now_ns() + 50 * NS_PER_MS; clock_now_ns() < end_ns; waits++)
        worker_wait_until(&worker, end_ns);
    worker_unlock(&worker);
    worker_stop(&worker);
    assert_true(waits <= 3);
}

static void square(void *item) {
    *(int *)item *= *(int *)item;
}

TEST(each_item_of_a_parallel_run_is_done_once) {
    int items[] = {2, 3, 4, 5};
    worker_run_all(square, items, COUNT_OF(items), sizeof *items);
    assert_memory_equal(items, ((int[]){4, 9, 16, 25}), sizeof items);
}
