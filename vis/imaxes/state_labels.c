#include "vis/imaxes/state_labels.h"

#include <assert.h>
#include <string.h>

enum { BUCKETS = 1024, BLOCK_BYTES = 256 * 1024, SEPARATOR_BYTES = 8 };

typedef struct StoredLabel {
    struct StoredLabel *next; /* in its bucket */
    char text[];
} StoredLabel;

struct ImaxesLabels {
    Arena *arena;
    StoredLabel *buckets[BUCKETS]; /* a hash table */
    char *block;                   /* the free end of the memory that labels are stored in */
    size_t block_bytes;
    char *scratch; /* in which the parts of one label are written, and then the whole */
    size_t scratch_bytes, scratch_used;
};

ImaxesLabels *imaxes_labels_create(Arena *arena) {
    ImaxesLabels *labels = ARENA_NEW(arena, ImaxesLabels, 1);
    labels->arena = arena;
    labels->block = arena_alloc(arena, 1, BLOCK_BYTES);
    labels->block_bytes = BLOCK_BYTES;
    return labels;
}

void imaxes_labels_reserve(ImaxesLabels *labels, const ImaxesTable *table) {
    size_t longest = 0;
    for (size_t i = 0; i < table->count; i++) {
        size_t length = strlen(table->columns[i].data->name);
        longest = length > longest ? length : longest;
    }
    labels->scratch_bytes = 2 * (MAX_AXES + 1) * (longest + SEPARATOR_BYTES);
    labels->scratch = arena_reserve(labels->arena, labels->scratch, labels->scratch_bytes, 1);
}

static const char *store(ImaxesLabels *labels, const char *text) {
    uint32_t hash = 0;
    for (const char *c = text; *c; c++)
        hash = 31 * hash + (unsigned char)*c;
    StoredLabel **bucket = &labels->buckets[hash % BUCKETS];
    for (const StoredLabel *stored = *bucket; stored; stored = stored->next)
        if (text_equal(stored->text, text))
            return stored->text;
    size_t length = strlen(text);
    size_t bytes = (2 + length / sizeof(StoredLabel)) * sizeof(StoredLabel); /* keeps alignment */
    if (bytes > labels->block_bytes) {
        labels->block_bytes = BLOCK_BYTES + bytes;
        labels->block = arena_alloc(labels->arena, 1, labels->block_bytes);
    }
    StoredLabel *stored = (StoredLabel *)labels->block;
    labels->block += bytes;
    labels->block_bytes -= bytes;
    stored->next = *bucket;
    *bucket = stored;
    return memcpy(stored->text, text, length + 1);
}

/* Writes the joined text after what the scratch memory already holds. */
static const char *join(ImaxesLabels *labels, const char *const *parts, size_t count,
                        const char *separator) {
    char *start = labels->scratch + labels->scratch_used;
    for (size_t i = 0; i + 1 < 2 * count; i++) {
        const char *piece = i % 2 ? separator : parts[i / 2];
        size_t length = strlen(piece);
        assert(labels->scratch_used + length < labels->scratch_bytes);
        memcpy(labels->scratch + labels->scratch_used, piece, length);
        labels->scratch_used += length;
    }
    labels->scratch[labels->scratch_used++] = '\0';
    return start;
}

static const char *column_name(const ImaxesWorkspace *workspace, size_t axis) {
    return workspace->axes[axis].column->data->name;
}

/* The columns go in the table's order. */
static const char *join_columns(ImaxesLabels *labels, const ImaxesWorkspace *workspace,
                                AxisSet axes, const char *separator) {
    const char *names[MAX_AXES];
    size_t count = 0;
    while (axes) {
        size_t first = axis_set_next(axes, 0);
        FOR_AXES(i, axes) {
            if (workspace->axes[i].column_index < workspace->axes[first].column_index)
                first = i;
        }
        names[count++] = column_name(workspace, first);
        axes &= ~axis_bit(first);
    }
    return join(labels, names, count, separator);
}

static const char *store_sorted(ImaxesLabels *labels, const char **parts, size_t count,
                                const char *separator) {
    for (size_t i = 1; i < count; i++) {
        for (size_t j = i; j > 0 && strcmp(parts[j - 1], parts[j]) > 0; j--) {
            const char *later = parts[j - 1];
            parts[j - 1] = parts[j];
            parts[j] = later;
        }
    }
    return store(labels, join(labels, parts, count, separator));
}

const char *imaxes_label_of_column(ImaxesLabels *labels, const ImaxesWorkspace *workspace,
                                   size_t column) {
    return store(labels, workspace->table->columns[column].data->name);
}

const char *imaxes_label_of_plot(ImaxesLabels *labels, const ImaxesWorkspace *workspace,
                                 GrammarSymbol symbol) {
    assert(symbol.dimensions == 2 || symbol.dimensions == 3);
    SymbolDirections directions = imaxes_symbol_directions(symbol, workspace->segments);
    const char *parts[3];
    labels->scratch_used = 0;
    for (size_t i = 0; i < symbol.dimensions; i++)
        parts[i] = join_columns(labels, workspace, directions.sets[i], " + ");
    return store_sorted(labels, parts, symbol.dimensions, " × ");
}

const char *imaxes_label_of_link(ImaxesLabels *labels, const ImaxesWorkspace *workspace,
                                 const FacetLink *link) {
    const char *parts[2];
    labels->scratch_used = 0;
    for (size_t i = 0; i < 2; i++) {
        const ImaxesFacet *end = &link->ends[i];
        parts[i] = end->dimensions == 1
                       ? column_name(workspace, end->axes[0])
                       : join_columns(labels, workspace, imaxes_facet_axes(end), " × ");
    }
    return store_sorted(labels, parts, 2, " ↔ ");
}
