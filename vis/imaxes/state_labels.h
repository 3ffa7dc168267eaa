/* The labels that the log gives to axes, plots and links, such as "A + B × C". A label lasts as
 * long as the arena, and each different one is stored once, so asking again allocates nothing. */
#pragma once

#include "vis/imaxes/workspace.h"

typedef struct ImaxesLabels ImaxesLabels;

ImaxesLabels *imaxes_labels_create(Arena *arena);

/* Makes room for the longest label that this table's columns can give. Call it before the others,
 * whenever the table changes. */
void imaxes_labels_reserve(ImaxesLabels *labels, const ImaxesTable *table);

const char *imaxes_label_of_column(ImaxesLabels *labels, const ImaxesWorkspace *workspace,
                                   size_t column);

/* These are the same however the plot or the link was built. */
const char *imaxes_label_of_plot(ImaxesLabels *labels, const ImaxesWorkspace *workspace,
                                 GrammarSymbol symbol);
const char *imaxes_label_of_link(ImaxesLabels *labels, const ImaxesWorkspace *workspace,
                                 const FacetLink *link);
