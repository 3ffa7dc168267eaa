/* Which columns give the marks their colour and their size. The protocol sets them. With `bind`,
 * a card for each stands beside the shelf, and a participant binds a column by carrying its axis
 * there. */
#pragma once

#include "technique/settings.h"
#include "vis/draw/box.h"
#include "vis/imaxes/normalised_table.h"

#include "base/pose.h"

typedef enum { BINDING_COLOUR, BINDING_SIZE, BINDING_COUNT } MarkBinding;

typedef struct {
    size_t columns[BINDING_COUNT]; /* NOT_FOUND for none */
    bool by_hand;
    Pose cards[BINDING_COUNT]; /* their top left corners */
} ImaxesBindings;

/* The part of a card that a hand can use, from its top left corner. */
#define BINDING_CARD ((Box){.left = 0, .bottom = -0.185F, .right = 0.15F, .top = 0})

ImaxesBindings imaxes_bindings_of(const Settings *settings, const DataTable *source);

/* The name of its setting and of its logged scalar, and that of its card among logged objects. */
const char *imaxes_binding_name(MarkBinding binding);
const char *imaxes_binding_card_name(MarkBinding binding);

/* Categories have no order, so they cannot give a size. */
bool imaxes_binding_accepts(MarkBinding binding, const ImaxesColumn *column);

/* For `view --save`: the settings for what has been bound by hand. */
void imaxes_bindings_describe(const ImaxesBindings *bindings, const ImaxesTable *table, Text *yaml);
