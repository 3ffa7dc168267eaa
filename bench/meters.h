/* What the calling thread has used so far. */
#pragma once

#include <stddef.h>

double meter_cpu_ms(void);

/* Calls to malloc, calloc and realloc from vistrial's own code, not from its libraries. */
size_t meter_allocations(void);

/* Read and write system calls, but for this meter's own. */
size_t meter_disk_calls(void);

/* Of the whole process, the GL driver included. */
double meter_resident_mb(void);
