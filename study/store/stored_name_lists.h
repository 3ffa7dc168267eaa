/* Lists of names as the database keeps them: a JSON array of strings. */
#pragma once

#include "base/text.h"

const char *names_to_json(Names names, Arena *arena);

/* Anything that is not JSON gives no names. */
Names names_from_json(const char *json, Arena *arena);
