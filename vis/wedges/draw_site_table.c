#include "vis/wedges/draw_site_table.h"

#include "vis/draw/axis.h"
#include "vis/draw/legend.h"
#include "vis/draw/marker.h"
#include "vis/draw/sketch_text.h"
#include "vis/draw/theme.h"
#include "vis/wedges/phrases.h"

enum {
    SEA = 0x161A20,
    LAND = 0x3A414B,
    BORDER = 0x7B8593,
    OPENABLE_SITE = 0x5FD068,
    OTHER_PLOT = 0xE4E7EC
};

static const float other_plot_m = 0.003F; /* the diameter of its dot */
static const float line_m = 0.0012F;
static const float text_m = 0.026F;
static const float small_text_m = 0.023F;

static Vec3 on_table(const Sketch *sketch, vec2s point) {
    return pose_point(sketch->plane, xyz(point.x, point.y, 0));
}

/* `across` is 0 to place the text's left end, and 0.5 to place its middle. */
static TextStyle ink_of(float size_m, uint32_t colour, float across) {
    return (TextStyle){.size_m = size_m, .colour = rgb(colour), .across = across, .downward = 0.5F};
}

static void add_map(SiteTableDrawing *drawing, const SiteMap *map) {
    for (size_t i = 0; i < map->land_count; i++)
        sketch_fill(&drawing->background, map->land[i], rgb(LAND));
    Sketch *sketch = &drawing->chart;
    for (size_t i = 0; i < map->border_count; i++)
        sketch_line(sketch, on_table(sketch, map->borders[i].from),
                    on_table(sketch, map->borders[i].to), line_m, rgb(BORDER));
}

static void add_axis(Sketch *sketch, const SiteChart *chart, bool upright) {
    Box field = chart->field;
    SiteColumn column = chart->columns[upright];
    Vec3 across = xyz(field.right - field.left, 0, 0);
    Vec3 up = xyz(0, field.top - field.bottom, 0);
    Vec3 origin = xyz(field.left, field.bottom, 0);
    AxisDesc axis = {
        .from = origin,
        .to = glms_vec3_add(origin, upright ? up : across),
        .outward = upright ? xyz(-1, 0, 0) : xyz(0, -1, 0),
        .range = chart->ranges[upright],
        .ticks = {.whole_numbers =
                      column == SITE_YEAR || column == SITE_SPECIES || column == SITE_TREES},
        .title = {.text = wedges_say(sketch, WEDGES_PHRASE_AXIS + column),
                  .room_m = upright ? 2 * (field.left - SITE_TABLE_CHART.left) : 0,
                  .offset_m = 0.044F,
                  .above_m = upright ? 0.017F : 0},
        .grid = upright ? across : up,
        .style = axis_style(0.0187F, rgb(THEME_QUIET_TEXT)),
    };
    axis.style.tick_length_m = 0;
    axis.style.plain_title = true;
    axis.style.title_m = 0.02F;
    axis.style.title_colour = rgb(THEME_TEXT);
    axis.style.grid_width_m = line_m;
    axis.style.grid_colour = rgb(LAND);
    axis_draw(sketch, &axis);
}

static void add_dot(Sketch *sketch, vec2s at, float diameter_m, uint32_t colour) {
    sketch_box(sketch, box_around(at.x, at.y, diameter_m, diameter_m), diameter_m / 2, 0,
               rgb(colour));
}

/* It differs from another plot in its size and its dark edge too, for those who see no green. */
static void add_openable_site(Sketch *sketch, vec2s at, float diameter_m) {
    add_dot(sketch, at, 1.3F * diameter_m, SEA);
    add_dot(sketch, at, diameter_m, OPENABLE_SITE);
}

/* Above the legend of species. */
static void add_plot_key(Sketch *sketch, bool has_others) {
    const float room_m = 0.23F;
    vec2s dot = {{SITE_TABLE_CHART.right + 0.04F, SITE_TABLE_CHART.top - 0.018F}};
    TextStyle ink = ink_of(small_text_m, THEME_TEXT, 0);
    add_openable_site(sketch, dot, 0.012F);
    sketch_fitted_text(sketch, wedges_say(sketch, WEDGES_PHRASE_OPENABLE), false, room_m,
                       (vec2s){{dot.x + 0.022F, dot.y}}, ink);
    if (!has_others)
        return;
    dot.y -= 0.033F;
    add_dot(sketch, dot, 1.5F * other_plot_m, OTHER_PLOT);
    sketch_fitted_text(sketch, wedges_say(sketch, WEDGES_PHRASE_OTHER_PLOT), false, room_m,
                       (vec2s){{dot.x + 0.022F, dot.y}}, ink);
}

/* Nam et al. 2019, section 4.1.3: plots are white dots, and green if they can be opened. */
static void add_plots(Sketch *sketch, const WorldSet *worlds, const SiteChart *chart) {
    size_t others = chart->kind == SITE_CHART_MAP ? chart->map.other_plot_count : 0;
    for (size_t i = 0; i < others; i++)
        add_dot(sketch, chart->map.other_plots[i], other_plot_m, OTHER_PLOT);
    size_t count = worlds->forest.site_count;
    float site_m = glm_clamp(0.12F / sqrtf((float)count), 1.5F * other_plot_m, 0.01F);
    for (const vec2s *place = chart->places; place < chart->places + count; place++) {
        if (isnan(place->x + place->y))
            continue;
        if (worlds->browse)
            add_openable_site(sketch, *place, site_m);
        else
            add_dot(sketch, *place, other_plot_m, OTHER_PLOT);
    }
    if (worlds->browse)
        add_plot_key(sketch, others > 0);
}

static void add_species_legend(Sketch *sketch) {
    const char *names[SPECIES_GROUP_COUNT];
    Colour colours[SPECIES_GROUP_COUNT];
    for (SpeciesGroup group = 0; group < SPECIES_GROUP_COUNT; group++) {
        names[group] = wedges_say(sketch, WEDGES_PHRASE_GROUP + group);
        colours[group] = tree_glyph_colour(group);
    }
    LegendDesc legend = {
        .kind = LEGEND_CATEGORIES,
        .top_left = {{SITE_TABLE_CHART.right + 0.022F, SITE_TABLE_CHART.top - 0.08F}},
        .width_m = 0.272F,
        .text_m = text_m,
        .text_colour = rgb(THEME_TEXT),
        .categories = {.names = names, .colours = colours, .count = SPECIES_GROUP_COUNT},
        .rectangles = true, /* dots would look like sites */
    };
    legend_draw(sketch, &legend);
}

static void prepare_chart(SiteTableDrawing *drawing, const WorldSet *worlds, const SiteChart *chart,
                          Graphics *graphics) {
    Pose pose = site_table_pose(worlds);
    if (drawing->made_for.chart_revision == chart->revision &&
        drawing->made_for.browse == worlds->browse &&
        glms_vec3_eqv_eps(pose.position, drawing->made_for.pose.position) &&
        glms_vec3_eqv_eps(pose_forward(pose), pose_forward(drawing->made_for.pose)))
        return;
    drawing->made_for.chart_revision = chart->revision;
    drawing->made_for.browse = worlds->browse;
    sketch_begin(&drawing->background, graphics);
    sketch_begin(&drawing->chart, graphics);
    drawing->made_for.pose = drawing->background.plane = drawing->chart.plane = pose;
    sketch_box(&drawing->background, SITE_TABLE_BOX, 0.025F, 0, rgb(THEME_PANEL));
    sketch_box(&drawing->background, SITE_TABLE_CHART, 0, 0, rgb(SEA));
    if (chart->kind == SITE_CHART_MAP)
        add_map(drawing, &chart->map);
    else
        add_axis(&drawing->chart, chart, false);
    if (chart->kind == SITE_CHART_PLOT)
        add_axis(&drawing->chart, chart, true);
    add_plots(&drawing->chart, worlds, chart);
    add_species_legend(&drawing->chart);
}

static void add_switches(Sketch *sketch, const WorldSet *worlds, const WedgePointer *pointer) {
    for (SiteTableSwitch which = 0; which < SWITCH_COUNT; which++) {
        Box box;
        if (!site_table_switch(worlds, which, &box))
            continue;
        bool on = which == SWITCH_ALL_WORLDS ? worlds->all_worlds : worlds->switches[which];
        bool brings_back = on && which == SWITCH_PUT_AWAY;
        sketch_box(sketch, box, 0.012F, 0,
                   rgb(on && !brings_back ? THEME_TARGET_GROUND : THEME_CONTROL));
        if (pointer->table_switch == which)
            sketch_box(sketch, box, 0.012F, 0.003F,
                       marker_state_colour((MarkerState){.pointed = true}));
        size_t phrase = brings_back ? WEDGES_PHRASE_BRING_BACK : WEDGES_PHRASE_SWITCH + which;
        sketch_fitted_text(sketch, wedges_say(sketch, phrase), false, box.right - box.left - 0.01F,
                           (vec2s){{(box.left + box.right) / 2, (box.bottom + box.top) / 2}},
                           ink_of(0.025F, THEME_TEXT, 0.5F));
    }
}

/* It has a background, because it stays when the table is put away. */
static void add_generated_note(Sketch *sketch) {
    const vec2s centre = {{0.47F, -0.207F}};
    const float room_m = 0.26F;
    sketch_box(sketch, box_around(centre.x, centre.y, room_m + 0.02F, 1.6F * small_text_m),
               0.4F * small_text_m, 0, rgb(THEME_PANEL));
    sketch_fitted_text(sketch, wedges_say(sketch, WEDGES_PHRASE_GENERATED), false, room_m, centre,
                       ink_of(small_text_m, THEME_TEXT, 0.5F));
}

/* A large glyph, with what its stem, each branch and each root stand for. */
static void add_glyph_key(Sketch *sketch, MiniatureDrawing *miniatures) {
    const float left = SITE_TABLE_BOX.left + 0.1F;
    const float room_m = SITE_TABLE_CHART.left - left - 0.005F;
    const struct {
        WedgesPhrase measure, part;
        double each_kg;
        float y;
    } rows[] = {
        {WEDGES_PHRASE_TREE_HEIGHT, WEDGES_PHRASE_STEM, 0, 0.135F},
        {WEDGES_PHRASE_CARBON_ABOVE, WEDGES_PHRASE_BRANCH, miniatures->scale.units.branch_kg,
         0.03F},
        {WEDGES_PHRASE_CARBON_BELOW, WEDGES_PHRASE_ROOT, miniatures->scale.units.root_kg, -0.11F},
    };
    Pose foot = pose_compose(sketch->plane, pose_at(xyz(left - 0.048F, -0.11F, 0), 0, 0));
    miniature_drawing_add_glyph(miniatures, foot, 0.025F,
                                &(TreeGlyph){.stem = GLYPH_TALLEST, .branches = 9, .roots = 3},
                                rgb(THEME_QUIET_TEXT));
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        sketch_fitted_text(sketch, wedges_say(sketch, rows[i].measure), false, room_m,
                           (vec2s){{left, rows[i].y}}, ink_of(text_m, THEME_TEXT, 0));
        /* The amount is drawn apart, so that a long translation cannot push it out. */
        char amount[32] = ""; /* %g has at most 13 characters */
        if (rows[i].each_kg > 0)
            snprintf(amount, sizeof amount, "= %g kg", rows[i].each_kg);
        float space_m = 0.27F * small_text_m;
        float amount_m =
            cached_label(sketch->quads.graphics, amount, false, 40)->width * small_text_m;
        TextStyle ink = ink_of(small_text_m, THEME_QUIET_TEXT, 0);
        vec2s at = {{left, rows[i].y - 0.036F}};
        at.x += sketch_fitted_text(sketch, wedges_say(sketch, rows[i].part), false,
                                   fmaxf(room_m - space_m - amount_m, small_text_m), at, ink);
        sketch_text(sketch, amount, at.x + space_m, at.y, ink);
    }
}

void site_table_drawing_prepare(SiteTableDrawing *drawing, const WorldSet *worlds,
                                const SiteChart *chart, const WedgePointer *pointer,
                                MiniatureDrawing *miniatures, Graphics *graphics) {
    prepare_chart(drawing, worlds, chart, graphics);
    drawing->put_away = worlds->switches[SWITCH_PUT_AWAY];
    Sketch *sketch = &drawing->switches_and_key;
    sketch_begin(sketch, graphics);
    sketch->plane = site_table_pose(worlds);
    add_switches(sketch, worlds, pointer);
    if (worlds->stimulus->dataset->generated)
        add_generated_note(sketch);
    if (!drawing->put_away && worlds->focus != NOT_FOUND)
        add_glyph_key(sketch, miniatures);
}

void site_table_drawing_draw(SiteTableDrawing *drawing) {
    if (!drawing->put_away) {
        sketch_draw(&drawing->background);
        sketch_draw(&drawing->chart);
    }
    sketch_draw(&drawing->switches_and_key);
}
