/* The encoding of a map's attributes. A .dbf file often declares none, or the wrong one. */
#pragma once

#include "data/tables/table_desc.h"

typedef struct {
    const char *path;
    const char *given;    /* by the user; or NULL */
    const char *declared; /* by the file; or NULL */
    Names texts;          /* all that it has outside ASCII */
    TableNotes notes;
} MapEncodingDesc;

typedef struct {
    const char *name;
    bool is_given;
} MapEncoding;

/* Only an encoding that the user gave can fail. A guess is added to the notes. */
bool map_encoding_choose(const MapEncodingDesc *desc, Arena *arena, MapEncoding *out_encoding,
                         Error *error);

/* One of the texts, as UTF-8. One that is in another encoding than the rest is decoded by itself.
 */
char *map_encoding_decode(MapEncoding encoding, const char *text, Arena *arena);

bool text_is_ascii(const char *text);
