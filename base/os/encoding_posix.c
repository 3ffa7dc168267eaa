#include "base/os/encoding.h"

#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>

OsConversionResult os_convert_to_utf8(const char *encoding, const char *bytes, size_t size,
                                      char *out_text, size_t capacity, size_t *out_length) {
    *out_length = 0;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return OS_ENCODING_UNKNOWN;
    char *from = (char *)bytes;
    char *to = out_text;
    bool converted = iconv(converter, &from, &size, &to, &capacity) != (size_t)-1;
    /* Hebrew and Vietnamese hold a letter back, in case an accent follows. */
    converted = converted && iconv(converter, NULL, NULL, &to, &capacity) != (size_t)-1;
    iconv_close(converter);
    *out_length = (size_t)(to - out_text);
    return converted ? OS_CONVERTED : OS_CONVERSION_STOPPED;
}
