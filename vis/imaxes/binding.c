#include "vis/imaxes/binding.h"

#include "vis/imaxes/layout_entry.h"

#include <assert.h>

const char *imaxes_binding_name(MarkBinding binding) {
    assert(binding < BINDING_COUNT);
    return binding == BINDING_COLOUR ? "colour" : "size";
}

const char *imaxes_binding_card_name(MarkBinding binding) {
    assert(binding < BINDING_COUNT);
    return binding == BINDING_COLOUR ? "colour_card" : "size_card";
}

ImaxesBindings imaxes_bindings_of(const Settings *settings, const DataTable *source) {
    ImaxesBindings bindings = {.by_hand = settings_flag(settings, "bind")};
    for (MarkBinding binding = 0; binding < BINDING_COUNT; binding++)
        bindings.columns[binding] =
            column_named(source, settings_text(settings, imaxes_binding_name(binding)));
    return bindings;
}

bool imaxes_binding_accepts(MarkBinding binding, const ImaxesColumn *column) {
    return binding == BINDING_COLOUR || column->data->levels.count == 0;
}

void imaxes_bindings_describe(const ImaxesBindings *bindings, const ImaxesTable *table,
                              Text *yaml) {
    for (MarkBinding binding = 0; binding < BINDING_COUNT && bindings->by_hand; binding++) {
        if (bindings->columns[binding] == NOT_FOUND)
            continue;
        text_add(yaml, "%s: \"", imaxes_binding_name(binding));
        imaxes_layout_entry_add_name(yaml, table->columns[bindings->columns[binding]].data->name);
        text_add(yaml, "\"\n");
    }
}
