#include "vis/maps/draw_areas.h"

#include "vis/draw/area_mesh.h"

enum { SHADOW_SIDE = 512, VERTICES_PER_EDGE = 6, VERTICES_PER_BAR = 36 };

/* Variants of shaders/maps/border.vert. */
enum { HIGHLIGHTED = 1, ON_FOOTPRINT = 2 };

/* Bits of the stencil buffer, which say what is seen of a target. */
enum { TARGET_SEEN = 1, FOOTPRINT_SEEN = 2 };

/* Mirrors the struct of shaders/maps/geometry.glsl. */
struct AreaAttributes {
    vec2s centre, place;
    Vec3 colour;
    float value;
};

struct AreaMeshBuffers {
    GLuint corners, edges;
    size_t corner_count, edge_count;
    size_t *first_corners, *first_edges;
};

static const ShaderProgram tops = {"maps/top.vert", "maps/top.frag"};
static const ShaderProgram walls = {"maps/wall.vert", "maps/wall.frag"};
static const ShaderProgram borders = {"maps/border.vert", "common/line.frag"};
static const ShaderProgram bars = {"maps/bar.vert", "maps/bar.frag"};
static const ShaderProgram footprint = {"maps/footprint.vert", "maps/footprint.frag"};
static const ShaderProgram background = {"maps/background.vert", "maps/background.frag"};
static const ShaderProgram shadow_tops = {"maps/top.vert", "maps/cast_shadow.frag"};
static const ShaderProgram shadow_walls = {"maps/wall.vert", "maps/cast_shadow.frag"};
static const ShaderProgram blur = {"common/screen.vert", "common/blur.frag"};

static const AreaMeshBuffers *buffers_of(const Areas *areas, Graphics *graphics) {
    AreaMeshBuffers *buffers = graphics_cached(graphics, areas, sizeof *buffers);
    if (buffers->first_edges)
        return buffers;
    Arena scratch = {0};
    AreaMesh mesh = area_mesh_make(areas, &scratch);
    *buffers = (AreaMeshBuffers){.corner_count = mesh.corner_count, .edge_count = mesh.edge_count};
    graphics_upload(&buffers->corners, mesh.corners, mesh.corner_count * sizeof(AreaMeshVertex));
    graphics_upload(&buffers->edges, mesh.edges, mesh.edge_count * sizeof(AreaMeshEdge));
    buffers->first_edges = ARENA_NEW(&graphics->arena, size_t, areas->count + 1);
    buffers->first_corners = ARENA_NEW(&graphics->arena, size_t, areas->count + 1);
    for (size_t i = 0; i <= areas->count; i++) {
        buffers->first_edges[i] = mesh.first_edges[i];
        buffers->first_corners[i] = mesh.first_corners[i];
    }
    arena_clear(&scratch);
    return buffers;
}

static void upload_attributes(AreaRenderer *renderer, const PlacedMap *map) {
    const Areas *areas = &map->stimulus->dataset->areas;
    renderer->staging = arena_reserve(&renderer->graphics->arena, renderer->staging, areas->count,
                                      sizeof(AreaAttributes));
    for (size_t i = 0; i < areas->count; i++)
        renderer->staging[i] = (AreaAttributes){
            .centre = {{(float)areas->items[i].inside.x, (float)areas->items[i].inside.y}},
            .place = map->bars ? map->bars->places[i] : glms_vec2_zero(),
            .colour = glms_vec3(map_colour_of(map, map->areas.values[i])),
            .value = (float)(map->areas.values[i] / VALUE_MAX)};
    graphics_upload(&renderer->attributes, renderer->staging,
                    areas->count * sizeof(AreaAttributes));
    renderer->area_count = areas->count;
    renderer->layout_revision = map->bars ? map->bars->revision : 0;
}

/* `firsts` has the first part of each area, or is NULL if each area is one part. */
static void find_targets(TargetVertices *found, AreaTable areas, const size_t *firsts,
                         size_t vertices_per_part, Arena *arena) {
    found->firsts = arena_reserve(arena, found->firsts, areas.count, sizeof(GLint));
    found->counts = arena_reserve(arena, found->counts, areas.count, sizeof(GLsizei));
    found->count = 0;
    for (size_t i = 0; i < areas.count; i++) {
        if (areas.targets[i] == 0)
            continue;
        found->firsts[found->count] = (GLint)((firsts ? firsts[i] : i) * vertices_per_part);
        found->counts[found->count++] =
            (GLsizei)((firsts ? firsts[i + 1] - firsts[i] : 1) * vertices_per_part);
    }
}

static void take_stimulus(AreaRenderer *renderer, const PlacedMap *map) {
    Arena *arena = &renderer->graphics->arena;
    const AreaMeshBuffers *buffers = buffers_of(&map->stimulus->dataset->areas, renderer->graphics);
    renderer->buffers = buffers;
    find_targets(&renderer->target_tops, map->areas, buffers->first_corners, 1, arena);
    find_targets(&renderer->target_borders, map->areas, buffers->first_edges, VERTICES_PER_EDGE,
                 arena);
    find_targets(&renderer->target_bars, map->areas, NULL, VERTICES_PER_BAR, arena);
}

static void upload_uniforms(AreaRenderer *renderer, const PlacedMap *map) {
    struct { /* the block `Map` of shaders/maps/map.glsl */
        mat4s to_world;
        vec2s background;
        float width_m, height_m;
        float coloured, shadow_strength, border_m, shrink;
        vec2s across, bar_axis, bar_m;
        float slide, padding;
    } block = {
        .to_world = pose_matrix(map->pose),
        .background = map_background_half_size(map),
        .width_m = map->width_m,
        .height_m = map_height_m(map),
        .shrink = map->form.shrink,
        .slide = map->form.slide,
        .coloured = map->coloured,
        .shadow_strength = map->shadows ? fminf(1, 4 * map->form.rise) * (1 - map->form.shrink) : 0,
        /* Borders thin out on a map of many small areas, or they would hide them. */
        .border_m =
            map->width_m *
            glm_clamp(0.011F / sqrtf((float)map->stimulus->dataset->areas.count), 0.0002F, 0.001F),
    };
    if (map->bars) {
        block.across = map->bars->across;
        block.bar_axis = map_bar_axis(map);
        block.bar_m = map_bar_half_size(map);
    }
    graphics_upload(&renderer->uniforms, &block, sizeof block);
}

static void bind(const AreaRenderer *renderer) {
    glBindBufferBase(GL_UNIFORM_BUFFER, 1, renderer->uniforms);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, renderer->attributes);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 2, renderer->buffers->corners);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 3, renderer->buffers->edges);
    glBindTexture(GL_TEXTURE_2D, renderer->shadow_textures[0]);
}

/* The shaders' uniform 0 picks a variant, such as seen from the light. */
static void draw(const AreaRenderer *renderer, const ShaderProgram *program, RenderPass pass,
                 int variant, size_t vertices) {
    graphics_use(renderer->graphics, program, pass);
    glUniform1i(0, variant);
    graphics_draw(renderer->graphics, vertices);
}

static void create_shadow_map(AreaRenderer *renderer) {
    glGenFramebuffers(2, renderer->shadow_framebuffers);
    for (int i = 1; i >= 0; i--) {
        renderer->shadow_textures[i] = graphics_texture(GL_RG32F, SHADOW_SIDE, SHADOW_SIDE);
        glBindFramebuffer(GL_FRAMEBUFFER, renderer->shadow_framebuffers[i]);
        glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, renderer->shadow_textures[i], 0);
    }
    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT,
                         graphics_texture(GL_DEPTH_COMPONENT24, SHADOW_SIDE, SHADOW_SIDE), 0);
}

/* A variance shadow map (Donnelly and Lauritzen 2006). The light is fixed to the map, so shadows
 * are cast only when the stimulus or the form changes. */
static void cast_shadows(AreaRenderer *renderer) {
    glViewport(0, 0, SHADOW_SIDE, SHADOW_SIDE);
    glBindFramebuffer(GL_FRAMEBUFFER, renderer->shadow_framebuffers[0]);
    glDepthMask(GL_TRUE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    bind(renderer);
    draw(renderer, &shadow_tops, PASS_SOLID, 1, renderer->buffers->corner_count);
    draw(renderer, &shadow_walls, PASS_SOLID, 1, renderer->buffers->edge_count * VERTICES_PER_EDGE);
    for (int axis = 0; axis < 2; axis++) {
        glBindFramebuffer(GL_FRAMEBUFFER, renderer->shadow_framebuffers[1 - axis]);
        glBindTexture(GL_TEXTURE_2D, renderer->shadow_textures[axis]);
        draw(renderer, &blur, PASS_BACKDROP, axis, 3);
    }
}

void area_renderer_prepare(AreaRenderer *renderer, const PlacedMap *map, bool stimulus_changed,
                           Graphics *graphics) {
    MapForm form = map->form;
    bool changed = stimulus_changed || form.rise != renderer->form.rise ||
                   form.shrink != renderer->form.shrink;
    renderer->graphics = graphics;
    renderer->form = form;
    if (renderer->shadow_textures[0] == 0)
        create_shadow_map(renderer);
    if (stimulus_changed)
        take_stimulus(renderer, map);
    if (stimulus_changed || (map->bars && map->bars->revision != renderer->layout_revision))
        upload_attributes(renderer, map);
    upload_uniforms(renderer, map);
    if (changed && map->shadows && form.rise > 0 && form.shrink < 1)
        cast_shadows(renderer);
}

static void draw_plain(const AreaRenderer *renderer, const ShaderProgram *program, RenderPass pass,
                       size_t vertices) {
    graphics_use(renderer->graphics, program, pass);
    graphics_draw(renderer->graphics, vertices);
}

void area_renderer_draw_solid(AreaRenderer *renderer) {
    MapForm form = renderer->form;
    bind(renderer);
    if (form.shrink < 1)
        draw(renderer, &tops, PASS_SOLID, 0, renderer->buffers->corner_count);
    if (form.rise > 0 && form.shrink < 1)
        draw(renderer, &walls, PASS_SOLID, 0, renderer->buffers->edge_count * VERTICES_PER_EDGE);
    if (form.shrink > 0)
        draw_plain(renderer, &bars, PASS_SOLID, renderer->area_count * VERTICES_PER_BAR);
}

void area_renderer_draw_blended(AreaRenderer *renderer) {
    MapForm form = renderer->form;
    if (form.slide == 1)
        return;
    size_t border_vertices = renderer->buffers->edge_count * VERTICES_PER_EDGE;
    bind(renderer);
    draw_plain(renderer, &background, PASS_BLENDED, 6);
    if (form.shrink > 0) {
        draw_plain(renderer, &footprint, PASS_BLENDED, renderer->buffers->corner_count);
        draw(renderer, &borders, PASS_BLENDED, ON_FOOTPRINT, border_vertices);
    }
    if (form.shrink < 1)
        draw(renderer, &borders, PASS_BLENDED, 0, border_vertices);
}

/* A negative `variant` is for a program that has none. */
static void draw_targets(const AreaRenderer *renderer, const ShaderProgram *program, int variant,
                         const TargetVertices *vertices) {
    graphics_use(renderer->graphics, program, PASS_BLENDED);
    if (variant >= 0)
        glUniform1i(0, variant);
    graphics_draw_ranges(renderer->graphics, vertices->firsts, vertices->counts, vertices->count);
}

/* The targets are drawn again without colour, and pass the depth test where they are seen. */
static void stencil_targets(const AreaRenderer *renderer, bool has_footprint) {
    MapForm form = renderer->form;
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    glStencilFunc(GL_ALWAYS, TARGET_SEEN | FOOTPRINT_SEEN, 0xFF);
    glStencilMask(TARGET_SEEN);
    if (form.shrink < 1)
        draw_targets(renderer, &tops, 0, &renderer->target_tops);
    if (form.shrink > 0)
        draw_targets(renderer, &bars, -1, &renderer->target_bars);
    glStencilMask(FOOTPRINT_SEEN);
    if (has_footprint)
        draw_targets(renderer, &footprint, -1, &renderer->target_tops);
    glStencilMask(0xFF);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

void area_renderer_draw_markers(AreaRenderer *renderer, Sketch *around_targets) {
    if (renderer->target_tops.count == 0 || renderer->graphics->hide_markers)
        return;
    bool has_footprint = renderer->form.shrink > 0 && renderer->form.slide < 1;
    glEnable(GL_STENCIL_TEST);
    bind(renderer);
    stencil_targets(renderer, has_footprint);
    glStencilFunc(GL_EQUAL, 0, TARGET_SEEN | FOOTPRINT_SEEN);
    if (has_footprint)
        draw_targets(renderer, &borders, HIGHLIGHTED | ON_FOOTPRINT, &renderer->target_borders);
    glStencilFunc(GL_EQUAL, 0, TARGET_SEEN);
    sketch_draw(around_targets);
    bind(renderer);
    if (renderer->form.shrink < 1)
        draw_targets(renderer, &borders, HIGHLIGHTED, &renderer->target_borders);
    glDisable(GL_STENCIL_TEST);
}
