/* Probes pixels whose place and colour follow from a legend's descriptor. */
#include "support/sketch.h"

#include "vis/draw/legend.h"

static void fill(Sketch *sketch, const void *desc) {
    legend_draw(sketch, desc);
}

/* Its bar runs from x = -0.4 to 0.4, through y = -0.03. Its ticks cross y = -0.057. */
static LegendDesc horizontal(LegendKind kind) {
    return (LegendDesc){.kind = kind,
                        .top_left = {{-0.45F, 0}},
                        .width_m = 0.9F,
                        .text_m = 0.04F,
                        .text_colour = rgb(0xFFFFFF),
                        .colours = {.palette = PALETTE_YL_OR_BR, .range = {0, 100}},
                        .bar = {.length_m = 0.8F, .horizontal = true}};
}

static bool has_tick(const Photo *photo, float x) {
    return colour_at(photo, xyz(x, -0.057F, 0)) > 0x800000;
}

TEST(a_ramp_has_the_colour_of_each_value_at_the_tick_of_that_value) {
    LegendDesc legend = horizontal(LEGEND_RAMP);
    Photo photo = photograph_sketch(fill, &legend);
    for (int value = 20; value < 100; value += 20) {
        float x = 0.008F * (float)value - 0.4F;
        assert_pixel(&photo, x, -0.03F, brewer_colour(value));
        assert_true(has_tick(&photo, x) && !has_tick(&photo, x + 0.08F));
    }
}

TEST(an_upright_ramp_has_its_low_end_at_the_bottom) {
    LegendDesc legend = horizontal(LEGEND_RAMP);
    legend.bar.horizontal = false;
    legend.top_left = (vec2s){{0, 0.424F}};
    Photo photo = photograph_sketch(fill, &legend);
    assert_pixel(&photo, 0.02F, -0.32F, brewer_colour(10));
    assert_pixel(&photo, 0.02F, 0.32F, brewer_colour(90));
}

static float square_root_share(const void *context, double value) {
    (void)context;
    return (float)sqrt(value / 100);
}

TEST(ticks_follow_a_scale_that_is_not_linear) {
    LegendDesc legend = horizontal(LEGEND_RAMP);
    legend.colours.share_of = square_root_share;
    Photo photo = photograph_sketch(fill, &legend);
    assert_true(has_tick(&photo, 0.8F * sqrtf(0.2F) - 0.4F));
    assert_false(has_tick(&photo, 0.8F * 0.2F - 0.4F));
}

static Colour half_transparent_red(const void *context, float share) {
    (void)context, (void)share;
    return faded(rgb(0xFF0000), 0.5F);
}

TEST(a_translucent_colour_is_mixed_with_the_given_background) {
    LegendDesc legend = horizontal(LEGEND_RAMP);
    legend.colours.colour_at = half_transparent_red;
    legend.bar.background = rgb(0x0000FF);
    Photo photo = photograph_sketch(fill, &legend);
    assert_pixel(&photo, 0, -0.03F, 0x800080);
}

static void dot_on_the_last_class(const void *context, Sketch *sketch, Box swatch, size_t index) {
    (void)context;
    if (index == 3)
        sketch_fill(sketch, box_around((swatch.left + swatch.right) / 2, -0.03F, 0.01F, 0.01F),
                    rgb(0x00FF00));
}

TEST(classes_get_equal_parts_however_uneven_or_infinite_their_breaks_are) {
    LegendDesc legend = horizontal(LEGEND_CLASSES);
    legend.colours.classes = &(Classes){.count = 4, .breaks = {-INFINITY, 1, 2, 50, 100}};
    legend.draw_pattern = dot_on_the_last_class;
    Photo photo = photograph_sketch(fill, &legend);
    for (int i = 0; i < 4; i++) {
        float left = 0.2F * (float)i - 0.4F;
        assert_pixel(&photo, left + 0.005F, -0.03F, brewer_colour(100.0 * i / 3));
        assert_pixel(&photo, left + 0.195F, -0.03F, brewer_colour(100.0 * i / 3));
        assert_true(has_tick(&photo, left + 0.2F));
    }
    assert_pixel(&photo, 0.3F, -0.03F, 0x00FF00);
}

TEST(a_list_has_a_row_for_its_title_each_category_and_missing_values) {
    LegendDesc legend = horizontal(LEGEND_CATEGORIES);
    legend.title = "Species";
    legend.categories.names = (const char *[]){"Adelie", "Gentoo"};
    legend.categories.count = 2;
    legend.missing.name = "n/a";
    legend.missing.colour = rgb(0x808080);
    Photo photo = photograph_sketch(fill, &legend);
    float row_m = legend_height_m(&legend) / 4;
    assert_pixel(&photo, -0.43F, -1.5F * row_m, 0x56B4E9); /* Okabe and Ito's sky blue */
    assert_pixel(&photo, -0.43F, -2.5F * row_m, 0xE69F00); /* and their orange */
    assert_pixel(&photo, -0.43F, -3.5F * row_m, 0x808080);
    assert_pixel(&photo, -0.43F, -4.5F * row_m, 0);
}

static float a_millimetre_each(const void *context, double value) {
    (void)context;
    return (float)value / 1000;
}

TEST(each_dot_of_a_size_legend_has_the_diameter_of_its_value) {
    LegendDesc legend = horizontal(LEGEND_SIZES);
    legend.sizes.range = (Range){10, 40};
    legend.sizes.diameter_m = a_millimetre_each;
    Photo photo = photograph_sketch(fill, &legend);
    for (int i = 0; i < 4; i++) {
        float y = -((float)i + 0.5F) * legend_height_m(&legend) / 4;
        float edge = -0.43F + 0.005F * (float)(i + 1);
        assert_pixel(&photo, edge - 0.002F, y, 0xFFFFFF);
        assert_pixel(&photo, edge + 0.002F, y, 0);
    }
}

TEST(no_two_categories_have_the_same_colour) {
    for (size_t i = 0; i < PALETTE_CATEGORIES; i++)
        for (size_t j = 0; j < i; j++)
            assert_true(glms_vec4_distance(palette_category(i), palette_category(j)) > 0.1F);
}
