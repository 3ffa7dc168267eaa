#include "data/tables/table_file.h"

#include "base/utf8.h"
#include "data/encoding.h"

#include <string.h>

/* Most large tables are plain ASCII, which this finds eight bytes at a time. */
static bool is_plain_utf8(Bytes bytes) {
    const uint64_t high_bits = UINT64_C(0x8080808080808080);
    size_t at = 0;
    for (uint64_t word = 0; at + sizeof word <= bytes.size; at += sizeof word) {
        memcpy(&word, bytes.bytes + at, sizeof word);
        if (word & high_bits)
            break;
    }
    return !memchr(bytes.bytes, '\0', bytes.size) && utf8_is_valid(bytes.bytes + at);
}

bool table_file_load(const TableDesc *desc, Arena *arena, TableFile *out_file, Error *error) {
    Bytes bytes = desc->bytes;
    if (bytes.bytes)
        bytes.bytes = memcpy(ARENA_NEW(arena, char, bytes.size + 1), bytes.bytes, bytes.size);
    else if (!file_read(desc->path, TABLE_MAX_BYTES, arena, &bytes, error))
        return false;
    *out_file = (TableFile){.text = (char *)bytes.bytes, .encoding = "UTF-8"};
    if (!is_plain_utf8(bytes)) {
        DecodedText decoded;
        if (!encoding_decode(bytes, desc->encoding, desc->path, arena, &decoded, error))
            return false;
        *out_file = (TableFile){.text = decoded.text, .encoding = decoded.encoding.name};
    }
    while (!strncmp(out_file->text, "\xEF\xBB\xBF", 3))
        out_file->text += 3;
    out_file->length = strlen(out_file->text);
    return true;
}
