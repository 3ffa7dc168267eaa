/* Settings whose values may depend on the levels of factors, as in `{by: dataset, us: 5, uk: 20}`
 * or `$size`. */
#pragma once

#include "study/protocol/levels.h"
#include "technique/settings.h"

typedef struct VaryingSettings VaryingSettings;

/* One setting's value. */
typedef struct Varying {
    Place place;
    bool defined;       /* false for a level that `by` leaves out */
    SettingValue value; /* its text is NULL if it could not be read */
    VaryingSettings *nested;
    size_t nested_count;
    size_t factor;
    struct Varying *by_level; /* NULL if the fields above hold for all levels */
    size_t level_count;
    /* A bit for each factor of those that it combines only as the rows of a trial table do. */
    uint32_t combined_columns;
} Varying;

struct VaryingSettings {
    const Schema *schema;
    Varying *values; /* one for each setting of the schema */
    Place place;
};

/* The value at these levels. In a preview, a factor may have no level and counts as being at its
 * first, and a setting may have no value there and keeps its default. */
const Varying *varying_at(const Varying *varying, Levels levels);
Settings settings_at(const VaryingSettings *settings, Levels levels, Arena *arena);

/* Calls `visit` for every value of every setting, at every level and at every depth of nesting. */
typedef void (*VaryingVisitor)(void *context, const SettingSpec *spec, const Varying *varying);
void varying_visit_all(const VaryingSettings *settings, VaryingVisitor visit, void *context);
