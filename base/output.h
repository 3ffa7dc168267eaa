/* Writes a set of result files into a folder that may also hold the researcher's files. Call
 * output_open, then output_start or output_write for each file, and then output_close.
 *
 * A hidden file in the folder lists what each kind of result has written there. A file that is not
 * on that list is never overwritten. A listed file that a new run does not write again is removed,
 * since it may hold the data of a participant who has withdrawn. */
#pragma once

#include "base/file.h"
#include "base/text.h"

typedef struct {
    Arena arena;
    const char *folder, *kind, *list_path;
    FILE *list;
    Names earlier;  /* the files that earlier runs wrote, sorted */
    bool *replaced; /* for each of those, whether this run has written it again */
    Names written;
} OutputFolder;

/* `kind` names the command or its format, as "export" does. The output must be closed even if this
 * fails. */
bool output_open(OutputFolder *out_output, const char *folder, const char *kind, Error *error);

/* As file_start and file_write, for a name within the folder. Its subfolders are made. */
bool output_start(OutputFolder *output, const char *name, NewFile *out_file, Error *error);
bool output_write(OutputFolder *output, const char *name, const char *text, Error *error);

/* Earlier files are removed only if the new set is `complete`. False if it is not, or on failure.
 */
bool output_close(OutputFolder *output, bool complete, Error *error);
