#include "technique/source.h"

bool source_load(const Source *source, const Settings *settings, Arena *arena, Dataset *out_dataset,
                 Error *error) {
    Dataset dataset = {.credit = ""};
    if (!settings_check(settings, error) ||
        (source->load && !source->load(settings, arena, &dataset, error)))
        return false;
    *out_dataset = dataset;
    out_dataset->kind = source->schema.name;
    return true;
}
