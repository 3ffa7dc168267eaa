#include "app/commands/commands.h"
#include "base/resource.h"
#include "study/protocol/json_schema.h"
#include <string.h>

static bool run(Call *call) {
    const char *from = call_text(call, "from");
    Bytes text = resource_find(from ? text_format(&call->arena, "protocols/%s.yaml", from)
                                    : "protocols/starter.yml");
    if (from && !text.bytes) {
        error_set(&call->error, "there is no bundled protocol `%s`", from);
        return error_suggest(&call->error, from, protocol_bundled_names(&call->arena));
    }
    const char *path = text_format(&call->arena, "%s%sprotocol.yaml", call->operand,
                                   text_ends_with(call->operand, "/") ? "" : "/");
    if (file_exists(path)) {
        error_in(&call->error, path, "this file is already there, and is left as it is");
        return error_hint(&call->error, "choose another folder");
    }
    Catalogue catalogue = catalogue_make(NULL, &call->arena);
    const char *schema = json_schema_text(&catalogue, &call->arena);
    const char *whole = text_format(
        &call->arena, "# yaml-language-server: $schema=protocol.schema.json\n%s", text.bytes);
    if (!file_make_folder(call->operand, &call->error) ||
        !file_write(path, (Bytes){whole, strlen(whole)}, &call->error) ||
        !file_write(path_beside(path, "protocol.schema.json", &call->arena),
                    (Bytes){schema, strlen(schema)}, &call->error))
        return false;
    puts(path);
    fputs("Edit it, then try `vistrial check`, `view` and `simulate` on it.\n", stderr);
    return true;
}

const Command new_command = {
    "new",
    "DIR",
    "Starts a commented protocol in a folder.",
    "new my-study --from tiltmap-1",
    run,
    {{.name = "from", .value = "NAME", .help = "a bundled protocol to copy"}},
};
