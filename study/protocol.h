/* A study as its protocol file describes it, checked and with its datasets loaded.
 * docs/protocol.md is the grammar. A Protocol never changes once it is loaded. */
#pragma once

#include "base/phrases.h"
#include "study/orders.h"
#include "study/protocol/problems.h"
#include "study/task.h"

enum {
    MOST_FACTORS = 32,
    MOST_LEVELS_OF_FACTOR = 1000,

    MOST_TRIALS = 100 * 1000,
    NO_LEVEL = UINT16_MAX,
};

/* A level of each factor, or NO_LEVEL. */
typedef struct {
    uint16_t of[MOST_FACTORS];
} Levels;

typedef struct {
    const char *name;
    Place place;
    /* The first `design_count` are crossed and counterbalanced. `condition` and `dataset` go on
     * to list the others that the protocol defines, which only `with` can reach. */
    Names levels;
    Names labels; /* what participants see for each level */
    size_t design_count;
    Order order;
    bool crossed; /* by some block */
    bool tabled;  /* it is there because a trial table has such a column */
    Place *cells; /* if so, the first with each level */
} Factor;

/* A setting's value, which may depend on factors. */
typedef struct Varying {
    Place place;
    bool given;
    SettingValue value;
    size_t factor;
    struct Varying *by_level; /* NULL if `value` holds for all */
} Varying;

typedef struct {
    const Schema *schema;
    Varying *values; /* one for each setting of the schema */
    Place place;
} VaryingSettings;

typedef enum {
    QUESTION_RANK,
    QUESTION_LIKERT,
    QUESTION_CHOICE,
    QUESTION_NUMBER,
    QUESTION_FREE_TEXT,
} QuestionKind;

typedef struct {
    const char *name, *text;
    Place place;
    QuestionKind kind;
    size_t factor; /* whose levels are ranked, or asked about one by one; or NOT_FOUND */
    Names options; /* to choose or rank, or a label (perhaps empty) for each Likert point */
    Range range;
    double step;
} Question;

/* The rows of a block's table of trials, as the levels that each column gives its factor. */
typedef struct {
    Levels *rows;
    bool *for_practice;
    size_t count;
    bool shuffled;
    const char *file;
    size_t *lines;
    size_t columns[MOST_FACTORS]; /* from 1; 0 for a factor that it lacks */
} TrialTable;

typedef struct Item Item;

typedef struct {
    Item *items;
    size_t count;
    size_t per; /* inside a block: they run once for each level of this factor */
} Items;

typedef struct {
    const char *name;
    size_t cross[MOST_FACTORS]; /* factors, outermost first */
    size_t cross_count;
    size_t shuffled_count; /* of the innermost factors, whose trials are shuffled together */
    size_t repeat;
    size_t practice_trials;
    size_t practice_per;   /* a factor, or NOT_FOUND for once a block */
    size_t practice_until; /* this many are passed in a row; 0 for no such end */
    bool feedback;
    TrialTable table;
    Items before, after;
    const Task *task;
    VaryingSettings task_settings;
    VaryingSettings trial_settings; /* those of study/trial.h */

} Block;

typedef enum { ITEM_SAY, ITEM_REST, ITEM_EXPLORE, ITEM_ASK, ITEM_BLOCK } ItemKind;

/* One entry of the procedure. */
struct Item {
    ItemKind kind;
    Varying title, text;
    double rest_s;
    bool ends_sitting; /* a `say` after which the participant goes home */
    Levels with;       /* held fixed */
    Question *questions;
    size_t question_count;
    Block *block;
};

/* How simulated participants behave. Effects multiply the first three, and add to the last. */
typedef struct {
    double error, time_s, movement, preference;
} Behaviour;

typedef struct {
    const char *test, *formula;
    const char *per; /* a column, for each of whose levels it is run; or NULL */
    Names only;      /* columns and the level to keep of each, in turn */
} Analysis;

typedef struct {
    const char *file;   /* as errors name it */
    const char *text;   /* in UTF-8, with LF line ends */
    const char *tables; /* a line for each cell of the trial tables, and each picture */
    const char *title;
    Phrases phrases;
    uint64_t seed;

    Factor factors[MOST_FACTORS];
    size_t factor_count;
    size_t condition_factor, dataset_factor;
    VaryingSettings *conditions; /* one for each level of the condition factor */
    Dataset *datasets;           /* one for each level of the dataset factor */
    Items procedure;

    double pose_rate_hz; /* INFINITY for every frame */
    double gap_s;        /* between one answer and the next stimulus, at least */
    double double_click_s;

    Behaviour simulated;
    Behaviour *effects[MOST_FACTORS]; /* one for each level of each factor */
    Analysis *analyses;
    size_t analysis_count;
} Protocol;

/* What the rest of the program can do, which the reader holds a protocol to. */
typedef struct {
    const Schema *const *vis_schemas;
    size_t vis_count;
    /* The first character of the text that no font has, or 0. May be NULL. */
    uint32_t (*missing_character)(void *fonts, const char *text);
    void *fonts;
    Names phrases; /* that `wording` can replace */
} Catalogue;

/* Reads a file, or the bundled protocol of that name if there is no such file. Also proves that
 * every kind of trial can be generated. Returns NULL if there are problems. */
const Protocol *protocol_load(const char *path_or_name, const Catalogue *catalogue, Arena *arena,
                              Problems *problems);

/* The same for text in memory; paths in it are relative to `file`. */
const Protocol *protocol_parse(const char *text, const char *file, const Catalogue *catalogue,
                               Arena *arena, Problems *problems);

Names protocol_bundled_names(Arena *arena);
Names protocol_factor_names(const Protocol *protocol, Arena *arena);
const char *question_kind_name(QuestionKind kind);
const char *question_scale(const Question *question, Arena *arena); /* in words; may be empty */
const char *order_name(Order order);

Levels levels_none(void);

/* Those of `over`, where it has any. */
Levels levels_overlaid(Levels levels, Levels over);

/* Whether no factor has a different level in each. */
bool levels_agree(Levels a, Levels b);

/* The value for these levels. In a preview, a factor may have no level and counts as being at its
 * first, and a setting may have no value there and keeps its default. */
const Varying *varying_at(const Varying *varying, Levels levels);
Settings settings_at(const VaryingSettings *settings, Levels levels);
