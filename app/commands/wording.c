#include "app/commands/commands.h"

static bool run(CommandContext *context) {
    Names phrases = catalogue_make(NULL, &context->arena).phrases;
    puts("wording:");
    for (size_t i = 0; i < phrases.count; i++)
        printf("  \"%s\": \"%s\"\n", phrases.items[i], phrases.items[i]);
    return true;
}

const Command wording_command = {
    .name = "wording",
    .summary = "Prints all the program's words to participants, as a section to translate.",
    .example = "wording >> my-study/protocol.yaml",
    .run = run};
