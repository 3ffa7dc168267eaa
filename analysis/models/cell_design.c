#include "analysis/models/cell_design.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const double *values;
    size_t count, row;
} RowKey;

static int compare_keys(const void *left, const void *right) {
    const RowKey *a = left;
    const RowKey *b = right;
    for (size_t i = 0; i < a->count; i++)
        if (a->values[i] != b->values[i])
            return a->values[i] < b->values[i] ? -1 : 1;
    return 0;
}

/* Numbers a matrix's distinct rows, and finds an example of each. Returns how many there are. */
static size_t merge_rows(const double *matrix, size_t rows, size_t width, size_t *out_numbers,
                         size_t *out_examples) {
    Arena scratch = {0};
    RowKey *keys = ARENA_NEW(&scratch, RowKey, rows);
    for (size_t row = 0; row < rows; row++)
        keys[row] = (RowKey){.values = matrix + row * width, .count = width, .row = row};
    qsort(keys, rows, sizeof *keys, compare_keys);
    size_t count = 0;
    for (size_t i = 0; i < rows; i++) {
        if (i == 0 || compare_keys(&keys[i - 1], &keys[i]) != 0)
            out_examples[count++] = keys[i].row;
        out_numbers[keys[i].row] = count - 1;
    }
    arena_clear(&scratch);
    return count;
}

static void scale_fixed(CellDesign *design, Arena *arena) {
    const ModelMatrix *matrix = &design->model->fixed;
    size_t rows = design->model->sample->count;
    design->fixed = ARENA_NEW(arena, double, design->pattern_count * matrix->count);
    design->centres = ARENA_NEW(arena, double, matrix->count);
    design->ranges = ARENA_NEW(arena, double, matrix->count);
    for (size_t c = 0; c < matrix->count; c++) {
        const double *values = matrix->values + c;
        bool centred = c > 0 && design->model->sample->formula->fixed.intercept;
        double origin = centred ? values[0] : 0;
        double sum = 0;
        double range = 0;
        for (size_t row = 0; row < rows; row++) {
            sum += values[row * matrix->count] - origin;
            range = fmax(range, fabs(values[row * matrix->count] - origin));
        }
        design->centres[c] = centred ? origin + sum / (double)rows : 0;
        design->ranges[c] = range > 0 ? range : 1;
        for (size_t i = 0; i < design->pattern_count; i++)
            design->fixed[i * matrix->count + c] =
                (values[design->row_of_pattern[i] * matrix->count] - design->centres[c]) /
                design->ranges[c];
    }
}

/* The order of elimination that keeps the factor sparse: the largest group's family, such as
 * `id:a`, `id:b` and `id`, before the groups that cross it, and otherwise the most levels first. */
static size_t next_group(const MixedModel *model, const bool *placed) {
    Term family = model->groups[0].term;
    for (size_t g = 1; g < model->group_count; g++)
        if ((model->groups[g].term & ~family) == 0)
            family = model->groups[g].term;
    size_t best = 0;
    size_t best_score = 0;
    for (size_t g = 0; g < model->group_count; g++) {
        size_t score = model->groups[g].levels.names.count +
                       ((family & ~model->groups[g].term) == 0 ? model->sample->count : 0);
        if (!placed[g] && score > best_score) {
            best = g;
            best_score = score;
        }
    }
    return best;
}

/* A row's key is its pattern, and then a position and a value for each effect that reaches it. */
static void add_group(CellDesign *design, size_t g, size_t first, double *keys, Arena *arena) {
    const RandomGroup *group = &design->model->groups[g];
    size_t rows = design->model->sample->count;
    size_t k = group->design.count;
    for (size_t i = 0; i < k; i++) {
        double squares = 0;
        for (size_t row = 0; row < rows; row++) {
            double *key = keys + row * (1 + 2 * design->width) + 1 + 2 * (first + i);
            key[0] = (double)(design->effect_count + group->levels.of[row] * k + i);
            key[1] = group->design.values[row * k + i];
            squares += key[1] * key[1];
        }
        design->scales[first + i] = squares > 0 ? sqrt(squares / (double)rows) : 1;
        for (size_t j = 0; j <= i; j++)
            if (group->blocks[i] == group->blocks[j])
                ARENA_PUSH(arena, design->entries, design->theta_count,
                           (FactorEntry){.group = g, .first = first, .row = i, .column = j});
    }
    design->effect_count += group->levels.names.count * k;
}

static void read_cells(CellDesign *design, const double *keys, const size_t *examples,
                       Arena *arena) {
    size_t width = design->width;
    design->pattern_of_cell = ARENA_NEW(arena, size_t, design->cell_count);
    design->effects = ARENA_NEW(arena, size_t, design->cell_count * width);
    design->random = ARENA_NEW(arena, double, design->cell_count *width);
    for (size_t cell = 0; cell < design->cell_count; cell++) {
        const double *key = keys + examples[cell] * (1 + 2 * width);
        design->pattern_of_cell[cell] = (size_t)key[0];
        for (size_t i = 0; i < width; i++) {
            design->effects[cell * width + i] = (size_t)key[1 + 2 * i];
            design->random[cell * width + i] = key[2 + 2 * i] / design->scales[i];
        }
    }
}

CellDesign cell_design_make(const MixedModel *model, Arena *arena) {
    assert(model->group_count > 0);
    size_t rows = model->sample->count;
    CellDesign design = {.model = model,
                         .cell_of_row = ARENA_NEW(arena, size_t, rows),
                         .row_of_pattern = ARENA_NEW(arena, size_t, rows)};
    for (size_t g = 0; g < model->group_count; g++)
        design.width += model->groups[g].design.count;
    design.scales = ARENA_NEW(arena, double, design.width);

    Arena scratch = {0};
    size_t *patterns = ARENA_NEW(&scratch, size_t, rows);
    design.pattern_count =
        merge_rows(model->fixed.values, rows, model->fixed.count, patterns, design.row_of_pattern);
    scale_fixed(&design, arena);

    size_t key_width = 1 + 2 * design.width;
    double *keys = ARENA_NEW(&scratch, double, rows *key_width);
    for (size_t row = 0; row < rows; row++)
        keys[row * key_width] = (double)patterns[row];
    bool placed[MAX_RANDOM_TERMS] = {0};
    for (size_t i = 0, first = 0; i < model->group_count; i++) {
        size_t g = next_group(model, placed);
        placed[g] = true;
        add_group(&design, g, first, keys, arena);
        first += model->groups[g].design.count;
    }
    size_t *examples = ARENA_NEW(&scratch, size_t, rows);
    design.cell_count = merge_rows(keys, rows, key_width, design.cell_of_row, examples);
    read_cells(&design, keys, examples, arena);
    arena_clear(&scratch);
    return design;
}
