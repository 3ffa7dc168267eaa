#include "vis/maps/surface.h"

#include "vis/draw/area_mesh.h"

enum { SHADOW_SIDE = 512, VERTICES_PER_EDGE = 6, VERTICES_PER_BAR = 36 };

/* Variants of shaders/maps/border.vert. */
enum { HIGHLIGHTED = 1, ON_GROUND = 2 };

/* Mirrors the struct of shaders/maps/geometry.glsl. */
struct Spot {
    vec2s centre, place;
    float value, shade;
};

struct MapBuffers {
    GLuint corners, edges;
    size_t corner_count, edge_count;
    size_t *first_edges;
};

static const Program tops = {"maps/top.vert", "maps/top.frag"};
static const Program walls = {"maps/wall.vert", "maps/wall.frag"};
static const Program borders = {"maps/border.vert", "common/line.frag"};
static const Program bars = {"maps/bar.vert", "maps/bar.frag"};
static const Program ground = {"maps/ground.vert", "maps/ground.frag"};
static const Program plate = {"maps/plate.vert", "maps/plate.frag"};
static const Program shadow_tops = {"maps/top.vert", "maps/shadow.frag"};
static const Program shadow_walls = {"maps/wall.vert", "maps/shadow.frag"};
static const Program blur = {"common/screen.vert", "common/blur.frag"};

static const MapBuffers *buffers_of(const Areas *areas, Graphics *graphics) {
    MapBuffers *buffers = graphics_shared(graphics, areas, sizeof *buffers);
    if (buffers->first_edges)
        return buffers;
    Arena scratch = {0};
    MapMesh mesh = map_mesh_make(areas, &scratch);
    *buffers = (MapBuffers){.corner_count = mesh.corner_count, .edge_count = mesh.edge_count};
    graphics_upload(&buffers->corners, mesh.corners, mesh.corner_count * sizeof(Corner));
    graphics_upload(&buffers->edges, mesh.edges, mesh.edge_count * sizeof(Edge));
    buffers->first_edges = ARENA_NEW(&graphics->arena, size_t, areas->count + 1);
    for (size_t i = 0; i <= areas->count; i++)
        buffers->first_edges[i] = mesh.first_edges[i];
    arena_clear(&scratch);
    return buffers;
}

static void upload_spots(Surface *surface, const MapModel *model) {
    const Areas *areas = &model->stimulus->dataset->areas;
    surface->staging =
        arena_reserve(&surface->graphics->arena, surface->staging, areas->count, sizeof(Spot));
    for (size_t i = 0; i < areas->count; i++)
        surface->staging[i] =
            (Spot){{{(float)areas->items[i].inside.x, (float)areas->items[i].inside.y}},
                   model->chart ? model->chart->places[i] : glms_vec2_zero(),
                   (float)(model->areas.values[i] / VALUE_MAX),
                   map_shade_of(model, model->areas.values[i])};
    graphics_upload(&surface->values, surface->staging, areas->count * sizeof(Spot));
    surface->area_count = areas->count;
    surface->chart_revision = model->chart ? model->chart->revision : 0;
}

static void find_targets(Surface *surface, const Stimulus *stimulus) {
    Arena *arena = &surface->graphics->arena;
    size_t count = stimulus->dataset->areas.count;
    surface->buffers = buffers_of(&stimulus->dataset->areas, surface->graphics);

    surface->target_firsts = arena_reserve(arena, surface->target_firsts, count, sizeof(GLint));
    surface->target_counts = arena_reserve(arena, surface->target_counts, count, sizeof(GLsizei));
    surface->target_count = 0;
    const size_t *first_edges = surface->buffers->first_edges;
    for (size_t i = 0; i < count; i++) {

        if (stimulus_areas(stimulus).targets[i] == 0)
            continue;
        surface->target_firsts[surface->target_count] = (GLint)(first_edges[i] * VERTICES_PER_EDGE);
        surface->target_counts[surface->target_count++] =
            (GLsizei)((first_edges[i + 1] - first_edges[i]) * VERTICES_PER_EDGE);
    }
}

static void upload_block(Surface *surface, const MapModel *model) {
    struct { /* the block `Map` of shaders/maps/map.glsl */
        mat4s to_world;
        vec2s plate;
        float width_m, height_m;
        float coloured, shadow, border_m, shrink;
        vec2s across, bar_axis, bar_m;
        float slide, padding;
    } block = {
        .to_world = pose_matrix(model->pose),
        .plate = map_plate_half_size(model),
        .width_m = model->width_m,
        .height_m = map_height_m(model),
        .shrink = model->form.shrink,
        .slide = model->form.slide,
        .coloured = model->coloured,
        .shadow = model->shadows ? fminf(1, 4 * model->form.rise) * (1 - model->form.shrink) : 0,
        /* Borders thin out on a map of many small areas, or they would hide them. */
        .border_m =
            model->width_m * glm_clamp(0.011F / sqrtf((float)model->stimulus->dataset->areas.count),
                                       0.0002F, 0.001F),
    };
    if (model->chart) {
        block.across = model->chart->across;
        block.bar_axis = map_bar_axis(model);
        block.bar_m = map_bar_half_size(model);
    }
    graphics_upload(&surface->block, &block, sizeof block);
}

static void bind(const Surface *surface) {
    glBindBufferBase(GL_UNIFORM_BUFFER, 1, surface->block);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, surface->values);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 2, surface->buffers->corners);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 3, surface->buffers->edges);
    glBindTexture(GL_TEXTURE_2D, surface->shadow_textures[0]);
}

/* The shaders' uniform 0 picks a variant, such as seen from the light. */
static void draw(const Surface *surface, const Program *program, Pass pass, int variant,
                 size_t vertices) {
    graphics_use(surface->graphics, program, pass);
    glUniform1i(0, variant);
    graphics_draw(surface->graphics, vertices);
}

static void create_shadow_map(Surface *surface) {
    glGenFramebuffers(2, surface->shadow_framebuffers);
    for (int i = 1; i >= 0; i--) {
        surface->shadow_textures[i] = graphics_texture(GL_RG32F, SHADOW_SIDE, SHADOW_SIDE);
        glBindFramebuffer(GL_FRAMEBUFFER, surface->shadow_framebuffers[i]);
        glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, surface->shadow_textures[i], 0);
    }
    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT,
                         graphics_texture(GL_DEPTH_COMPONENT24, SHADOW_SIDE, SHADOW_SIDE), 0);
}

/* A variance shadow map (Donnelly and Lauritzen 2006). The light is fixed to the map, so shadows
 * are cast only when the stimulus or the form changes. */
static void cast_shadows(Surface *surface) {
    glViewport(0, 0, SHADOW_SIDE, SHADOW_SIDE);
    glBindFramebuffer(GL_FRAMEBUFFER, surface->shadow_framebuffers[0]);
    glDepthMask(GL_TRUE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    bind(surface);
    draw(surface, &shadow_tops, PASS_SOLID, 1, surface->buffers->corner_count);
    draw(surface, &shadow_walls, PASS_SOLID, 1, surface->buffers->edge_count * VERTICES_PER_EDGE);
    for (int axis = 0; axis < 2; axis++) {
        glBindFramebuffer(GL_FRAMEBUFFER, surface->shadow_framebuffers[1 - axis]);
        glBindTexture(GL_TEXTURE_2D, surface->shadow_textures[axis]);
        draw(surface, &blur, PASS_BACKDROP, axis, 3);
    }
}

void surface_prepare(Surface *surface, const MapModel *model, bool fresh, Graphics *graphics) {
    MapForm form = model->form;
    bool changed = fresh || form.rise != surface->form.rise || form.shrink != surface->form.shrink;
    surface->graphics = graphics;
    surface->form = form;
    if (surface->shadow_textures[0] == 0)
        create_shadow_map(surface);
    if (fresh)
        find_targets(surface, model->stimulus);
    if (fresh || (model->chart && model->chart->revision != surface->chart_revision))
        upload_spots(surface, model);
    upload_block(surface, model);
    if (changed && model->shadows && form.rise > 0 && form.shrink < 1)
        cast_shadows(surface);
}

static void draw_plain(const Surface *surface, const Program *program, Pass pass, size_t vertices) {
    graphics_use(surface->graphics, program, pass);
    graphics_draw(surface->graphics, vertices);
}

void surface_draw_solid(Surface *surface) {
    MapForm form = surface->form;
    bind(surface);
    if (form.shrink < 1)
        draw(surface, &tops, PASS_SOLID, 0, surface->buffers->corner_count);
    if (form.rise > 0 && form.shrink < 1)
        draw(surface, &walls, PASS_SOLID, 0, surface->buffers->edge_count * VERTICES_PER_EDGE);
    if (form.shrink > 0)
        draw_plain(surface, &bars, PASS_SOLID, surface->area_count * VERTICES_PER_BAR);
}

static void draw_borders(const Surface *surface, int variant) {
    draw(surface, &borders, PASS_BLENDED, variant,
         surface->buffers->edge_count * VERTICES_PER_EDGE);
    if (surface->target_count == 0)
        return;
    glUniform1i(0, variant | HIGHLIGHTED);
    graphics_draw_ranges(surface->graphics, surface->target_firsts, surface->target_counts,
                         surface->target_count);
}

void surface_draw_blended(Surface *surface) {
    MapForm form = surface->form;
    if (form.slide == 1)
        return;
    bind(surface);
    draw_plain(surface, &plate, PASS_BLENDED, 6);
    if (form.shrink > 0) {
        draw_plain(surface, &ground, PASS_BLENDED, surface->buffers->corner_count);
        draw_borders(surface, ON_GROUND);
    }
    if (form.shrink < 1)
        draw_borders(surface, 0);
}
