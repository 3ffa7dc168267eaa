#include "app/commands/commands.h"
#include "base/resource.h"
#include "study/protocol/json_schema.h"
#include <string.h>

static bool run(CommandContext *context) {
    const char *from = command_option(context, "from");
    Bytes text = resource_find(from ? text_format(&context->arena, "protocols/%s.yaml", from)
                                    : "protocols/starter.yml");
    if (from && !text.bytes) {
        error_set(&context->error, "there is no bundled protocol `%s`", from);
        return error_suggest(&context->error, from, protocol_bundled_names(&context->arena));
    }
    const char *path = text_format(&context->arena, "%s%sprotocol.yaml", context->operand,
                                   text_ends_with(context->operand, "/") ? "" : "/");
    if (file_exists(path)) {
        error_in(&context->error, path, "this file is already there, and is left as it is");
        return error_hint(&context->error, "choose another folder");
    }
    Catalogue catalogue = catalogue_make(NULL, &context->arena);
    const char *schema = json_schema_text(&catalogue, &context->arena);
    const char *whole = text_format(
        &context->arena, "# yaml-language-server: $schema=protocol.schema.json\n%s", text.bytes);
    if (!file_make_folder(context->operand, &context->error) ||
        !file_write(path, (Bytes){whole, strlen(whole)}, &context->error) ||
        !file_write(path_beside(path, "protocol.schema.json", &context->arena),
                    (Bytes){schema, strlen(schema)}, &context->error))
        return false;
    puts(path);
    fputs("Edit it, then try `vistrial check`, `view` and `simulate` on it.\n", stderr);
    return true;
}

const Command new_command = {
    .name = "new",
    .operand = "DIR",
    .summary = "Starts a commented protocol in a folder.",
    .example = "new my-study --from tiltmap-1",
    .run = run,
    .options = {{.name = "from", .value = "NAME", .help = "a bundled protocol to copy"}},
};
