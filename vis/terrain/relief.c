#include "vis/terrain/relief.h"

enum { RAMP_STOPS = 17, BITS_PER_CLASS = 4 };

/* Mirrors the struct of shaders/terrain/theme.glsl. */
struct ZoneEntry {
    Vec3 place;
    float share;     /* of the range of values; -1 if it is empty */
    int32_t parent;  /* or -1 */
    int32_t classes; /* under each classification */
    int32_t hatch;   /* from 1; 0 for none */
    int32_t marked;
};

static const Program surface = {"terrain/surface.vert", "terrain/surface.frag"};
static const Program plinth = {"terrain/plinth.vert", "terrain/plinth.frag"};
static const Program pie_chart = {"terrain/pie.vert", "terrain/pie.frag"};

static ZoneEntry entry_of(const TerrainModel *model, size_t zone) {
    const Terrain *terrain = &model->terrain;
    const Summary *summary = &model->summary;
    double value = terrain->themes[THEME_COLOURED].means[zone];
    size_t parent = terrain_zone_with(terrain, zone, terrain_level_of(terrain, zone) + 1);
    ZoneEntry entry = {terrain_zone_place(terrain, zone),
                       isnan(value) ? -1 : summary_share(summary, value),
                       parent == NOT_FOUND ? -1 : (int32_t)parent};
    for (Classification kind = 0; kind < CLASSIFICATIONS; kind++)
        entry.classes |= (int32_t)classes_find(&summary->classes[kind], value)
                         << BITS_PER_CLASS * kind;
    const double *second = terrain->themes[THEME_HATCHED].means;
    if (second && !isnan(second[zone]))
        entry.hatch = 1 + (int32_t)classes_find(&summary->hatches, second[zone]);
    return entry;
}

static void upload_zones(Relief *relief, const TerrainModel *model) {
    size_t count = model->terrain.firsts[model->terrain.levels];
    if (relief->revision != model->summary.revision) {
        relief->revision = model->summary.revision;
        relief->entries =
            arena_reserve(&relief->graphics->arena, relief->entries, count, sizeof(ZoneEntry));
        for (size_t zone = 0; zone < count; zone++)
            relief->entries[zone] = entry_of(model, zone);
    }
    for (size_t i = 0; i < model->marked_count; i++)
        relief->entries[model->marked[i].zone].marked = 1;
    graphics_upload(&relief->zones, relief->entries, count * sizeof(ZoneEntry));
    for (size_t i = 0; i < model->marked_count; i++)
        relief->entries[model->marked[i].zone].marked = 0;
}

static void upload_mesh(Relief *relief, const TerrainModel *model) {
    size_t columns = (size_t)ceil((double)model->mesh_cells * model->terrain.size.x);
    size_t rows = (size_t)ceil((double)model->mesh_cells * model->terrain.size.y);
    if (columns == relief->columns && rows == relief->rows)
        return;
    relief->columns = columns;
    relief->rows = rows;
    const size_t corners[] = {0, 1, columns + 1, columns + 1, 1, columns + 2};
    size_t count = COUNT_OF(corners) * columns * rows;
    Arena scratch = {0};
    uint32_t *indices = ARENA_NEW(&scratch, uint32_t, count);
    for (size_t i = 0; i < count; i++) {
        size_t cell = i / COUNT_OF(corners);
        indices[i] = (uint32_t)(cell + cell / columns + corners[i % COUNT_OF(corners)]);
    }
    graphics_upload(&relief->indices, indices, count * sizeof *indices);
    arena_clear(&scratch);
}

static void upload_block(Relief *relief, const TerrainModel *model, mat4s pie) {
    const Terrain *terrain = &model->terrain;
    struct { /* the block `Terrain` of shaders/terrain/terrain.glsl */
        mat4s to_world, pie_to_world;
        Vec3 viewpoint;
        float width_m;
        vec2s size;
        int32_t cells[2];
        float relief_m, plinth_m, shading, hatch_pitch;
        int32_t levels, classification, marked_level, lines;
        float opens_m[MAX_DETAIL_LEVELS];
        int32_t firsts[MAX_DETAIL_LEVELS];
        Colour ramp[RAMP_STOPS], classes[MAX_CLASSES];
    } block = {
        .to_world = pose_matrix(model->pose),
        .pie_to_world = pie,
        .viewpoint = model->viewpoint,
        .width_m = model->width_m,
        .size = {{(float)terrain->size.x, (float)terrain->size.y}},
        .cells = {(int32_t)relief->columns, (int32_t)relief->rows},
        .relief_m = model->relief_m,
        .plinth_m = PLINTH_M * model->width_m,
        .shading = model->shading,
        .hatch_pitch = model->hatching ? HATCH_PITCH_M : 0,
        .levels = (int32_t)terrain->levels,
        .classification = (int32_t)model->classes,
        .marked_level =
            model->marked_count ? (int32_t)terrain_level_of(terrain, model->marked[0].zone) : -1,
        .lines = model->lines,
    };
    for (size_t level = 0; level < MAX_DETAIL_LEVELS; level++) {
        block.opens_m[level] = model->opens_m[level];
        block.firsts[level] = (int32_t)terrain->firsts[level];
    }
    for (size_t i = 0; i < RAMP_STOPS; i++)
        block.ramp[i] = palette_at(model->palette, (float)i / (RAMP_STOPS - 1));
    for (size_t i = 0, so_far = 0; i < model->summary.classes[model->classes].count; i++) {
        so_far += model->summary.tallies[model->classes][i];
        block.classes[i] = terrain_model_class_colour(model, i);
        block.classes[i].w = (float)so_far / (float)model->summary.count;
    }
    graphics_upload(&relief->block, &block, sizeof block);
}

void relief_prepare(Relief *relief, const TerrainModel *model, mat4s pie, bool fresh,
                    Graphics *graphics) {
    relief->graphics = graphics;
    if (fresh) {
        relief->drape = drape_of(&model->terrain, graphics);
        upload_zones(relief, model);
        upload_mesh(relief, model);
    }
    upload_block(relief, model, pie);
}

void relief_draw(const Relief *relief) {
    glBindBufferBase(GL_UNIFORM_BUFFER, 1, relief->block);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, relief->zones);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D_ARRAY, relief->drape->layers);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, relief->drape->heights);
    graphics_use(relief->graphics, &plinth, PASS_SOLID);
    graphics_draw(relief->graphics, 6 * (1 + 2 * (relief->columns + relief->rows)));
    graphics_use(relief->graphics, &surface, PASS_SOLID);
    glEnable(GL_BLEND); /* for the rims of holes */
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, relief->indices);
    glDrawElements(GL_TRIANGLES, (GLsizei)(6 * relief->columns * relief->rows), GL_UNSIGNED_INT,
                   NULL);
    relief->graphics->draw_calls++;
}

void relief_draw_pie(const Relief *relief) {
    glBindBufferBase(GL_UNIFORM_BUFFER, 1, relief->block);
    graphics_use(relief->graphics, &pie_chart, PASS_BLENDED);
    graphics_draw(relief->graphics, 6);
}
