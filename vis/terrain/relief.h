/* Draws a terrain with its thematic map, on a plinth; and the pie chart, which shares its colours.
 * A frame uploads one small block, whatever the size of the data. */
#pragma once

#include "vis/terrain/drape.h"
#include "vis/terrain/model.h"

typedef struct ZoneEntry ZoneEntry;

/* Start from `{0}`. */
typedef struct {
    Graphics *graphics;
    const Drape *drape;
    GLuint block, zones, indices;
    ZoneEntry *entries;
    size_t revision; /* of the summary that the entries are for */
    size_t columns, rows;
} Relief;

/* `fresh` says that the stimulus or the settings have changed since the last call. `pie` takes the
 * unit circle to the room. */
void relief_prepare(Relief *relief, const TerrainModel *model, mat4s pie, bool fresh,
                    Graphics *graphics);
void relief_draw(const Relief *relief);
void relief_draw_pie(const Relief *relief);
