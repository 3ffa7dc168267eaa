#include "data/geo/ascii_grid.h"

#include "base/text.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    VSILFILE *file;
    char bytes[4096];
    size_t count, used;
    Place place; /* of the byte last read */
    int last;
} GridStream;

static int next_byte(GridStream *stream) {
    if (stream->used == stream->count) {
        stream->count = VSIFReadL(stream->bytes, 1, sizeof stream->bytes, stream->file);
        stream->used = 0;
    }
    int byte = stream->used < stream->count ? (unsigned char)stream->bytes[stream->used++] : EOF;
    bool new_line = stream->last == '\n' || (stream->last == '\r' && byte != '\n');
    stream->place.line += new_line;
    stream->place.column = new_line ? 1 : stream->place.column + 1;
    return stream->last = byte;
}

typedef struct {
    char chars[128]; /* empty at the end of the file; a longer word ends in `?`, and is no number */
    Place place;
} GridWord;

static GridWord next_word(GridStream *stream) {
    int byte = next_byte(stream);
    while (isspace(byte))
        byte = next_byte(stream);
    GridWord word = {.place = stream->place};
    for (size_t length = 0; byte != EOF && !isspace(byte); byte = next_byte(stream))
        if (length + 1 < sizeof word.chars)
            word.chars[length++] = (char)(isprint(byte) ? byte : '?');
        else
            word.chars[length - 1] = '?';
    return word;
}

/* GDAL takes a decimal comma, and `nan` and `null` as holes. */
static bool is_cell(GridWord word) {
    char *end = strchr(word.chars, ',');
    if (end)
        *end = '.';
    double number = strtod(word.chars, &end);
    return (!*end && !strpbrk(word.chars, "xX") && !isinf(number)) ||
           text_equal(word.chars, "null");
}

static bool is_key(const GridWord *word) {
    static const char *const keys[] = {"ncols",     "nrows",       "xllcorner", "yllcorner",
                                       "xllcenter", "yllcenter",   "cellsize",  "dx",
                                       "dy",        "nodata_value"};
    bool known = false;
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        known = known || text_equal_any_case(word->chars, keys[i]);
    return known;
}

static bool check_words(GridStream *stream, size_t columns, size_t rows, Error *error) {
    size_t cells = 0;
    for (GridWord word; *(word = next_word(stream)).chars;) {
        bool in_header = cells == 0 && is_key(&word);
        word = in_header ? next_word(stream) : word;
        if (!is_cell(word)) {
            error_at(error, word.place, "`%s` is not a number", word.chars);
            return error_hint(error, "write a number; a hole has the value of NODATA_value");
        }
        if (cells == columns * rows) {
            error_at(error, word.place, "there are more than %zu by %zu cells", columns, rows);
            return error_hint(error, "check `ncols` and `nrows`, and that no number is split");
        }
        cells += !in_header;
    }
    return true;
}

bool ascii_grid_check(GDALDatasetH file, const char *path, Error *error) {
    if (!text_equal(GDALGetDriverShortName(GDALGetDatasetDriver(file)), "AAIGrid"))
        return true;
    GridStream stream = {.file = VSIFOpenL(GDALGetDescription(file), "rb"), .place = {path, 1}};
    if (!stream.file)
        return error_in(error, path, "it cannot be opened a second time");
    bool ok = check_words(&stream, (size_t)GDALGetRasterXSize(file),
                          (size_t)GDALGetRasterYSize(file), error);
    VSIFCloseL(stream.file);
    return ok;
}

/* Where the first row starts, if that is with `nan` right at the start of a line; or else 0. */
static size_t start_of_leading_nan(GridStream *stream) {
    GridWord word = next_word(stream);
    size_t keys = 0;
    for (; is_key(&word); word = next_word(stream), keys++)
        next_word(stream);
    if (keys == 0 || word.place.column != 1 || !text_equal_any_case(word.chars, "nan"))
        return 0;
    size_t read = (size_t)VSIFTellL(stream->file) - (stream->count - stream->used);
    return read - strlen(word.chars) - (stream->last != EOF);
}

const char *ascii_grid_readable_copy(const char *gdal_path, Arena *arena) {
    GridStream stream = {.file = VSIFOpenL(gdal_path, "rb")};
    if (!stream.file)
        return NULL;
    const char *path = NULL;
    size_t start = start_of_leading_nan(&stream);
    if (start > 0 && VSIFSeekL(stream.file, 0, SEEK_END) == 0) {
        size_t size = (size_t)VSIFTellL(stream.file);
        GByte *bytes = ARENA_NEW(arena, GByte, size + 1);
        VSIRewindL(stream.file);
        size_t copied = VSIFReadL(bytes, 1, start, stream.file);
        bytes[copied++] = ' ';
        copied += VSIFReadL(bytes + copied, 1, size - start, stream.file);
        path = text_format(arena, "/vsimem/grid-%p.asc", (void *)bytes);
        VSIFCloseL(VSIFileFromMemBuffer(path, bytes, copied, FALSE));
    }
    VSIFCloseL(stream.file);
    return path;
}
