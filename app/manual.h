/* The man page and bash's completion, made from the table of commands so that they cannot fall
 * behind. */
#pragma once

#include "app/command.h"

void manual_print_page(const Command *const *commands, size_t count);
void manual_print_completion(const Command *const *commands, size_t count);
