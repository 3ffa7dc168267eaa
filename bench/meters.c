#include "meters.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static _Thread_local size_t allocations, own_reads;

/* The linker's --wrap sends our calls here, and fixes these names. */
void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *room, size_t size) __asm__("__real_realloc");
void *counted_malloc(size_t size) __asm__("__wrap_malloc");
void *counted_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *counted_realloc(void *room, size_t size) __asm__("__wrap_realloc");

void *counted_malloc(size_t size) {
    allocations++;
    return real_malloc(size);
}

void *counted_calloc(size_t count, size_t size) {
    allocations++;
    return real_calloc(count, size);
}

void *counted_realloc(void *room, size_t size) {
    allocations++;
    return real_realloc(room, size);
}

size_t meter_allocations(void) {
    return allocations;
}

double meter_cpu_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

/* The sum of the numbers after two labels in a file of /proc. */
static size_t sum_of(const char *path, const char *first, const char *second) {
    char text[4096] = "";
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0 || read(file, text, sizeof text - 1) <= 0)
        abort();
    close(file);
    own_reads++;
    return strtoul(strstr(text, first) + strlen(first), NULL, 10) +
           strtoul(strstr(text, second) + strlen(second), NULL, 10);
}

size_t meter_disk_calls(void) {
    size_t calls = sum_of("/proc/thread-self/io", "syscr:", "syscw:");
    return calls - (own_reads - 1);
}

double meter_resident_mb(void) {
    return (double)sum_of("/proc/self/status", "RssAnon:", "RssFile:") / 1024;
}
