#include "app/audit/marker_cover.h"

#include <gsl/gsl_sort.h>
#include <stdlib.h>
#include <string.h>

/* A thin or scattered target gets the larger picture, so that its edge is a small part of it. */
enum { SMALL_SIDE = 96, LARGE_SIDE = 288, MIN_PIXELS_IN_SMALL = 2500 };
enum { MIN_CHANGE = 32 };           /* in some channel, out of 255 */
static const float max_tangent = 3; /* of the half of a picture's angle */

typedef struct {
    View view;
    bool *inside; /* for each pixel, from the top row down */
    size_t inside_count;
    const uint8_t *unmarked;
} TargetPicture;

static vec2s tangents_of(Pose to_camera, Vec3 point) {
    Vec3 at = pose_point(to_camera, point);
    float depth_m = fmaxf(-at.z, 1e-6F);
    return (vec2s){{at.x / depth_m, at.y / depth_m}};
}

/* Sets the pixels whose centres lie inside the ring, or clears them for a hole. */
static void fill_ring(TargetPicture *picture, const TargetRing *ring, Arena *arena) {
    int side = picture->view.width;
    Pose to_camera = pose_inverse(picture->view.pose);
    float half = (float)side / 2;
    vec2s *pixels = ARENA_NEW(arena, vec2s, ring->count);
    for (size_t i = 0; i < ring->count; i++) {
        vec2s at = glms_vec2_divs(tangents_of(to_camera, ring->corners[i]), picture->view.tan_up);
        pixels[i] = (vec2s){{half + half * at.x, half - half * at.y}};
    }
    double *crossings = ARENA_NEW(arena, double, ring->count);
    for (int row = 0; row < side; row++) {
        float y = (float)row + 0.5F;
        size_t count = 0;
        for (size_t i = 0; i < ring->count; i++) {
            vec2s a = pixels[i];
            vec2s b = pixels[(i + 1) % ring->count];
            if ((a.y > y) != (b.y > y))
                crossings[count++] = a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
        }
        gsl_sort(crossings, 1, count);
        for (size_t i = 0; i + 1 < count; i += 2)
            for (int x = (int)fmax(0, ceil(crossings[i] - 0.5));
                 x < side && x + 0.5 < crossings[i + 1]; x++)
                picture->inside[row * side + x] = !ring->hole;
    }
}

static TargetPicture frame_target(const Target *target, int side, Arena *arena) {
    Corners corners = {0};
    corners_add_target(&corners, target, arena);
    Direction middle = direction_of_middle(corners);
    Pose camera = pose_at(AUDIT_HEAD.position, (float)-middle.right_deg, (float)middle.up_deg);
    float tangent = 1e-4F;
    for (size_t i = 0; i < corners.count; i++) {
        vec2s at = tangents_of(pose_inverse(camera), corners.items[i]);
        tangent = fmaxf(tangent, 1.02F * fmaxf(fabsf(at.x), fabsf(at.y)));
    }
    size_t pixel_count = (size_t)side * (size_t)side;
    TargetPicture picture = {.view = {.pose = camera,
                                      .tan_left = -tangent,
                                      .tan_right = tangent,
                                      .tan_down = -tangent,
                                      .tan_up = tangent,
                                      .width = side,
                                      .height = side},
                             .inside = ARENA_NEW(arena, bool, pixel_count)};
    for (size_t i = 0; tangent < max_tangent && i < target->ring_count; i++)
        fill_ring(&picture, &target->rings[i], arena);
    for (size_t i = 0; i < pixel_count; i++)
        picture.inside_count += picture.inside[i];
    return picture;
}

static double changed_share(const TargetPicture *picture, const uint8_t *marked) {
    size_t changed = 0;
    for (size_t i = 0; i < (size_t)picture->view.width * (size_t)picture->view.height; i++) {
        bool differs = false;
        for (size_t at = 3 * i; at < 3 * i + 3; at++)
            differs = differs || abs(marked[at] - picture->unmarked[at]) >= MIN_CHANGE;
        changed += differs && picture->inside[i];
    }
    return (double)changed / (double)picture->inside_count;
}

size_t marker_cover_measure(AuditScene *scene, const Target *const *targets, size_t count,
                            RenderTarget *picture, double *out_shares) {
    Arena *arena = &scene->arena;
    TargetPicture *pictures = ARENA_NEW(arena, TargetPicture, count);
    for (size_t i = 0; i < count; i++) {
        pictures[i] = frame_target(targets[i], SMALL_SIDE, arena);
        if (pictures[i].inside_count < MIN_PIXELS_IN_SMALL)
            pictures[i] = frame_target(targets[i], LARGE_SIDE, arena);
        out_shares[i] = NAN;
    }
    size_t drawn = 0;
    for (int marked = 0; marked < 2; marked++) {
        audit_scene_restart(scene, marked);
        audit_scene_prepare(scene);
        for (size_t i = 0; i < count; i++) {
            if (pictures[i].inside_count == 0)
                continue;
            audit_scene_draw(scene, picture, &pictures[i].view);
            drawn++;
            const uint8_t *pixels = target_read(picture, arena);
            if (marked)
                out_shares[i] = changed_share(&pictures[i], pixels);
            else
                pictures[i].unmarked = pixels;
        }
    }
    return drawn;
}
