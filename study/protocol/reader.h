/* What the parts of the protocol reader share. Each reports what is wrong and carries on with a
 * harmless value, so that one run finds every error. A NULL node means that the key is absent. */
#pragma once

#include "study/protocol/protocol.h"
#include "study/protocol/yaml_tree.h"

typedef struct {
    Arena *arena;
    Problems *problems;
    const Catalogue *catalogue;
    Protocol *protocol;
    struct ReadTable *tables;
    size_t table_count;
    bool factor_used[MAX_FACTORS];
    Names block_names, question_names;
    size_t trial_count;
    bool dollar_may_be_text; /* `$name` is then a plain word unless there is such a factor */
} Reader;

/* The factors that have a level where an item runs. */
typedef struct {
    bool varied[MAX_FACTORS]; /* over all of its design levels */
    Levels fixed;
    const TrialTable *table; /* whose rows set the factors that they have; or NULL */
} Scope;

/* reader.c: values of each shape. `what` is the key, for messages. */

void complain(Reader *reader, Place place, const char *hint, const char *format, ...)
    PRINTF_LIKE(4);

/* True if the node is a map. Reports unknown keys, and reads a misspelt one as what it meant. */
bool read_map(Reader *reader, Node *node, const char *what, Names keys);
bool expect_map(Reader *reader, const Node *node, const char *what);
Node *require(Reader *reader, const Node *map, const char *key, const char *example);

/* The entries of a list; anything else counts as a list of one. */
size_t read_list(Reader *reader, Node *node, const char *what, NodeEntry **out_entries);

const char *read_word(Reader *reader, const Node *node, const char *what);
const char *read_shown_text(Reader *reader, const Node *node, const char *what);
Names read_distinct_words(Reader *reader, Node *node, const char *what);

/* A name's position among `names`, or NOT_FOUND. `what` is a noun such as "factor". */
size_t read_reference(Reader *reader, const char *name, Place place, const char *what, Names names);
size_t read_factor(Reader *reader, const Node *node);
/* The same for the required key that chooses a vis, a task or a kind of dataset. */
size_t read_kind_of(Reader *reader, const Node *map, const char *key, const char *what,
                    Names names);

/* The value of `spec->name` in the map, or its default. */
SettingValue read_setting(Reader *reader, const Node *map, const SettingSpec *spec);
bool read_flag(Reader *reader, const Node *map, const char *key, bool fallback);
size_t read_count(Reader *reader, const Node *map, const char *key, Range limits,
                  const char *fallback);
double read_duration_s(Reader *reader, const Node *node, const char *what, double fallback_s);
void check_shown_text(Reader *reader, const char *text, Place place);

/* read_settings.c: settings, which may depend on factors. */

Varying read_varying(Reader *reader, Node *node, const SettingSpec *spec);

/* Also checks the map's keys, which are the schema's and `other_keys`. */
VaryingSettings read_settings(Reader *reader, Node *map, const char *what, const Schema *schema,
                              Names other_keys);

VaryingSettings read_settings_only(Reader *reader, const Node *map, const Schema *schema,
                                   Names left_out);

/* Whether a value is there for every level that the scope can take. */
bool check_varying(Reader *reader, const Varying *varying, const Scope *scope);
bool check_settings(Reader *reader, const VaryingSettings *settings, const Scope *scope);
bool scope_has_level(const Protocol *protocol, const Scope *scope, size_t factor, size_t level);

/* The sections, in the order in which they must be read. */

void read_factors(Reader *reader, Node *root);
void read_tables(Reader *reader, Node *root);
void read_datasets(Reader *reader, Node *root);
void read_conditions(Reader *reader, Node *root);
void note_files_shown(Reader *reader); /* in `tables`, once there are no problems */
void read_procedure(Reader *reader, Node *root);
void check_factors(Reader *reader);
void read_simulation(Reader *reader, Node *node);
void read_analysis(Reader *reader, Node *node);
void read_wording(Reader *reader, Node *node);

/* trial_tables.c */
TrialTable table_of_block(const Reader *reader, const Node *block);

/* A copy of the map, with `setting: $column` for each of the settings that it lacks and the table
 * has. */
Node *with_columns_as_settings(Reader *reader, const Node *map, const TrialTable *table,
                               Names settings);

/* The parts of the procedure. `outer` is the factor that a block runs them for, or NOT_FOUND. */

Procedure read_entries(Reader *reader, Node *node, const char *what, const Scope *scope,
                       size_t outer);
void read_block(Reader *reader, Node *node, Scope scope, ProcedureEntry *item);
void read_questions(Reader *reader, Node *node, size_t outer, ProcedureEntry *item);

/* Reads `with` into the item and the scope, and checks that a vis can be shown there. */
void read_with(Reader *reader, Node *map, Scope *scope, ProcedureEntry *item);

/* Generates every distinct kind of trial in a block, with less effort than a session may spend. */
void check_feasible(Reader *reader, const Block *block, const Scope *scope);
/* Checks a condition's settings at every level that they can meet. */
void check_coherent(Reader *reader, const VaryingSettings *vis, const Scope *scope);
