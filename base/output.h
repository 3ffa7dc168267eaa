/* A folder of results, which may also hold the researcher's own files.
 *
 * A hidden list there names what each kind of result has written. No other file is overwritten, and
 * what a new run does not write again is removed: it may be a withdrawn participant's. */
#pragma once

#include "base/file.h"
#include "base/text.h"

typedef struct {
    Arena arena;
    const char *folder, *kind, *list_path;
    FILE *list;
    Names earlier; /* sorted */
    bool *replaced;
    Names written;
} Output;

/* `kind` names the command or its format, as "export" does. The output must be closed even if this
 * fails. */
bool output_open(Output *out_output, const char *folder, const char *kind, Error *error);

/* As file_start and file_write, for a name within the folder. Its subfolders are made. */
bool output_start(Output *output, const char *name, NewFile *out_file, Error *error);
bool output_write(Output *output, const char *name, const char *text, Error *error);

/* Earlier files are removed only if the new set is `whole`. False if it is not, or on failure. */
bool output_close(Output *output, bool whole, Error *error);
