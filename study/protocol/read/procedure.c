#include "study/protocol/read/procedure.h"

#include "study/protocol/read/block.h"
#include "study/protocol/read/steps.h"

void read_procedure(ProtocolReader *reader, YamlNode *root) {
    Protocol *protocol = reader->protocol;
    FactorScope scope = {.fixed = levels_none()};
    for (size_t i = 0; i < protocol->factor_count; i++)
        scope.varied[i] = protocol->factors[i].order == ORDER_BETWEEN;
    YamlNode *section = require_key(reader, root, "procedure", "[say: Welcome]");
    protocol->procedure = read_entries(reader, section, "procedure", &scope, NOT_FOUND, read_block);
}
