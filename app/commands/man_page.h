/* The man page and bash's completion, made from the table of commands so that they cannot fall
 * behind. */
#pragma once

#include "app/commands/command_line.h"

void man_page_print(const Command *const *commands, size_t count);
void bash_completion_print(const Command *const *commands, size_t count);
