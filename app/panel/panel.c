#include "app/panel/panel.h"

#include "app/panel/wording.h"
#include "vis/draw/theme.h"

#include <math.h>

static const float distance_m = 1.15F;
static const float half_width_m = 0.5F;
static const float margin_m = 0.05F;
static const float lowest_banner_m = 0.55F; /* its foot, above the eyes */
static const float banner_half_width_m = 0.72F;

static void add_hints(Page *page, const Wording *wording) {
    if (wording->hint_count == 0)
        return;
    static const float padding_m = 0.012F;
    static const float between_m = 0.04F;
    Type button = {.size_m = 0.026F, .colour = THEME_TEXT, .bold = true, .width_m = 9};
    Type action = {.size_m = 0.026F, .colour = THEME_QUIET_TEXT, .width_m = 9};
    float x = between_m / 2;
    for (const Hint *hint = wording->hints; hint < wording->hints + wording->hint_count; hint++) {
        x -= (page_measure(page, hint->button, button).x + 3 * padding_m + between_m) / 2;
        x -= page_measure(page, hint->action, action).x / 2;
    }
    float y = page->y - 0.022F;
    for (const Hint *hint = wording->hints; hint < wording->hints + wording->hint_count; hint++) {
        float width = page_measure(page, hint->button, button).x + 2 * padding_m;
        sketch_box(&page->sketch, box_around(x + width / 2, y, width, 0.044F), 0.009F, 0.002F,
                   rgb(0x6A7280));
        page_put(page, x + width / 2, y, button);
        x += width + padding_m;
        width = page_measure(page, hint->action, action).x;
        page_put(page, x + width / 2, y, action);
        x += width + between_m;
    }
    page->y -= 0.044F;
}

static void add_button(Page *page, const Wording *wording) {
    Region region = {.box = box_around(0, page->y - 0.036F, 0.28F, 0.072F), .kind = PRESS_CONFIRM};
    Type type = {.size_m = 0.034F, .colour = 0x7D8591, .bold = true};
    if (wording->button_enabled)
        type.colour = page_control(page, region, true);
    else
        sketch_box(&page->sketch, region.box, 0.016F, 0.002F, rgb(THEME_CONTROL));
    page_measure(page, wording->button, type);
    page_put(page, 0, page->y - 0.036F, type);
    page->y -= 0.1F;
}

/* Returns its width. */
static float add_pause(Page *page, const char *label) {
    Type type = {.size_m = 0.022F, .colour = THEME_QUIET_TEXT};
    float width = page_measure(page, label, type).x + 0.03F;
    float x = page->half_width - width / 2;
    page_control(
        page, (Region){.box = box_around(x, page->y - 0.014F, width, 0.04F), .kind = PRESS_PAUSE},
        false);
    page_put(page, x, page->y - 0.014F, type);
    return width;
}

/* Steps of the sRGB scale, to compare headsets by. */
static void add_grey_ramp(Page *page) {
    enum { STEPS = 16 };
    float width = 2 * page->half_width / STEPS;
    for (uint32_t i = 0; i < STEPS; i++) {
        float x = ((float)i + 0.5F) * width - page->half_width;
        Type type = {.size_m = 0.022F, .colour = THEME_QUIET_TEXT};
        sketch_box(&page->sketch, box_around(x, page->y - 0.1F, width + 0.002F, 0.2F), 0, 0,
                   rgb(i * 0x111111));
        page_measure(page, text_from_number(i * 0x11).chars, type);
        page_put(page, x, page->y - 0.225F, type);
    }
    page->y -= 0.25F;
}

static void add_contents(Page *page, const Screen *screen, const Wording *wording) {
    bool banner = screen->shows_vis;
    float gap_m = banner ? 0.012F : 0.03F;
    float pause_m = wording->pause ? add_pause(page, wording->pause) + 0.01F : 0;
    page_paragraph(page, wording->heading,
                   (Type){.size_m = 0.027F,
                          .colour = THEME_QUIET_TEXT,
                          .width_m = 2 * fmaxf(page->half_width - pause_m, 0.15F)},
                   gap_m / 2);
    page_paragraph(page, *screen->title ? screen->title : wording->title,
                   (Type){.size_m = banner ? 0.042F : 0.052F, .colour = THEME_TEXT, .bold = true},
                   gap_m / 2);
    Type body = {.size_m = 0.038F, .colour = THEME_TEXT};
    body.ragged =
        !banner && page_measure(page, wording->text, body).y > 4 * LINE_HEIGHT * body.size_m;
    page_paragraph(page, wording->text, body, gap_m);
    if (screen->kind == SCREEN_ANSWER || screen->kind == SCREEN_QUESTION)
        page_form(page, &screen->form);
    if (screen->kind == SCREEN_REST) {
        char left[32];
        snprintf(left, sizeof left, "%d:%02d", (int)(screen->rest_left_s / 60),
                 (int)(screen->rest_left_s % 60));
        page_paragraph(page, left, (Type){.size_m = 0.085F, .colour = THEME_TEXT, .bold = true},
                       gap_m);
    }
    if (wording->button)
        add_button(page, wording);
    add_hints(page, wording);
    if (wording->arrows) {
        page_stepper(page, PRESS_LEFT, "←", -page->half_width - 0.08F, 0);
        page_stepper(page, PRESS_RIGHT, "→", page->half_width + 0.08F, 0);
    }
}

void panel_clear(Panel *panel, Vec3 top_point, float stand_back_m) {
    float over_m = top_point.y / (stand_back_m - top_point.z) * (stand_back_m + distance_m) + 0.02F;
    float foot_m = fmaxf(lowest_banner_m, over_m);
    /* It leans towards the eyes, but on a monitor that would only skew it. */
    float lean_deg = stand_back_m > 0 ? 0 : glm_deg(atan2f(foot_m, distance_m));
    panel->banner_foot = pose_at(xyz(0, foot_m, -distance_m), 0, lean_deg);
}

static Pose place(const Panel *panel, const Screen *screen) {
    if (!screen->shows_vis)
        return pose_compose(screen->anchor, pose_at(xyz(0, -0.08F, -distance_m), 0, 0));
    Pose foot = pose_compose(screen->anchor, panel->banner_foot);
    return pose_compose(foot, pose_at(xyz(0, panel->half_height, 0), 0, 0));
}

/* Returns the half height that the contents need. */
static float lay_out(Panel *panel, const Screen *screen, const Wording *wording,
                     Graphics *graphics) {
    Page *page = &panel->page;
    float margin = screen->shows_vis ? margin_m / 2 : margin_m;
    page->graphics = graphics;
    page->half_width = screen->shows_vis ? banner_half_width_m : half_width_m;
    page->y = panel->half_height - margin;
    page->region_count = 0;
    page->hovered = panel->hovered;
    sketch_begin(&page->sketch, graphics);
    if (screen->kind == SCREEN_BLANK)
        return panel->half_height;
    page->sketch.plane = panel->pose = place(panel, screen);
    sketch_box(&page->sketch,
               box_around(0, 0, 2 * (page->half_width + margin), 2 * panel->half_height), 0.03F, 0,
               rgb(THEME_PANEL));
    add_contents(page, screen, wording);
    if (panel->grey_ramp)
        add_grey_ramp(page);
    return (panel->half_height - page->y + margin) / 2;
}

void panel_prepare(Panel *panel, const Protocol *protocol, const Screen *screen,
                   Graphics *graphics) {
    if (panel->laid_out && panel->revision == screen->revision)
        return;
    Wording wording = wording_for(protocol, graphics->phrases, screen, panel->device);
    float half_height = lay_out(panel, screen, &wording, graphics);
    if (fabsf(half_height - panel->half_height) > 1e-4F) {
        panel->half_height = half_height;
        lay_out(panel, screen, &wording, graphics);
    }
    panel->laid_out = true;
    panel->revision = screen->revision;
}

void panel_draw(Panel *panel) {
    sketch_draw(&panel->page.sketch);
}
