#include "vis/wedges/wedges.h"

#include "vis/interact/simulated_handling.h"
#include "vis/wedges/journal.h"
#include "vis/wedges/scenery.h"
#include "vis/wedges/signs.h"
#include "vis/wedges/study/forest_sounds.h"
#include "vis/wedges/tabletop.h"
#include "vis/wedges/words.h"

_Static_assert((int)MAX_WORLDS == (int)AMBIENCE_COUNT, "each letter has a sound");

static const SettingSpec shared[] = {
    {"context", SETTING_CHOICE, "map", {0, 0}, "map timeline plot"},
    {"x", SETTING_CHOICE, "trees", {0, 0}, SITE_AXIS_NAMES},
    {"y", SETTING_CHOICE, "elevation", {0, 0}, SITE_AXIS_NAMES},
    {"browse", SETTING_FLAG, "true", {0, 0}, NULL},
    {"open", SETTING_LIST, "", {0, 0}, NULL},
    {"examples", SETTING_WHOLE, "3", {0, MAX_WORLDS}, NULL},
    {"spacing_m", SETTING_NUMBER, "15", {14.7, 60}, NULL},
    {"start_m", SETTING_NUMBER, "26", {0, 60}, NULL},
    {"speed_m_per_s", SETTING_NUMBER, "3", {0, 20}, NULL},
    {"vignette", SETTING_NUMBER, "0.7", {0, 1}, NULL},
    {"volume", SETTING_NUMBER, "0.5", {0, 1}, NULL},
    {"height_lock", SETTING_FLAG, "false", {0, 0}, NULL},
    {"put_away", SETTING_FLAG, "false", {0, 0}, NULL},
    {0},
};

static const SettingSpec wedges_settings[] = {
    {"span_deg", SETTING_NUMBER, "220", {60, 360}, NULL}, /* Nam et al. 2019, section 3.2.1 */
    {"sidestep", SETTING_FLAG, "true", {0, 0}, NULL},
    {0},
};

static const SettingSpec one_world_settings[] = {
    {"span_deg", SETTING_NUMBER, "360", {60, 360}, NULL},
    {"all_glyphs", SETTING_FLAG, "false", {0, 0}, NULL},
    {0},
};

typedef struct {
    Arena *arena;
    Grove grove;
    SiteChart chart;
    Steering steering;
    Pointing pointing; /* at the letters */
    Scenery scenery;
    Tabletop tabletop;
    Miniatures miniatures;
    Signs signs;
} Wedges;

/* The rows of the sites that `open` names. */
static bool named_sites(const Settings *settings, const Forest *forest, size_t *out_sites,
                        size_t *out_count, Error *error) {
    Arena scratch = {0};
    Names ids = settings_list(settings, "open", &scratch);
    bool ok = ids.count <= MAX_WORLDS ||
              error_set(error, "`open` names %zu sites, and the most is %d", ids.count, MAX_WORLDS);
    for (*out_count = 0; ok && *out_count < ids.count; *out_count += ok) {
        const char *id = ids.items[*out_count];
        out_sites[*out_count] = names_find(forest->ids->levels, id);
        if (out_sites[*out_count] >= forest->site_count) {
            error_set(error, "there is no site `%s`", id);
            ok = error_suggest(error, id, forest->ids->levels);
        } else if (names_find(ids, id) < *out_count) {
            ok = error_set(error, "`open` names the site `%s` twice", id);
        }
    }
    arena_clear(&scratch);
    return ok || error_blame(error, "open");
}

static bool fits(const Settings *settings, const Dataset *dataset, Error *error) {
    Forest forest;
    size_t sites[MAX_WORLDS];
    size_t count = 0;
    return forest_check(&dataset->tables, error) && forest_view(&dataset->tables, &forest) &&
           site_chart_fits(settings, &forest, error) &&
           named_sites(settings, &forest, sites, &count, error);
}

/* The stimulus's, or else those that are named, or else the most wooded of each share of them. */
static size_t first_sites(const Grove *grove, const Settings *settings, size_t *out_sites) {
    const DataTable *given = data_tables_find(&grove->stimulus->tables, "worlds");
    const double *rows = data_table_values(given, "site");
    size_t all = grove->forest.site_count;
    size_t count = 0;
    for (size_t i = 0; rows && i < given->rows && i < MAX_WORLDS; i++)
        if (rows[i] >= 0 && rows[i] < (double)all)
            out_sites[count++] = (size_t)rows[i];
    Error ruled_out;
    if (count == 0)
        named_sites(settings, &grove->forest, out_sites, &count, &ruled_out);
    if (count > 0)
        return count;
    count = (size_t)fmin(settings_number(settings, "examples"), (double)all);
    const double *trees = grove->forest.site[SITE_TREES];
    for (size_t i = 0; i < count; i++) {
        out_sites[i] = i * all / count;
        for (size_t site = out_sites[i]; site < (i + 1) * all / count; site++)
            out_sites[i] = trees[site] > trees[out_sites[i]] ? site : out_sites[i];
    }
    return count;
}

static void *create(Arena *arena) {
    Wedges *wedges = ARENA_NEW(arena, Wedges, 1);
    wedges->arena = arena;
    return wedges;
}

static void show(void *self, const Settings *settings, const Stimulus *stimulus, Pose anchor) {
    Wedges *wedges = self;
    Grove *grove = &wedges->grove;
    grove_start(grove, settings, stimulus, anchor);
    site_chart_lay_out(&wedges->chart, grove, settings, wedges->arena);
    steering_start(&wedges->steering);
    wedges->pointing = pointing_start(stimulus);
    size_t sites[MAX_WORLDS];
    size_t count = first_sites(grove, settings, sites);
    for (size_t i = count; i-- > 0;) {
        grove_open(grove, i, sites[i], ((float)i - (float)(count - 1) / 2) * MINIATURE_PITCH_DEG);
        grove->worlds[i].given = data_tables_find(&stimulus->tables, "worlds") != NULL;
    }
    grove_arrange(grove);
}

static void update(void *self, const InputFrame *input, OutputFrame *output) {
    Wedges *wedges = self;
    const Grove *grove = &wedges->grove;
    RoundSign letters[MAX_WORLDS];
    for (size_t i = 0; i < MAX_WORLDS; i++)
        letters[i] = wedge_sign(grove, i);
    InputFrame rest = pointing_at_signs(&wedges->pointing, letters, MAX_WORLDS, input, output);
    steering_update(&wedges->steering, &wedges->grove, &wedges->chart, &rest, output);
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        const World *world = &grove->worlds[i];
        if (world->open)
            output->sound_levels[i] =
                grove->volume * (world->to_deg - world->from_deg) / grove->span_deg;
    }
}

static void state(const void *self, VisState *out_state) {
    const Wedges *wedges = self;
    grove_journal_write(&wedges->grove, out_state);
    pointing_log(&wedges->pointing, out_state);
}

static void restore(void *self, const VisState *logged) {
    Wedges *wedges = self;
    grove_journal_read(&wedges->grove, logged);
    pointing_restore(&wedges->pointing, logged);
    wedges->miniatures.jumped = true;
}

static Vec3 top_point(const void *self) {
    (void)self;
    return xyz(0, SIGN_HEIGHT_M + SIGN_SIZE_M, -SIGN_DISTANCE_M);
}

static void warm_up(void *self) {
    Grove *grove = &((Wedges *)self)->grove;
    grove_open(grove, 0, 0, 0);
    grove_arrange(grove);
    grove->switches[SWITCH_AWAY] = false;
    grove->vignette = 1;
    grove->held = grove->site = grove->tree = 0;
    grove->card = lectern_pose(grove);
}

static void prepare(void *self, Graphics *graphics, Vec3 viewer) {
    Wedges *wedges = self;
    const Grove *grove = &wedges->grove;
    scenery_prepare(&wedges->scenery, grove, graphics, viewer);
    tabletop_prepare(&wedges->tabletop, grove, &wedges->chart, graphics);
    miniatures_prepare(&wedges->miniatures, grove, graphics, viewer);
    signs_prepare(&wedges->signs, grove, &wedges->chart, &wedges->steering, &wedges->pointing,
                  &wedges->miniatures, viewer);
}

static void draw_behind(void *self) {
    Wedges *wedges = self;
    scenery_draw(&wedges->scenery);
    sketch_draw(&wedges->signs.wedges);
}

static void draw(void *self) {
    Wedges *wedges = self;
    if (!wedges->grove.switches[SWITCH_AWAY])
        tabletop_draw(&wedges->tabletop);
    sketch_draw(&wedges->signs.table);
    miniatures_draw(&wedges->miniatures);
    sketch_draw(&wedges->signs.front);
}

#define GROVE_METHODS                                                                              \
    .create = create, .show = show, .update = update, .state = state, .restore = restore,          \
    .top_point = top_point, .warm_up = warm_up, .prepare = prepare, .draw = draw

const Vis wedges_vis = {
    .schema = {.name = "wedges",
               .specs = {wedges_settings, shared},
               .dataset_kind = "forest",
               .fits = fits},
    .handling = &simulated_leaning_back,
    .sound = &forest_sound,

    GROVE_METHODS,
    .surrounds = true,
    .hints = {{HINT_HOLD, "Move a disc"},
              {HINT_UPRIGHT, "Walk"},
              {HINT_TURN, "Turn"},
              {HINT_LOOK, "Look around"}},
    .draw_behind = draw_behind,
    .phrases = grove_words,
};

const Vis one_world_vis = {
    .schema = {.name = "one-world",
               .specs = {one_world_settings, shared},
               .dataset_kind = "forest",
               .fits = fits},
    .handling = &simulated_leaning_back,
    .sound = &forest_sound,

    GROVE_METHODS,
    .sideways = "Next forest",
    .surrounds = true,
    .hints = {{HINT_SIDEWAYS, "Next forest"},
              {HINT_UPRIGHT, "Walk"},
              {HINT_TURN, "Turn"},
              {HINT_LOOK, "Look around"}},
    .draw_behind = draw_behind,
    .phrases = grove_words,
};
