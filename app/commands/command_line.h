/* The command line. A command is a file in commands/ and a line in main.c. Its options are
 * checked against their table before it runs, and its help is made from the same table. */
#pragma once

#include "analysis/result.h"
#include "study/protocol/load.h"
#include "vis/text/fonts.h"

enum { EXIT_DONE = 0, EXIT_FAILED = 1, EXIT_USAGE = 2 };

/* A command that declares more does not compile. */
enum { MAX_OPTIONS_OF_COMMAND = 40 };

typedef struct {
    const char *name;
    const char *value; /* what help calls its value; NULL for a switch */
    const char *help;
    char letter;
    bool required;
    bool choices; /* `value` lists all that it may be, as in "a|b" */
    Range whole;  /* if this is not empty, the value is a whole number in it */
} CommandOption;

typedef struct Command Command;

typedef struct {
    const Command *command;
    Names operands;
    const char *operand; /* the first */
    const char *values[MAX_OPTIONS_OF_COMMAND];
    Arena arena;
    Error error;  /* printed if the command fails with a cause in it */
    bool misused; /* the failure is one of usage, so the exit status is EXIT_USAGE */
    Fonts *fonts;
    Names table_notes; /* see table_options.h */
} CommandContext;

struct Command {
    const char *name;
    /* As usage shows them: "DB ID", "DB [ID]" if the last may be left out, or "DB..." for one or
     * more; or NULL. */
    const char *operand;
    const char *summary, *example;
    bool (*run)(CommandContext *context);
    CommandOption options[MAX_OPTIONS_OF_COMMAND];
};

/* Parses, runs, reports and cleans up. `arguments[0]` is the command's name. Returns the exit
 * status. */
int command_main(const Command *command, int count, char **arguments);

size_t command_option_count(const Command *command);

/* As help shows it: "--out DIR". */
const char *command_option_spelling(const CommandOption *option, Arena *arena);

/* NULL if the option was not given, and empty for a switch that was. The name must be in the
 * command's table. */
const char *command_option(const CommandContext *context, const char *option);
size_t command_option_number(const CommandContext *context, const char *option, size_t fallback);

/* NULL, with the error set, if there are none. */
Fonts *command_fonts(CommandContext *context);

/* The operand as a protocol. NULL if it has problems, which are then printed or in the error. */
const Protocol *command_protocol(CommandContext *context);
/* For `check`, which lists the warnings itself. */
const Protocol *command_protocol_without_warnings(CommandContext *context);
/* Those of the protocol and of its datasets. It may be NULL. */
void command_print_warnings(const Protocol *protocol);

/* A number of 0 or more. Leaves `value` alone if the option was not given. */
bool command_option_real(CommandContext *context, const char *option, double *value);

/* Prints JSON if the option --json was given, and text otherwise. */
void command_print_result(const CommandContext *context, const cJSON *result);

/* What a protocol may use in this program. The fonts may be NULL. */
Catalogue catalogue_make(Fonts *fonts, Arena *arena);
