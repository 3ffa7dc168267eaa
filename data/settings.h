/* The named settings of a vis or a task. Each declares them in a table, the protocol reader checks
 * a researcher's values against it, and the result comes back as Settings. */
#pragma once

#include "base/text.h"

typedef struct {
    double low, high; /* inclusive; equal for a single number */
} Range;

typedef enum {
    SETTING_FLAG,
    SETTING_NUMBER,
    SETTING_WHOLE,
    SETTING_RANGE,       /* "0.4-0.6" */
    SETTING_WHOLE_RANGE, /* "15-20" or "5" */
    SETTING_CHOICE,
    SETTING_TEXT, /* that a participant reads */
    SETTING_WORD, /* any other text, such as a column's name */
    SETTING_PATH, /* of a file, as seen from the protocol; it comes back ready to open */
    SETTING_LIST, /* of words */
} SettingType;

typedef struct {
    const char *name;
    SettingType type;
    const char *fallback; /* the default, as a protocol would write it; words may be empty */
    Range limits;         /* of numbers and ranges */
    const char *choices;  /* separated by spaces */
} SettingSpec;

enum { MOST_SETTINGS = 32 };

typedef struct Settings Settings;
struct Dataset;
struct Stimulus;

/* What a protocol may say about one kind of vis, task or dataset. */
typedef struct {
    const char *name;
    const SettingSpec *groups[6]; /* each ends with a NULL name; kinds share groups */
    /* Whether the settings fit together; if not, it blames one. May be NULL. */
    bool (*check)(const Settings *settings, Error *error);
    const char
        *data; /* the kind of dataset that it needs; NULL for any that has areas, empty for any */
    /* Whether the settings suit such a dataset, as when they name its columns. May be NULL. */
    bool (*fits)(const Settings *settings, const struct Dataset *dataset, Error *error);
    /* A vis's: what can be pointed at in it, and what it adds to a stimulus. Either may be NULL. */
    const char *pointable;
    bool (*attach)(const Settings *settings, Arena *arena, struct Stimulus *stimulus, Error *error);
} Schema;

typedef struct {
    const char *text;
    Range range; /* a flag is 0 or 1, and a choice is its position */
} SettingValue;

struct Settings {
    const Schema *schema;
    SettingValue values[MOST_SETTINGS];
};

/* NULL past the last one. */
const SettingSpec *schema_setting(const Schema *schema, size_t index);
Names schema_setting_names(const Schema *schema, Arena *arena);

bool setting_parse(const SettingSpec *spec, const char *text, SettingValue *out_value,
                   Error *error);

Settings settings_default(const Schema *schema);

/* Changes one setting, from text that must outlive the settings. */
bool settings_set(Settings *settings, const char *name, const char *text, Error *error);

/* The name must be in the schema. */
bool settings_flag(const Settings *settings, const char *name);
double settings_number(const Settings *settings, const char *name);
Range settings_range(const Settings *settings, const char *name);
const char *settings_text(const Settings *settings, const char *name);

/* False if it was left to its default. */
bool settings_given(const Settings *settings, const char *name);

Names settings_list(const Settings *settings, const char *name, Arena *arena);

bool settings_equal(const Settings *a, const Settings *b);

static inline bool range_holds(Range range, double value) {
    return value >= range.low && value <= range.high;
}
