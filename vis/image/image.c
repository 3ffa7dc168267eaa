#include "vis/image/image.h"

#include "vis/draw/theme.h"
#include "vis/interact/grab.h"
#include "vis/interact/pick.h"
#include "vis/interact/simulated_handling.h"

static const SettingSpec settings[] = {
    {"file", SETTING_PATH, ""},
    {"width_m", SETTING_NUMBER, "1", {0.1, 10}},
    {"distance_m", SETTING_NUMBER, "0.8", {0.2, 10}},
    {"below_eyes_m", SETTING_NUMBER, "0.05", {-2, 2}},
    {"tilt_deg", SETTING_NUMBER, "0", {0, 90}},
    {0},
};

typedef struct {
    const Stimulus *stimulus;
    const DataTable *regions;
    Pose anchor;
    Grabbable panel;
    Grab grab;
    Pointing pointing; /* at regions */

    Graphics *graphics;
    GLuint texture;
    bool uploaded;
    Sketch sketch;
} Image;

static bool attach(const Settings *own, Arena *arena, Stimulus *stimulus, Error *error) {
    if (!*settings_text(own, "file")) {
        error_set(error, "`image` needs a `file`");
        return error_hint(error,
                          "name a PNG or a JPEG, or a trial table's column as in `file: $picture`");
    }
    Picture picture;
    if (!picture_read(settings_text(own, "file"), arena, &picture, error))
        return error_blame(error, "file");
    assets_add_picture(&stimulus->assets, "picture", &picture, arena);
    return true;
}

static bool check(const Settings *own, Error *error) {
    Arena scratch = {0};
    bool ok = attach(own, &scratch, &(Stimulus){0}, error);
    arena_clear(&scratch);
    return ok;
}

static void *create(Arena *arena) {
    return ARENA_NEW(arena, Image, 1);
}

/* A tall picture is made narrower, so that it is at most `width_m` high. */
static void show(void *self, const Settings *own, const Stimulus *stimulus, Pose anchor) {
    Image *image = self;
    Asset picture = assets_find(&stimulus->assets, "picture");
    float scale = (float)(settings_number(own, "width_m") / 2 /
                          fmax(1, fmax((double)picture.width, (double)picture.height)));
    Vec3 half = xyz(scale * (float)picture.width, scale * (float)picture.height, 0);
    *image = (Image){stimulus,
                     data_tables_find(&stimulus->tables, "regions"),
                     anchor,
                     {grab_start_pose(own, anchor), glms_vec3_negate(half), half},
                     .pointing = pointing_start(stimulus),
                     .texture = image->texture,
                     .sketch = image->sketch};
}

/* Empty for what is no region. */
static Box box_of(const Image *image, double region) {
    static const char *const names[] = {"left", "top", "width", "height"};
    float shares[4] = {0};
    for (size_t i = 0;
         i < 4 && image->regions && region >= 0 && region < (double)image->regions->rows; i++)
        shares[i] = data_table_values(image->regions, names[i])
                        ? (float)data_table_values(image->regions, names[i])[(size_t)region]
                        : 0;
    Vec3 half = image->panel.high;
    return (Box){half.x * (2 * shares[0] - 1), half.y * (1 - 2 * (shares[1] + shares[3])),
                 half.x * (2 * (shares[0] + shares[2]) - 1), half.y * (1 - 2 * shares[1])};
}

static RayHit hit_of(const Image *image, TrackedPose aim) {
    Vec3 at;
    if (!image->regions || image->stimulus->revealed || !pose_is_valid(aim) ||
        !pose_ray_hits_plane(aim.pose, image->panel.pose, &at))
        return (RayHit){NAN};
    for (size_t i = image->regions->rows; i-- > 0;)
        if (box_holds(box_of(image, (double)i), at.x, at.y))
            return (RayHit){(double)i, at.z};
    bool on_it = fabsf(at.x) < image->panel.high.x && fabsf(at.y) < image->panel.high.y;
    return (RayHit){NAN, on_it ? at.z : 0};
}

static void update(void *self, const InputFrame *input, OutputFrame *output) {
    Image *image = self;
    RayHit hits[] = {hit_of(image, input->hands[HAND_LEFT].aim),
                     hit_of(image, input->hands[HAND_RIGHT].aim)};
    pointing_aim(&image->pointing, hits, input, output);
    InputFrame rest = pointing_take_picks(&image->pointing, input, output);
    grab_update(&image->grab, &image->panel, 1, &rest, output);
}

static void state(const void *self, VisState *out_state) {
    const Image *image = self;
    vis_state_add_object(out_state, "image", image->panel.pose);
    vis_state_add(out_state, (VisScalar){"held", grab_holds(&image->grab, 0)});
    if (image->regions) {
        vis_state_add(out_state, (VisScalar){"pointed", image->pointing.pointed});
        vis_state_add(out_state, (VisScalar){"picked", image->pointing.picked});
        out_state->answer = pointing_answer(&image->pointing);
    }
}

static void restore(void *self, const VisState *logged) {
    Image *image = self;
    const Pose *pose = vis_state_object(logged, "image");
    image->panel.pose = pose ? *pose : image->panel.pose;
    image->grab.holds[HAND_RIGHT].holding = vis_state_scalar(logged, "held").value > 0;
    image->pointing.pointed = vis_state_scalar(logged, "pointed").value;
    image->pointing.picked = vis_state_scalar(logged, "picked").value;
}

static Vec3 top_point(const void *self) {
    const Image *image = self;
    return pose_point(pose_compose(pose_inverse(image->anchor), image->panel.pose),
                      xyz(0, image->panel.high.y, 0));
}

static void warm_up(void *self) {
    ((Image *)self)->grab.holds[HAND_RIGHT].holding = true;
}

static void outline(Image *image, double region, float line_m, uint32_t colour) {
    Box box = box_of(image, region);
    if (box.right > box.left) {
        sketch_box(&image->sketch, box, 0.004F, line_m + 0.002F, rgb(THEME_PANEL));
        sketch_box(&image->sketch, box, 0.004F, line_m, rgb(colour));
    }
}

static void prepare(void *self, Graphics *graphics, Vec3 viewer) {
    (void)viewer;
    Image *image = self;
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
    image->sketch.plane = pose_compose(image->panel.pose, pose_at(xyz(0, 0, 0.0005F), 0, 0));
    if (grab_holds(&image->grab, 0))
        sketch_box(
            &image->sketch,
            box_around(0, 0, 2 * image->panel.high.x + 0.01F, 2 * image->panel.high.y + 0.01F),
            0.005F, 0.005F, rgb(THEME_ACCENT));
    outline(image, image->pointing.pointed, 0.002F, THEME_ACCENT);
    outline(image, image->pointing.picked, 0.007F, THEME_TARGET);
    outline(image, image->stimulus->revealed ? answer_as_number(image->stimulus->truth) : NAN,
            0.007F, THEME_RIGHT);
    pointing_add_beams(&image->pointing, &image->sketch);
}

static void draw(void *self) {
    static const Program program = {"image/image.vert", "image/image.frag"};
    Image *image = self;
    mat4s matrix = glms_scale(pose_matrix(image->panel.pose), image->panel.high);
    graphics_use(image->graphics, &program, PASS_SOLID);
    glUniformMatrix4fv(0, 1, GL_FALSE, matrix.raw[0]);
    glBindTexture(GL_TEXTURE_2D, image->texture);
    graphics_draw(image->graphics, 6);
    sketch_draw(&image->sketch);
}

const Vis image_vis = {
    .schema = {.name = "image", .specs = {settings}, .check = check},
    .create = create,
    .show = show,
    .update = update,
    .state = state,
    .restore = restore,
    .top_point = top_point,
    .warm_up = warm_up,
    .prepare = prepare,
    .draw = draw,
    .attach = attach,
    .pointable = "regions",
    .handling = &simulated_leaning_back,
};
