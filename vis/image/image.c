#include "vis/image/image.h"

#include "vis/draw/theme.h"
#include "vis/interact/grab.h"
#include "vis/interact/pick.h"
#include "vis/interact/simulated_handling.h"

#include <assert.h>

static const SettingSpec specs[] = {
    {.name = "file", .type = SETTING_PATH, .fallback = ""},
    {.name = "width_m", .type = SETTING_NUMBER, .fallback = "1", .limits = {0.1, 10}},
    {.name = "distance_m", .type = SETTING_NUMBER, .fallback = "0.8", .limits = {0.2, 10}},
    {.name = "below_eyes_m", .type = SETTING_NUMBER, .fallback = "0.05", .limits = {-2, 2}},
    {.name = "tilt_deg", .type = SETTING_NUMBER, .fallback = "0", .limits = {0, 90}},
    {0},
};

typedef struct {
    const Stimulus *stimulus;
    const DataTable *regions; /* NULL unless the answer is to point at one */
    Pose anchor;
    Grabbable bounds;
    Grab grab;
    Picker picker; /* its items are the rows of `regions` */

    Graphics *graphics;
    GLuint texture;
    bool uploaded;
    Sketch sketch;
} ImagePanel;

static bool attach(const Settings *settings, Arena *arena, Stimulus *stimulus, Error *error) {
    if (!*settings_text(settings, "file")) {
        error_set(error, "`image` needs a `file`");
        return error_hint(error,
                          "name a PNG or a JPEG, or a trial table's column as in `file: $picture`");
    }
    Picture picture;
    if (!picture_read(settings_text(settings, "file"), arena, &picture, error))
        return error_name_setting(error, "file");
    assets_add_picture(&stimulus->assets, "picture", &picture, arena);
    return true;
}

static bool check(const Settings *settings, Error *error) {
    Arena scratch = {0};
    bool ok = attach(settings, &scratch, &(Stimulus){0}, error);
    arena_clear(&scratch);
    return ok;
}

static void *create(Arena *arena) {
    return ARENA_NEW(arena, ImagePanel, 1);
}

/* A tall picture is made narrower, so that it is at most `width_m` high. */
static void show(void *self, const Settings *settings, const Stimulus *stimulus, Pose anchor) {
    ImagePanel *image = self;
    Asset picture = assets_find(&stimulus->assets, "picture");
    float scale = (float)(settings_number(settings, "width_m") / 2 /
                          fmax(1, fmax((double)picture.width, (double)picture.height)));
    Vec3 half = xyz(scale * (float)picture.width, scale * (float)picture.height, 0);
    *image = (ImagePanel){.stimulus = stimulus,
                          .regions = data_tables_find(&stimulus->tables, "regions"),
                          .anchor = anchor,
                          .bounds = {.pose = grab_start_pose(settings, anchor),
                                     .low = glms_vec3_negate(half),
                                     .high = half},
                          .picker = picker_start(stimulus, PICK_HOVER_CANDIDATES),
                          .texture = image->texture,
                          .sketch = image->sketch};
}

/* A region's left, top, width or height, as a share of the picture. */
static float region_share(const ImagePanel *image, const char *column, size_t region) {
    const double *shares = data_table_values(image->regions, column);
    return shares ? (float)shares[region] : 0;
}

/* In the panel's plane. */
static Box region_box(const ImagePanel *image, size_t region) {
    assert(image->regions && region < image->regions->rows);
    float left = region_share(image, "left", region);
    float top = region_share(image, "top", region);
    float right = left + region_share(image, "width", region);
    float bottom = top + region_share(image, "height", region);
    Vec3 half = image->bounds.high;
    return (Box){.left = half.x * (2 * left - 1),
                 .bottom = half.y * (1 - 2 * bottom),
                 .right = half.x * (2 * right - 1),
                 .top = half.y * (1 - 2 * top)};
}

/* Where regions overlap, the one that is listed last is on top. */
static PickHit find_region(void *self, Hand hand, Pose ray) {
    (void)hand;
    const ImagePanel *image = self;
    Vec3 at;
    if (!image->regions || !pose_ray_hits_plane(ray, image->bounds.pose, &at))
        return PICK_MISS;
    for (size_t i = image->regions->rows; i-- > 0;)
        if (box_holds(region_box(image, i), at.x, at.y))
            return (PickHit){.item = i, .distance_m = at.z};
    bool on_picture = fabsf(at.x) < image->bounds.high.x && fabsf(at.y) < image->bounds.high.y;
    return (PickHit){.item = NOT_FOUND, .distance_m = on_picture ? at.z : 0};
}

static void update(void *self, const InputFrame *input, OutputFrame *output) {
    ImagePanel *image = self;
    UsedPresses used = picker_update(&image->picker, find_region, image, input, output);
    grab_update_objects(&image->grab, &image->bounds, 1, input, used, output);
}

static const GrabLogFormat held_format = {.count = 1};

static void state(const void *self, VisState *out_state) {
    const ImagePanel *image = self;
    vis_state_add_object(out_state, "image", image->bounds.pose);
    grab_log(&image->grab, held_format, out_state);
    if (image->regions) {
        picker_log_pointed(&image->picker, out_state);
        picker_log(&image->picker, out_state);
    }
}

static void restore(void *self, const VisState *logged) {
    ImagePanel *image = self;
    const Pose *pose = vis_state_object(logged, "image");
    image->bounds.pose = pose ? *pose : image->bounds.pose;
    grab_restore(&image->grab, held_format, logged);
    picker_restore_pointed(&image->picker, logged);
    picker_restore(&image->picker, logged);
}

static Vec3 top_point(const void *self) {
    const ImagePanel *image = self;
    return pose_point(pose_compose(pose_inverse(image->anchor), image->bounds.pose),
                      xyz(0, image->bounds.high.y, 0));
}

static void list_targets(const void *self, Targets *targets) {
    const ImagePanel *image = self;
    Pose pose = image->bounds.pose;
    const DataColumn *names = data_table_column(image->regions, "name");
    targets->can_approach = true;
    for (size_t i = 0; i < (names ? image->regions->rows : 1); i++) {
        Box box = names ? region_box(image, i)
                        : box_around(0, 0, 2 * image->bounds.high.x, 2 * image->bounds.high.y);
        Vec3 corners[] = {pose_point(pose, xyz(box.left, box.bottom, 0)),
                          pose_point(pose, xyz(box.right, box.bottom, 0)),
                          pose_point(pose, xyz(box.right, box.top, 0)),
                          pose_point(pose, xyz(box.left, box.top, 0))};
        Target *target =
            targets_add(targets, "%s", names ? data_column_level(names, i) : "the picture");
        target->answer = answer_item(names ? i : NOT_FOUND);
        target_set_place(target, glms_vec3_center(corners[0], corners[2]));
        targets_add_ring(targets, corners, COUNT_OF(corners), false);
    }
}

static void warm_up(void *self) {
    ImagePanel *image = self;
    grab_take(&image->grab, HAND_RIGHT, 0, GRAB_MOUSE_TURNS, &(OutputFrame){0});
}

static void prepare(void *self, Graphics *graphics, Vec3 viewer) {
    (void)viewer;
    ImagePanel *image = self;
    Raster raster = assets_find(&image->stimulus->assets, "picture").raster;
    if (image->texture == 0)
        glGenTextures(1, &image->texture);
    if (!image->uploaded && raster.cells) {
        glBindTexture(GL_TEXTURE_2D, image->texture);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, (GLsizei)raster.width,
                     (GLsizei)raster.height, 0, GL_RGBA, GL_UNSIGNED_BYTE, raster.cells);
        glGenerateMipmap(GL_TEXTURE_2D);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    }
    image->uploaded = true;
    image->graphics = graphics;
    sketch_begin(&image->sketch, graphics);
    image->sketch.plane = pose_compose(image->bounds.pose, pose_at(xyz(0, 0, 0.0005F), 0, 0));
    if (grab_holds(&image->grab, 0))
        sketch_box(
            &image->sketch,
            box_around(0, 0, 2 * image->bounds.high.x + 0.01F, 2 * image->bounds.high.y + 0.01F),
            0.005F, 0.005F, rgb(THEME_ACCENT));
    for (size_t i = 0; image->regions && i < image->regions->rows; i++) {
        MarkerState marked = picker_marker_state(&image->picker, i);
        if (!marker_state_is_empty(marked))
            marker_draw_outline(&image->sketch, region_box(image, i), 0.007F, marked);
    }
    picker_add_beams(&image->picker, &image->sketch);
}

static void draw(void *self) {
    static const ShaderProgram program = {"image/image.vert", "image/image.frag"};
    ImagePanel *image = self;
    mat4s matrix = glms_scale(pose_matrix(image->bounds.pose), image->bounds.high);
    graphics_use(image->graphics, &program, PASS_SOLID);
    glUniformMatrix4fv(0, 1, GL_FALSE, matrix.raw[0]);
    glBindTexture(GL_TEXTURE_2D, image->texture);
    graphics_draw(image->graphics, 6);
    sketch_draw(&image->sketch);
}

const Vis image_vis = {
    .schema = {.name = "image", .specs = {specs}, .check = check},
    .create = create,
    .show = show,
    .update = update,
    .state = state,
    .restore = restore,
    .top_point = top_point,
    .list_targets = list_targets,
    .warm_up = warm_up,
    .prepare = prepare,
    .draw = draw,
    .attach = attach,
    .pointable = "regions",
    .handling = &simulated_leaning_back,
};
