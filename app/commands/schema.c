#include "app/commands/commands.h"

#include "study/protocol/json_schema.h"

static bool run(Call *call) {
    Catalogue catalogue = catalogue_make(NULL, &call->arena);
    puts(json_schema_text(&catalogue, &call->arena));
    return true;
}

const Command schema_command = {
    "schema",
    NULL,
    "Prints the JSON Schema of protocols, for an editor to complete them with.",
    "schema > protocol.schema.json",
    run,
    {{0}}};
