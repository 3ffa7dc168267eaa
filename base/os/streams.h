/* Fast output to a stream that only one thread uses. */
#pragma once

#include <stdio.h>

/* As putc, but without taking the stream's lock for every byte. A failure shows in ferror. */
void os_stream_put_byte(char byte, FILE *stream);
