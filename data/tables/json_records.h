/* Reads JSON records as a table. It takes a list of objects, one object to a line (JSON Lines), a
 * list of lists whose first is the header, or an object or list that wraps one list of objects. */
#pragma once

#include "data/tables/delimited_text.h"

bool json_records_recognise(const char *text);

/* Numbers keep their spelling. An object within a record gives columns such as `country.id`, and a
 * list stays as its JSON text. */
bool json_records_load(const char *text, const TableDesc *desc, Arena *arena, TableFile *out_file,
                       Error *error);
