/* Draws a terrain's surface with its map, the slab under it, and the pie chart, which uses the same
 * colours. Prepare once a frame, and then draw for each eye. A frame uploads only one small uniform
 * block, whatever the size of the data. */
#pragma once

#include "vis/terrain/model.h"
#include "vis/terrain/textures.h"

typedef struct TerrainShaderZone TerrainShaderZone;

/* Start from `{0}`. */
typedef struct {
    Graphics *graphics;
    const TerrainTextures *textures;
    TerrainTargetLayer target_layer;
    GLuint block, zones, indices;
    TerrainShaderZone *shader_zones;
    size_t revision;      /* of the summary from which `shader_zones` were made */
    size_t columns, rows; /* of the mesh */
} TerrainRenderer;

/* `changed` says that the stimulus or the settings have changed since the last call. `pie` maps the
 * unit circle to the pie chart in the world. */
void terrain_renderer_prepare(TerrainRenderer *renderer, const TerrainModel *model, mat4s pie,
                              bool changed, Graphics *graphics);
void terrain_draw_model(const TerrainRenderer *renderer);
void terrain_draw_pie(const TerrainRenderer *renderer);
