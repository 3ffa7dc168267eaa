#include "vis/imaxes/picture_atlas.h"

#include <assert.h>

/* The texture is a grid of blocks, each of which has tiles of one level. */
enum { BLOCK_SIDE = 2048, BLOCKS_ACROSS = PICTURES_WIDTH / BLOCK_SIDE };
static const size_t first_blocks[ATLAS_LEVELS] = {0, 2, 3, 5, 7};
static const size_t first_tiles[ATLAS_LEVELS + 1] = {0, 512, 576, 608, 616, ATLAS_TILES};
_Static_assert(MAX_CELLS < 512, "every cell must have room at the lowest level");

void picture_atlas_empty(PictureAtlas *atlas) {
    for (size_t tile = 0; tile < ATLAS_TILES; tile++)
        atlas->owners[tile] = TILE_FREE;
    for (size_t level = 0; level < ATLAS_LEVELS; level++) {
        atlas->spares[level] = first_tiles[level];
        atlas->owners[first_tiles[level]] = TILE_SPARE;
    }
}

size_t picture_first_tile(size_t level) {
    assert(level <= ATLAS_LEVELS);
    return first_tiles[level];
}

size_t picture_level_of(size_t tile) {
    assert(tile < ATLAS_TILES);
    size_t level = 0;
    while (level + 1 < ATLAS_LEVELS && tile >= first_tiles[level + 1])
        level++;
    return level;
}

TilePlace picture_tile_place(size_t tile) {
    size_t level = picture_level_of(tile);
    int side = picture_side(level);
    int across = BLOCK_SIDE / side;
    int index = (int)(tile - first_tiles[level]);
    int block = (int)first_blocks[level] + index / (across * across);
    return (TilePlace){.x = block % BLOCKS_ACROSS * BLOCK_SIDE + index % across * side,
                       .y = block / BLOCKS_ACROSS * BLOCK_SIDE + index / across % across * side,
                       .side = side};
}

size_t picture_level_capacity(size_t level) {
    assert(level < ATLAS_LEVELS);
    return first_tiles[level + 1] - first_tiles[level] - 1;
}
