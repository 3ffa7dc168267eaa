#include "base/os/streams.h"

void os_stream_put_byte(char byte, FILE *stream) {
    putc_unlocked(byte, stream);
}
