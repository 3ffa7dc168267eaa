#include "app/self_test/check_picture.h"

#include "vis/draw/sketch_text.h"
#include "vis/draw/theme.h"

#include <math.h>

enum { CODE_COUNT = 4, READINGS = 2, MAX_SQUARES = 4, GREY_STEP = 0x11 };

typedef struct {
    const char *code;
    float em_deg;
} SmallText;

static void draw_small_text(Sketch *sketch, float distance_m, const void *context) {
    const SmallText *text = context;
    sketch_box(sketch, box_around(0, 0.06F, 0.4F, 0.12F), 0.02F, 0, rgb(THEME_PANEL));
    sketch_text(sketch, text->code, 0, 0.06F,
                (TextStyle){.size_m = distance_m * tanf(glm_rad(text->em_deg)),
                            .colour = rgb(THEME_TEXT),
                            .across = 0.5F,
                            .downward = 0.5F});
}

/* The codes differ in one digit, and those digits look alike. */
static bool reads_code(Guide *guide, float em_deg) {
    static const char alike[CODE_COUNT] = {'3', '6', '8', '9'};
    char first = alike[gsl_rng_uniform_int(guide->random, CODE_COUNT)];
    char last = alike[gsl_rng_uniform_int(guide->random, CODE_COUNT)];
    Names options = {0};
    for (size_t i = 0; i < CODE_COUNT; i++)
        names_add(&options, guide->arena,
                  text_format(guide->arena, "%c%c%c", first, alike[i], last));
    names_add(&options, guide->arena, "I cannot read it");
    size_t shown = gsl_rng_uniform_int(guide->random, CODE_COUNT);
    SmallText text = {.code = options.items[shown], .em_deg = em_deg};
    return guide_ask(guide, "Small text", "Which number is above this panel?", options,
                     (TestPattern){.draw = draw_small_text, .context = &text}) == shown;
}

void check_small_text(Guide *guide, float smallest_em_deg) {
    bool legible = true;
    for (size_t i = 0; i < READINGS && legible; i++)
        legible = reads_code(guide, smallest_em_deg);
    if (guide->status != FRAME_READY)
        return;
    const View *view = &guide->frame.views[0];
    double pixels =
        (float)view->height / (view->tan_up - view->tan_down) * tanf(glm_rad(smallest_em_deg));
    const char *size =
        text_format(guide->arena, "The study's smallest text (%.2f degrees, or %.0f pixels)",
                    smallest_em_deg, pixels);
    cJSON *finding =
        legible ? findings_add(&guide->findings, "text", GRADE_OK, "%s can be read.", size)
                : findings_add(&guide->findings, "text", GRADE_WARNING,
                               "%s could not be read. Participants would have to bring it closer. "
                               "Adjust the headset's fit and lens spacing, raise the runtime's "
                               "resolution, or make the vis larger.",
                               size);
    result_put(finding, FIELDS(NUM("em_deg", round(100.0 * smallest_em_deg) / 100),
                               NUM("em_pixels", round(pixels))));
}

typedef struct {
    uint32_t ground, square; /* greys, from 0 to 255 */
    size_t count;
} GreySquares;

static void draw_greys(Sketch *sketch, float distance_m, const void *context) {
    (void)distance_m;
    static const float half_width_m = 0.55F, band_m = 0.16F, ramp_m = 0.06F, square_m = 0.08F;
    enum { STEPS = 16, EVERY_CHANNEL = 0x010101 };
    const GreySquares *squares = context;
    sketch_fill(sketch, (Box){-half_width_m, 0, half_width_m, band_m},
                rgb(squares->ground * EVERY_CHANNEL));
    for (size_t i = 0; i < squares->count; i++) {
        float x = ((float)i - (float)(squares->count - 1) / 2) * 2.5F * square_m;
        sketch_fill(sketch, box_around(x, band_m / 2, square_m, square_m),
                    rgb(squares->square * EVERY_CHANNEL));
    }
    float step_m = 2 * half_width_m / STEPS;
    for (uint32_t i = 0; i < STEPS; i++) {
        float left_m = (float)i * step_m - half_width_m;
        sketch_fill(sketch, (Box){left_m, band_m + 0.02F, left_m + step_m, band_m + 0.02F + ramp_m},
                    rgb(i * GREY_STEP * EVERY_CHANNEL));
    }
}

static bool counts_squares(Guide *guide, const char *band, uint32_t ground, uint32_t square) {
    static const char *options[MAX_SQUARES + 1] = {"1", "2", "3", "4", "I see none"};
    GreySquares squares = {.ground = ground,
                           .square = square,
                           .count = 1 + gsl_rng_uniform_int(guide->random, MAX_SQUARES)};
    const char *question =
        text_format(guide->arena, "How many squares are in the %s band above this panel?", band);
    return guide_ask(guide, "Greys", question, NAMES_OF(options),
                     (TestPattern){.draw = draw_greys, .context = &squares}) == squares.count - 1;
}

void check_greys(Guide *guide) {
    bool dark = counts_squares(guide, "black", 0, GREY_STEP);
    bool light = counts_squares(guide, "white", 0xFF, 0xFF - GREY_STEP);
    if (guide->status != FRAME_READY)
        return;
    if (dark && light)
        findings_add(&guide->findings, "greys", GRADE_OK,
                     "Both ends of the grey ramp can be seen.");
    else
        findings_add(
            &guide->findings, "greys", GRADE_PROBLEM,
            "The %s steps of the grey ramp could not be told apart, so colour scales would "
            "lose their ends. Reset the headset's brightness, contrast and night mode.",
            dark    ? "lightest"
            : light ? "darkest"
                    : "darkest and the lightest");
}
