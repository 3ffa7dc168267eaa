#include "app/commands/commands.h"

#include "study/protocol/json_schema.h"

static bool run(CommandContext *context) {
    Catalogue catalogue = catalogue_make(NULL, &context->arena);
    puts(json_schema_text(&catalogue, &context->arena));
    return true;
}

const Command schema_command = {
    .name = "schema",
    .summary = "Prints the JSON Schema of protocols, for an editor to complete them with.",
    .example = "schema > protocol.schema.json",
    .run = run};
