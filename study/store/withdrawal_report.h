/* Says what a withdrawal has and has not reached. */
#pragma once

#include "study/store/statements.h"

/* What to tell the user after a withdrawal: which copies it reached, and which copies and exports
 * it did not. Every sentence starts with a space. Empty if there are none. */
const char *withdrawal_describe_copies(Database *database, Arena *arena);
