/* Turns text in any encoding into UTF-8, and guesses the encoding where nothing declares it. */
#pragma once

#include "base/text.h"
#include "data/encoding_convert.h"

typedef struct {
    const char *name; /* as IANA has it, such as "UTF-8" or "WINDOWS-1250" */
    bool is_guess;    /* false if the text is valid UTF-8, or is UTF-16 or UTF-32 */
} Encoding;

/* Text that is mostly UTF-8 counts as that, so that its damage is an error and not a new guess.
 * `declared`, which may be NULL, is what a side file or header claims. It is taken unless the text
 * is valid UTF-8 or another encoding reads better. */
Encoding encoding_detect(Bytes bytes, const char *declared, Arena *arena);

typedef struct {
    char *text; /* without a byte-order mark, and with LF line ends */
    size_t length;
    Encoding encoding;
} DecodedText;

/* Decodes a whole file. `encoding` is the user's setting, or NULL to detect it. */
bool encoding_decode(Bytes bytes, const char *encoding, const char *file, Arena *arena,
                     DecodedText *out_decoded, Error *error);

/* "It is not UTF-8, and was guessed to be WINDOWS-1250, which gives: słupek." The examples are from
 * `text`, which is already UTF-8. The caller adds the file's name and the remedy. */
const char *encoding_describe_guess(const char *encoding, const char *text, Arena *arena);
