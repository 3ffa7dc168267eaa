#include "vis/terrain/draw_model.h"

#include <assert.h>

enum { RAMP_STOPS = 17, BITS_PER_CLASS = 4 };
static_assert(MAX_CLASSES == 9 && TERRAIN_MAX_LEVELS == 4,
              "shaders/terrain/terrain.glsl has these");

/* Mirrors the struct of shaders/terrain/zones.glsl. */
struct TerrainShaderZone {
    Vec3 place;
    float share;     /* of the range of values; -1 if it is empty */
    int32_t parent;  /* or -1 */
    int32_t classes; /* its class under each classification, in BITS_PER_CLASS each */
    int32_t hatch;   /* from 1; 0 for none */
    int32_t stays_split;
};

static const ShaderProgram surface = {"terrain/surface.vert", "terrain/surface.frag"};
static const ShaderProgram base = {"terrain/base.vert", "terrain/base.frag"};
static const ShaderProgram pie_chart = {"terrain/pie.vert", "terrain/pie.frag"};

static TerrainShaderZone shader_zone_of(const TerrainModel *model, size_t zone) {
    const Terrain *terrain = &model->terrain;
    const TerrainSummary *summary = &model->summary;
    double value = terrain->variables[TERRAIN_COLOURED].means[zone];
    size_t parent = terrain_zone_containing(terrain, zone, terrain_level_of(terrain, zone) + 1);
    TerrainShaderZone entry = {.place = terrain_zone_place(terrain, zone),
                               .share = isnan(value) ? -1 : terrain_summary_share(summary, value),
                               .parent = parent == NOT_FOUND ? -1 : (int32_t)parent};
    for (Classification kind = 0; kind < CLASSIFICATIONS; kind++)
        entry.classes |= (int32_t)classes_find(&summary->classes[kind], value)
                         << BITS_PER_CLASS * kind;
    const double *second = terrain->variables[TERRAIN_HATCHED].means;
    if (second && !isnan(second[zone]))
        entry.hatch = 1 + (int32_t)classes_find(&summary->hatches, second[zone]);
    return entry;
}

static void upload_zones(TerrainRenderer *renderer, const TerrainModel *model) {
    size_t count = model->terrain.first_zones[model->terrain.levels];
    if (renderer->revision != model->summary.revision) {
        renderer->revision = model->summary.revision;
        renderer->shader_zones = arena_reserve(&renderer->graphics->arena, renderer->shader_zones,
                                               count, sizeof(TerrainShaderZone));
        for (size_t zone = 0; zone < count; zone++)
            renderer->shader_zones[zone] = shader_zone_of(model, zone);
    }
    for (size_t zone = 0; zone < count; zone++)
        renderer->shader_zones[zone].stays_split = model->stays_split[zone];
    graphics_upload(&renderer->zones, renderer->shader_zones, count * sizeof(TerrainShaderZone));
}

static void draw_target_layer(TerrainRenderer *renderer, const TerrainModel *model) {
    Arena scratch = {0};
    size_t *zones = ARENA_NEW(&scratch, size_t, model->target_count);
    for (size_t i = 0; i < model->target_count; i++)
        zones[i] = model->targets[i].zone;
    terrain_target_layer_draw(&renderer->target_layer, &model->terrain, zones, model->target_count,
                              !model->targets[0].letter, renderer->graphics);
    arena_clear(&scratch);
}

static void upload_mesh(TerrainRenderer *renderer, const TerrainModel *model) {
    size_t columns = (size_t)ceil((double)model->mesh_cells * model->terrain.size.x);
    size_t rows = (size_t)ceil((double)model->mesh_cells * model->terrain.size.y);
    if (columns == renderer->columns && rows == renderer->rows)
        return;
    renderer->columns = columns;
    renderer->rows = rows;
    const size_t corners[] = {0, 1, columns + 1, columns + 1, 1, columns + 2};
    size_t count = COUNT_OF(corners) * columns * rows;
    Arena scratch = {0};
    uint32_t *indices = ARENA_NEW(&scratch, uint32_t, count);
    for (size_t i = 0; i < count; i++) {
        size_t cell = i / COUNT_OF(corners);
        indices[i] = (uint32_t)(cell + cell / columns + corners[i % COUNT_OF(corners)]);
    }
    graphics_upload(&renderer->indices, indices, count * sizeof *indices);
    arena_clear(&scratch);
}

static void upload_block(TerrainRenderer *renderer, const TerrainModel *model, mat4s pie) {
    const Terrain *terrain = &model->terrain;
    struct { /* the block `Terrain` of shaders/terrain/terrain.glsl */
        mat4s to_world, pie_to_world;
        Vec3 viewpoint;
        float width_m;
        vec2s size;
        int32_t cells[2];
        float relief_m, base_m, shading, hatch_pitch;
        int32_t levels, classification, has_targets, lines;
        float hatch_width;
        int32_t hatches_values;
        float shaded_relief_m;
        int32_t shades_targets, has_outline, padding[3];
        float split_within_m[TERRAIN_MAX_LEVELS];
        int32_t first_zones[TERRAIN_MAX_LEVELS];
        Colour ramp[RAMP_STOPS], classes[MAX_CLASSES];
    } block = {
        .to_world = pose_matrix(model->pose),
        .pie_to_world = pie,
        .viewpoint = model->viewpoint,
        .width_m = model->width_m,
        .size = {{(float)terrain->size.x, (float)terrain->size.y}},
        .cells = {(int32_t)renderer->columns, (int32_t)renderer->rows},
        .relief_m = model->relief_m,
        .base_m = TERRAIN_BASE_M * model->width_m,
        .shading = model->shading,
        .hatch_pitch = model->hatched == NOT_FOUND ? 0 : TERRAIN_HATCH_PITCH_M,
        .levels = (int32_t)terrain->levels,
        .classification = (int32_t)model->classes,
        .has_targets = model->target_count > 0,
        .lines = model->lines,
        .hatch_width = terrain_model_hatch_width(model),
        .hatches_values = model->hatched == TERRAIN_COLOURED,
        .shaded_relief_m = model->shaded_relief_m,
        .shades_targets = model->shades_targets,
        .has_outline = model->target_count > 0 && !renderer->graphics->hide_markers,
    };
    for (size_t level = 0; level < TERRAIN_MAX_LEVELS; level++) {
        block.split_within_m[level] = model->split_within_m[level];
        block.first_zones[level] = (int32_t)terrain->first_zones[level];
    }
    for (size_t i = 0; i < RAMP_STOPS; i++)
        block.ramp[i] = palette_at(model->palette, (float)i / (RAMP_STOPS - 1));
    for (size_t i = 0, so_far = 0; i < model->summary.classes[model->classes].count; i++) {
        so_far += model->summary.class_sizes[model->classes][i];
        block.classes[i] = terrain_model_class_colour(model, i);
        block.classes[i].w = (float)so_far / (float)model->summary.count;
    }
    graphics_upload(&renderer->block, &block, sizeof block);
}

void terrain_renderer_prepare(TerrainRenderer *renderer, const TerrainModel *model, mat4s pie,
                              bool changed, Graphics *graphics) {
    assert(changed || renderer->textures);
    renderer->graphics = graphics;
    if (changed) {
        renderer->textures = terrain_textures_of(&model->terrain, graphics);
        upload_zones(renderer, model);
        upload_mesh(renderer, model);
        if (model->target_count > 0)
            draw_target_layer(renderer, model);
    }
    upload_block(renderer, model, pie);
}

void terrain_draw_model(const TerrainRenderer *renderer) {
    glBindBufferBase(GL_UNIFORM_BUFFER, 1, renderer->block);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, renderer->zones);
    glActiveTexture(GL_TEXTURE2);
    glBindTexture(GL_TEXTURE_2D_ARRAY, renderer->target_layer.texture);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D_ARRAY, renderer->textures->layers);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, renderer->textures->heights);
    graphics_use(renderer->graphics, &base, PASS_SOLID);
    graphics_draw(renderer->graphics, 6 * (1 + 2 * (renderer->columns + renderer->rows)));
    graphics_use(renderer->graphics, &surface, PASS_SOLID);
    glEnable(GL_BLEND); /* for the rims of holes */
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, renderer->indices);
    glDrawElements(GL_TRIANGLES, (GLsizei)(6 * renderer->columns * renderer->rows), GL_UNSIGNED_INT,
                   NULL);
    renderer->graphics->draw_calls++;
}

void terrain_draw_pie(const TerrainRenderer *renderer) {
    glBindBufferBase(GL_UNIFORM_BUFFER, 1, renderer->block);
    graphics_use(renderer->graphics, &pie_chart, PASS_BLENDED);
    graphics_draw(renderer->graphics, 6);
}
