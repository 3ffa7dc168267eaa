#include "vis/terrain/textures.h"

#include "vis/draw/area_mesh.h"

#include <assert.h>

static_assert(MAX_AREAS < UINT16_MAX, "a texel has 16 bits for the number of its zone");

static const ShaderProgram fill = {"terrain/fill.vert", "terrain/fill.frag"};
static const ShaderProgram edges = {"terrain/edge.vert", "terrain/edge.frag"};

static GLuint upload_heights(const Terrain *terrain, Arena *scratch) {
    Raster raster = terrain->heights;
    int width = (int)raster.width;
    int height = (int)raster.height;
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, 1 + (int)log2(fmax(width, height)), GL_RG16, width, height);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    uint16_t *texels = ARENA_NEW(scratch, uint16_t, 2 * raster.width);
    double per_m = UINT16_MAX / fmax(terrain->highest_m - terrain->lowest_m, 1e-9);
    const float *cell = raster.cells;
    for (int row = height - 1; row >= 0; row--) {
        for (size_t i = 0; i < raster.width; i++, cell++) {
            double steps = (*cell - terrain->lowest_m) * per_m + 0.5;
            texels[2 * i] = (uint16_t)(steps >= UINT16_MAX ? UINT16_MAX : steps > 0 ? steps : 0);
            texels[2 * i + 1] = isnan(*cell) ? 0 : UINT16_MAX;
        }
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, row, width, 1, GL_RG, GL_UNSIGNED_SHORT, texels);
    }
    glGenerateMipmap(GL_TEXTURE_2D);
    return texture;
}

/* The level's zones in their order. If `only` is not NULL, the zones that it does not flag are left
 * without rings. */
static Areas outlines_of(const Terrain *terrain, size_t level, const bool *only, Arena *arena) {
    const DataTable *table = data_tables_find(&terrain->dataset->tables, "outlines");
    const double *zones = data_table_values(table, "zone");
    const double *rings = data_table_values(table, "ring");
    const double *holes = data_table_values(table, "hole");
    const double *x = data_table_values(table, "x");
    const double *y = data_table_values(table, "y");
    size_t count = terrain->first_zones[level + 1] - terrain->first_zones[level];
    Areas areas = {.items = ARENA_NEW(arena, Area, count), .count = count};
    for (size_t row = 0; zones && rings && holes && x && y && row < table->rows; row++) {
        size_t zone = terrain_zone_numbered(terrain, zones[row]);
        if (zone < terrain->first_zones[level] || zone >= terrain->first_zones[level + 1] ||
            (only && !only[zone]) || !(fabs(x[row]) < 1 && fabs(y[row]) < 1))
            continue;
        Area *area = &areas.items[zone - terrain->first_zones[level]];
        if (area->ring_count == 0 || rings[row] != rings[row - 1])
            ARENA_PUSH(arena, area->rings, area->ring_count, (Ring){.hole = holes[row] != 0});
        Ring *ring = &area->rings[area->ring_count - 1];
        ARENA_PUSH(arena, ring->points, ring->count, (Point){x[row], y[row]});
    }
    return areas;
}

static AreaMesh lines_of(const Terrain *terrain, Arena *arena) {
    static const char *const names[] = {"from_x", "from_y", "to_x", "to_y"};
    const DataTable *table = data_tables_find(&terrain->dataset->tables, "segments");
    AreaMesh mesh = {.edge_count = table ? table->rows : 0};
    mesh.edges = ARENA_NEW(arena, AreaMeshEdge, mesh.edge_count);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const double *values = data_table_values(table, names[i]);
        for (size_t row = 0; values && row < mesh.edge_count; row++)
            (i < 2 ? mesh.edges[row].from : mesh.edges[row].to)[i % 2] = (float)values[row];
    }
    return mesh;
}

static void draw_items(const ShaderProgram *program, RenderPass pass, const void *items,
                       size_t bytes, size_t vertices, const Terrain *terrain, Graphics *graphics) {
    if (vertices == 0)
        return;
    GLuint buffer = 0;
    graphics_upload(&buffer, items, bytes);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, buffer);
    graphics_use(graphics, program, pass);
    glUniform2f(0, (float)terrain->size.x, (float)terrain->size.y);
    graphics_draw(graphics, vertices);
    glDeleteBuffers(1, &buffer);
}

static int texels_along(double side) {
    return (int)lround(TERRAIN_TEXTURE_SIDE * side);
}

static void render_layer(GLuint texture, size_t layer, AreaMesh mesh, const Terrain *terrain,
                         Graphics *graphics) {
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0, (int)layer);
    glViewport(0, 0, texels_along(terrain->size.x), texels_along(terrain->size.y));
    glClearBufferfv(GL_COLOR, 0, (const float[]){0, 1, 0, 0});
    draw_items(&fill, PASS_BACKDROP, mesh.corners, mesh.corner_count * sizeof(AreaMeshVertex),
               mesh.corner_count, terrain, graphics);
    glBlendEquation(GL_MIN);
    draw_items(&edges, PASS_BLENDED, mesh.edges, mesh.edge_count * sizeof(AreaMeshEdge),
               6 * mesh.edge_count, terrain, graphics);
    glBlendEquation(GL_FUNC_ADD);
    glDeleteFramebuffers(1, &framebuffer);
}

static GLuint create_layers(const Terrain *terrain, size_t count) {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D_ARRAY, texture);
    glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RG16, texels_along(terrain->size.x),
                   texels_along(terrain->size.y), (int)count);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return texture;
}

const TerrainTextures *terrain_textures_of(const Terrain *terrain, Graphics *graphics) {
    assert(terrain->levels > 0);
    TerrainTextures *textures =
        graphics_cached(graphics, &terrain->dataset->assets, sizeof *textures);
    if (textures->layers)
        return textures;
    Arena scratch = {0};
    textures->heights = upload_heights(terrain, &scratch);
    textures->layers = create_layers(terrain, terrain->levels + 1);
    for (size_t level = 0; level <= terrain->levels; level++) {
        Areas areas =
            level < terrain->levels ? outlines_of(terrain, level, NULL, &scratch) : (Areas){0};
        render_layer(textures->layers, level,
                     areas.count ? area_mesh_make(&areas, &scratch) : lines_of(terrain, &scratch),
                     terrain, graphics);
        arena_clear(&scratch);
    }
    return textures;
}

void terrain_target_layer_draw(TerrainTargetLayer *layer, const Terrain *terrain,
                               const size_t *zones, size_t count, bool joined, Graphics *graphics) {
    assert(count > 0);
    int width = texels_along(terrain->size.x);
    int height = texels_along(terrain->size.y);
    if (width != layer->width || height != layer->height) {
        glDeleteTextures(1, &layer->texture);
        *layer = (TerrainTargetLayer){
            .texture = create_layers(terrain, 1), .width = width, .height = height};
    }
    Arena scratch = {0};
    bool *is_target = ARENA_NEW(&scratch, bool, terrain->first_zones[terrain->levels]);
    for (size_t i = 0; i < count; i++)
        is_target[zones[i]] = true;
    Areas all = outlines_of(terrain, terrain_level_of(terrain, zones[0]), is_target, &scratch);
    Areas targets = {.items = all.items};
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i].ring_count > 0)
            targets.items[targets.count++] = all.items[i];
    AreaMesh mesh = area_mesh_make(&targets, &scratch);
    for (size_t i = 0; joined && i < mesh.corner_count; i++)
        mesh.corners[i].area = 0;
    render_layer(layer->texture, 0, mesh, terrain, graphics);
    arena_clear(&scratch);
}
