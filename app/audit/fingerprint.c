#include "app/audit/fingerprint.h"

#include <string.h>

/* FNV-1a, with the length in front so that parts cannot run into each other. */
static uint64_t add_bytes(uint64_t hash, const void *bytes, size_t size) {
    static const uint64_t offset = 0xCBF29CE484222325;
    static const uint64_t prime = 0x100000001B3;
    hash = (hash ^ offset ^ size) * prime;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * prime;
    return hash;
}

uint64_t fingerprint_text(uint64_t hash, const char *text) {
    return add_bytes(hash, text, text ? strlen(text) : 0);
}

uint64_t fingerprint_number(uint64_t hash, double number) {
    return add_bytes(hash, &number, sizeof number);
}

static uint64_t add_contents(uint64_t hash, const DataTables *tables, const Assets *assets) {
    for (size_t i = 0; i < tables->count; i++) {
        const DataTable *table = tables->items[i];
        for (const DataColumn *column = table->columns; column < table->columns + table->count;
             column++) {
            hash = fingerprint_text(hash, column->name);
            hash = add_bytes(hash, column->values, table->rows * sizeof *column->values);
            for (size_t level = 0; level < column->levels.count; level++)
                hash = fingerprint_text(hash, column->levels.items[level]);
        }
    }
    for (size_t i = 0; i < assets->count; i++)
        hash = add_bytes(hash, assets->items[i].bytes.bytes, assets->items[i].bytes.size);
    return hash;
}

uint64_t fingerprint_dataset(uint64_t hash, const Dataset *dataset) {
    return add_contents(hash, &dataset->tables, &dataset->assets);
}

uint64_t fingerprint_stimulus(uint64_t hash, const Stimulus *stimulus) {
    Answer truth = stimulus->truth;
    hash = fingerprint_text(hash, stimulus->prompt);
    if (truth.kind == ANSWER_OPTION) /* the same option may stand in another place */
        hash = fingerprint_text(hash, stimulus->response.options.items[truth.option]);
    else if (truth.kind == ANSWER_NUMBER)
        hash = fingerprint_number(hash, truth.number);
    else if (truth.kind == ANSWER_POSE)
        for (size_t axis = 0; axis < 3; axis++)
            hash = fingerprint_number(hash, truth.pose.position.raw[axis]);
    for (size_t i = 0; truth.kind == ANSWER_ITEMS && i < truth.items.count; i++)
        hash = fingerprint_number(hash, (double)items_at(truth.items, i));
    return add_contents(hash, &stimulus->tables, &stimulus->assets);
}
