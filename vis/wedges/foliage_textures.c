#include "vis/wedges/foliage_textures.h"

#include "vis/wedges/scenery_random.h"

enum { SIDE = 256, LEVELS = 9 };

typedef struct {
    uint8_t texels[SIDE][SIDE][2];
    uint32_t random_state;
    bool repeats;
} FoliageCanvas;

/* A pointed ellipse. Lengths are shares of the side, and the angle is from +v towards +u. */
typedef struct {
    float u, v, angle, length, width, brightness;
} LeafShape;

static float random_in(FoliageCanvas *canvas, float low, float high) {
    return scenery_random(&canvas->random_state, low, high);
}

static void paint_leaf(FoliageCanvas *canvas, LeafShape leaf) {
    float sine = sinf(leaf.angle);
    float cosine = cosf(leaf.angle);
    float half = leaf.length / 2 * SIDE;
    float x = leaf.u * SIDE + sine * half;
    float y = leaf.v * SIDE + cosine * half;
    float reach_x = fabsf(sine) * half + leaf.width * SIDE / 2 + 1;
    float reach_y = fabsf(cosine) * half + leaf.width * SIDE / 2 + 1;
    for (int row = (int)(y - reach_y); row <= (int)(y + reach_y); row++) {
        for (int column = (int)(x - reach_x); column <= (int)(x + reach_x); column++) {
            float onward = (((float)column - x) * sine + ((float)row - y) * cosine) / half;
            float aside = ((float)column - x) * cosine - ((float)row - y) * sine;
            float cover = leaf.width / 2 * SIDE * (1 - onward * onward) - fabsf(aside) + 0.5F;
            bool on_it = row > 1 && row < SIDE - 2 && column > 1 && column < SIDE - 2;
            if (cover <= 0 || fabsf(onward) > 1 || !(on_it || canvas->repeats))
                continue;
            uint8_t *texel = canvas->texels[(row + SIDE) % SIDE][(column + SIDE) % SIDE];
            float lit = glm_clamp_zo(leaf.brightness * (aside > 0 ? 1 : 0.86F));
            texel[0] = (uint8_t)glm_lerpc(texel[0], 255 * lit, cover);
            texel[1] = (uint8_t)glm_lerpc(texel[1], 255, cover);
        }
    }
}

/* An ellipse to fill with leaves. */
typedef struct {
    float u, v, half_height, half_width, brightness;
} LeafCluster;

/* The later and the higher leaves are the brighter. */
static void paint_cluster(FoliageCanvas *canvas, LeafCluster where, int count, float leaf_length) {
    for (int i = 0; i < count; i++) {
        float angle = random_in(canvas, 0, 2 * GLM_PIf);
        float out = sqrtf(random_in(canvas, 0, 1));
        float lit = 0.4F + 0.35F * (float)i / (float)count + 0.2F * out * cosf(angle);
        LeafShape leaf = {.u = where.u + where.half_width * out * sinf(angle),
                          .v = where.v + where.half_height * out * cosf(angle),
                          .angle = angle + random_in(canvas, -1, 1),
                          .length = leaf_length,
                          .width = 0.6F * leaf_length};
        leaf.brightness = where.brightness * (lit + random_in(canvas, 0, 0.15F));
        paint_leaf(canvas, leaf);
    }
}

static void paint_twigs(FoliageCanvas *canvas, int leaves, float leaf_length) {
    for (int i = 0; i < 9; i++) {
        float out = i < 7 ? random_in(canvas, 0.18F, 0.28F) : 0.07F;
        paint_cluster(canvas,
                      (LeafCluster){.u = 0.5F + out * sinf(0.9F * (float)i),
                                    .v = 0.5F + out * cosf(0.9F * (float)i),
                                    .half_height = 0.13F,
                                    .half_width = 0.13F,
                                    .brightness = 1},
                      leaves, leaf_length);
    }
}

static void paint_needles(FoliageCanvas *canvas) {
    for (int tuft = 0; tuft < 26; tuft++) {
        float v = random_in(canvas, 0.12F, 0.8F);
        float u = 0.5F + random_in(canvas, -0.34F, 0.34F) * sinf(GLM_PIf * v);
        for (int i = 0; i < 26; i++) {
            float angle = 2 * (u - 0.5F) + random_in(canvas, -1.5F, 1.5F);
            paint_leaf(canvas, (LeafShape){.u = u,
                                           .v = v,
                                           .angle = angle,
                                           .length = 0.15F,
                                           .width = 0.016F,
                                           .brightness = 0.4F + 0.015F * (float)tuft +
                                                         random_in(canvas, 0, 0.25F)});
        }
    }
}

/* A stem with leaflets on both sides, which shorten towards its tip. It bends as it goes. */
static void paint_frond(FoliageCanvas *canvas, LeafShape stem, int pairs, float bend) {
    float step = stem.length / (float)pairs;
    for (int i = 0; i < pairs; i++) {
        float share = (float)i / (float)pairs;
        float length = stem.width * (0.15F + sinf(GLM_PIf * (0.2F + 0.8F * share)));
        for (int side = -1; side <= 1; side++)
            paint_leaf(canvas,
                       (LeafShape){.u = stem.u,
                                   .v = stem.v,
                                   .angle = stem.angle + (float)side,
                                   .length = side ? length : 2 * step,
                                   .width = step * 0.8F,
                                   .brightness = stem.brightness * (0.5F + 0.3F * share +
                                                                    random_in(canvas, 0, 0.2F))});
        stem.u += step * sinf(stem.angle);
        stem.v += step * cosf(stem.angle);
        stem.angle += bend / (float)pairs;
    }
}

static void paint_fir(FoliageCanvas *canvas) {
    for (int i = 0; i < 18; i++) {
        float share = (float)i / 18;
        float length = 0.1F + 0.4F * sinf(GLM_PIf * (0.25F + 0.7F * share));
        float angle = (i % 2 ? 1.0F : -1.0F) * random_in(canvas, 0.7F, 1.05F);
        paint_frond(canvas,
                    (LeafShape){.u = 0.5F,
                                .v = 0.03F + 0.8F * share,
                                .angle = angle,
                                .length = length,
                                .width = 0.06F,
                                .brightness = 0.85F + 0.2F * share},
                    14, 0);
    }
    paint_frond(
        canvas,
        (LeafShape){
            .u = 0.5F, .v = 0.02F, .angle = 0, .length = 0.92F, .width = 0.06F, .brightness = 1},
        34, 0);
}

static void paint_far_tree(FoliageCanvas *canvas, bool conifer) {
    paint_leaf(canvas, (LeafShape){.u = 0.5F,
                                   .v = -0.7F,
                                   .angle = 0,
                                   .length = 1.6F,
                                   .width = 0.045F,
                                   .brightness = 0.3F});
    for (int i = 0; i < 70; i++) {
        float y = (float)i / 69;
        float radius =
            conifer ? 0.36F * (1 - y) : 0.34F * sqrtf(sinf(GLM_PIf * (0.06F + 0.93F * y)));
        float u = 0.5F + radius * sinf(2.4F * (float)i);
        float lit = 0.65F + 0.3F * y + random_in(canvas, 0, 0.2F);
        if (conifer)
            paint_cluster(canvas,
                          (LeafCluster){.u = u,
                                        .v = 0.16F + 0.78F * y,
                                        .half_height = 0.018F,
                                        .half_width = 0.11F - 0.1F * y,
                                        .brightness = lit},
                          40, 0.035F);
        else
            paint_cluster(canvas,
                          (LeafCluster){.u = u,
                                        .v = 0.28F + 0.62F * y,
                                        .half_height = 0.05F,
                                        .half_width = 0.11F,
                                        .brightness = lit},
                          70, 0.03F);
    }
}

static void paint_fern(FoliageCanvas *canvas) {
    for (int i = 0; i < 9; i++) {
        float lean = (float)(i * 4 % 9 - 4) / 4;
        paint_frond(canvas,
                    (LeafShape){.u = 0.5F,
                                .v = 0.02F,
                                .angle = 0.3F * lean,
                                .length = 0.85F - 0.27F * fabsf(lean),
                                .width = 0.075F,
                                .brightness = 0.7F + 0.04F * (float)i},
                    20, 1.3F * lean);
    }
}

static void paint_litter(FoliageCanvas *canvas) {
    for (int i = 0; i < 5000; i++) {
        LeafShape leaf = {.u = random_in(canvas, 0, 1), .length = 0.04F, .width = 0.022F};
        leaf.v = random_in(canvas, 0, 1);
        leaf.angle = random_in(canvas, 0, 2 * GLM_PIf);
        leaf.brightness = random_in(canvas, 0.3F, 0.9F);
        paint_leaf(canvas, leaf);
    }
}

static float lattice(int column, int row, int cells, int channel) {
    uint32_t state =
        (uint32_t)(((row % cells) * SIDE + column % cells) * 131 + cells + channel) * 2654435761U;
    return scenery_random(&state, -1, 1);
}

/* Two fields of value noise. */
static void paint_cloud(FoliageCanvas *canvas) {
    for (int i = 0; i < 2 * SIDE * SIDE; i++) {
        int channel = i % 2;
        int x = i / 2 % SIDE;
        int y = i / 2 / SIDE;
        float sum = 0.5F;
        float weight = 0.27F;
        for (int cells = 4; cells <= 64; cells *= 2) {
            int cell = SIDE / cells;
            float across = glm_smooth((float)(x % cell) / (float)cell);
            float edges[2];
            for (int up = 0; up < 2; up++)
                edges[up] = glm_lerp(lattice(x / cell, y / cell + up, cells, channel),
                                     lattice(x / cell + 1, y / cell + up, cells, channel), across);
            sum +=
                weight * glm_lerp(edges[0], edges[1], glm_smooth((float)(y % cell) / (float)cell));
            weight *= 0.58F;
        }
        canvas->texels[y][x][channel] = (uint8_t)(255 * glm_clamp_zo(sum));
    }
}

static void paint_layer(FoliageCanvas *canvas, FoliageLayer layer) {
    canvas->random_state = layer;
    canvas->repeats = layer >= FOLIAGE_LITTER;
    for (size_t i = 0; i < SIDE * SIDE; i++) {
        canvas->texels[i / SIDE][i % SIDE][0] = 140;
        canvas->texels[i / SIDE][i % SIDE][1] = 0;
    }
    if (layer == FOLIAGE_BROAD)
        paint_twigs(canvas, 20, 0.095F);
    else if (layer == FOLIAGE_FINE)
        paint_twigs(canvas, 38, 0.065F);
    else if (layer == FOLIAGE_NEEDLES)
        paint_needles(canvas);
    else if (layer == FOLIAGE_FROND)
        paint_fir(canvas);
    else if (layer == FOLIAGE_FERN)
        paint_fern(canvas);
    else if (layer == FOLIAGE_LITTER)
        paint_litter(canvas);
    else if (layer == FOLIAGE_CLOUD)
        paint_cloud(canvas);
    else
        paint_far_tree(canvas, layer == FOLIAGE_FAR_CONIFER);
}

GLuint foliage_texture(Graphics *graphics) {
    static const char key = 0;
    GLuint *texture = graphics_cached(graphics, &key, sizeof *texture);
    if (*texture)
        return *texture;
    Arena scratch = {0};
    FoliageCanvas *canvas = ARENA_NEW(&scratch, FoliageCanvas, 1);
    glGenTextures(1, texture);
    glBindTexture(GL_TEXTURE_2D_ARRAY, *texture);
    glTexStorage3D(GL_TEXTURE_2D_ARRAY, LEVELS, GL_RG8, SIDE, SIDE, FOLIAGE_LAYERS);
    for (FoliageLayer layer = 0; layer < FOLIAGE_LAYERS; layer++) {
        paint_layer(canvas, layer);
        glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, (GLint)layer, SIDE, SIDE, 1, GL_RG,
                        GL_UNSIGNED_BYTE, canvas->texels);
    }
    glGenerateMipmap(GL_TEXTURE_2D_ARRAY);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    arena_clear(&scratch);
    return *texture;
}
