#include "vis/wedges/draw_worlds.h"

#include "vis/draw/palette.h"
#include "vis/draw/vignette.h"
#include "vis/wedges/foliage_textures.h"
#include "vis/wedges/portal.h"

/* These, and the two structs, mirror shaders/wedges/wedges.glsl. */
enum {
    DOME_BANDS = 14,
    GROUND_RINGS = 36,
    LIMB_SIDES = 3,
    WORLD_STRIDE = 1 << 16,
    FRAME_QUADS = 2 * DOME_BANDS + 40
};
static const float dome_slice_deg = 8;
static const float ground_slice_deg = 4;

typedef struct {
    mat4s world_to_room;
    vec4s points[2 * SUBPLOTS];
    vec4s zenith, horizon, soil, moss, frame;
    float from, to, slices, focused;
    Vec3 apex;
    float ground_from;
    vec4s sides;
    float shade_side_m, unused[3];
} WedgeBlock;

typedef struct {
    mat4s floor_to_room;
    float dome_m, platform_m, subplot_m, unused;
    WedgeBlock wedges[MAX_WORLDS];
} WorldsBlock;

/* A world's weather goes with its letter, so that it differs from its neighbours' and says nothing
 * about the site. */
static const struct {
    uint32_t zenith, horizon, soil, moss;
    float cloud;
} world_colours[MAX_WORLDS] = {
    {0x3F7FD0, 0xC4DDF0, 0x7A684A, 0x5C7A3C, 0.25F},
    {0x6C94CC, 0xEEDFC0, 0x836243, 0x757A3E, 0.45F},
    {0x4E9DB8, 0xD2E9DF, 0x62553F, 0x4A7442, 0.6F},
    {0x7C86C4, 0xEBD6DC, 0x765B4A, 0x647446, 0.4F},
    {0x5E9FE0, 0xE6EED2, 0x8C7B55, 0x738A45, 0.05F},
    {0x8494A8, 0xD9DCDD, 0x684D3A, 0x526B46, 0.9F},
};

/* Done here, and not again for every vertex. */
static vec4s linear(Colour colour) {
    for (size_t i = 0; i < 3; i++)
        colour.raw[i] = colour.raw[i] > 0.04045F ? powf((colour.raw[i] + 0.055F) / 1.055F, 2.4F)
                                                 : colour.raw[i] / 12.92F;
    return colour;
}

static void upload_shade(WorldDrawing *drawing, size_t world) {
    if (drawing->shade_texture == 0) {
        glGenTextures(1, &drawing->shade_texture);
        glBindTexture(GL_TEXTURE_2D_ARRAY, drawing->shade_texture);
        glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_R8, SHADE_SIDE, SHADE_SIDE, MAX_WORLDS);
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    }
    glBindTexture(GL_TEXTURE_2D_ARRAY, drawing->shade_texture);
    glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, (GLint)world, SHADE_SIDE, SHADE_SIDE, 1, GL_RED,
                    GL_UNSIGNED_BYTE, drawing->plants[world].shade);
}

static void set_range(WorldDrawing *drawing, WorldLayer layer, size_t world, size_t first,
                      size_t count, size_t quads_each) {
    drawing->firsts[layer][world] = (GLint)(6 * quads_each * first);
    drawing->counts[layer][world] = (GLsizei)(6 * quads_each * count);
}

static bool may_be_seen(const VisibleSector *sector, const PlantInstance *plant) {
    /* Sprays of leaves stick out of the crown, hence the larger radius of a measured tree. */
    Vec3 top = xyz(plant->foot.x, plant->foot.y + plant->size.height_m, plant->foot.z);
    return portal_sector_reaches(
        sector, top, (plant->size.trunk_radius_m > 0 ? 1.6F : 1) * plant->size.crown_radius_m);
}

/* Trees go from near to far, so that most leaves fail the depth test before they are shaded. */
static void cull(WorldDrawing *drawing, const WorldSet *worlds, size_t world,
                 const VisibleSector *sector) {
    const WorldPlants *plants = &drawing->plants[world];
    size_t first_row = forest_first_tree(&worlds->forest, worlds->items[world].site);
    PlantInstance *seen = drawing->seen + drawing->seen_count;
    float distances[MAX_SITE_TREES];
    size_t count = 0;
    for (size_t i = 0; i < plants->tree_count; i++) {
        if (!may_be_seen(sector, &plants->trees[i]))
            continue;
        float distance = glms_vec3_distance2(plants->trees[i].foot, sector->apex);
        size_t at = count++;
        for (; at > 0 && distances[at - 1] > distance; at--) {
            distances[at] = distances[at - 1];
            seen[at] = seen[at - 1];
        }
        distances[at] = distance;
        seen[at] = plants->trees[i];
        seen[at].marked = first_row + i == worlds->inspected_tree ? 1.0F : 0.0F;
    }
    set_range(drawing, LAYER_WOOD, world, drawing->seen_count, count,
              TREE_MODEL_LIMBS * LIMB_SIDES);
    set_range(drawing, LAYER_LEAVES, world, drawing->seen_count, count, TREE_MODEL_SPRAYS);
    size_t first_billboard = drawing->seen_count += count;
    for (size_t i = 0; i < plants->billboard_count; i++)
        if (may_be_seen(sector, &plants->billboards[i]))
            drawing->seen[drawing->seen_count++] = plants->billboards[i];
    set_range(drawing, LAYER_BILLBOARDS, world, first_billboard,
              drawing->seen_count - first_billboard, 1);
}

static WedgeBlock prepare_world(WorldDrawing *drawing, const WorldSet *worlds, size_t world,
                                Vec3 viewer) {
    const World *shown = &worlds->items[world];
    VisibleSector sector = portal_sector(worlds, world, viewer);
    cull(drawing, worlds, world, &sector);
    drawing->from_deg[world] = shown->from_deg;
    drawing->to_deg[world] = shown->to_deg;
    float slices = ceilf((shown->to_deg - shown->from_deg) / dome_slice_deg);
    float ground_from = floorf(sector.from_deg / ground_slice_deg) - 1;
    float ground_slices =
        fminf(ceilf(sector.width_deg / ground_slice_deg) + 3, 360 / ground_slice_deg);
    drawing->firsts[LAYER_SKY][world] = drawing->firsts[LAYER_GROUND][world] =
        6 * WORLD_STRIDE * (GLint)world;
    drawing->counts[LAYER_SKY][world] = 6 * DOME_BANDS * (GLsizei)slices;
    drawing->counts[LAYER_GROUND][world] = 6 * GROUND_RINGS * (GLsizei)ground_slices;
    WedgeBlock block = {
        .world_to_room = pose_matrix(worlds_origin(worlds, world)),
        .zenith = linear(rgb(world_colours[world].zenith)),
        .horizon = linear(rgb(world_colours[world].horizon)),
        .soil = linear(rgb(world_colours[world].soil)),
        .moss = linear(rgb(world_colours[world].moss)),
        .frame = linear(palette_category(world)),
        .from = glm_rad(shown->from_deg),
        .to = glm_rad(shown->to_deg),
        .slices = slices,
        .focused = world == worlds->focus || worlds->all_worlds ? 1.0F : 0.0F,
        .apex = sector.apex,
        .ground_from = ground_from,
        .shade_side_m = drawing->plants[world].shade_side_m,
    };
    block.zenith.w = world_colours[world].cloud;
    if (shown->to_deg - shown->from_deg < 180) {
        Vec3 left = pose_direction(worlds->anchor, bearing_direction(shown->from_deg + 90));
        Vec3 right = pose_direction(worlds->anchor, bearing_direction(shown->to_deg - 90));
        block.sides = (vec4s){{left.x, left.z, right.x, right.z}};
    }
    for (size_t i = 0; i < SUBPLOTS; i++) {
        block.points[i] = glms_vec4(shown->ground.centres[i], 0);
        block.points[SUBPLOTS + i] = glms_vec4(shown->ground.high_points[i], 0);
    }
    return block;
}

void world_drawing_prepare(WorldDrawing *drawing, const WorldSet *worlds, Graphics *graphics,
                           Vec3 viewer) {
    if (drawing->graphics != graphics) {
        TreeModel models[SPECIES_GROUP_COUNT];
        for (SpeciesGroup group = 0; group < SPECIES_GROUP_COUNT; group++) {
            models[group] = tree_model_of_group(group);
            models[group].leaf = linear(models[group].leaf);
            models[group].bark = linear(models[group].bark);
        }
        graphics_upload(&drawing->model_buffer, models, sizeof models);
        drawing->graphics = graphics;
    }
    WorldsBlock block = {.floor_to_room = pose_matrix(worlds_floor(worlds)),
                         .dome_m = PORTAL_RADIUS_M,
                         .platform_m = PORTAL_PLATFORM_M,
                         .subplot_m = (float)SUBPLOT_RADIUS_M};
    drawing->floor_to_room = block.floor_to_room;
    drawing->seen_count = 0;
    drawing->vignette = worlds->vignette;
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        if (worlds->items[i].open && drawing->plants[i].serial != worlds->items[i].serial) {
            world_plants_place(&drawing->plants[i], worlds, i);
            upload_shade(drawing, i);
        }
        for (WorldLayer layer = 0; layer < LAYER_COUNT; layer++)
            drawing->counts[layer][i] = 0;
        if (world_is_seen(&worlds->items[i]))
            block.wedges[i] = prepare_world(drawing, worlds, i, viewer);
    }
    graphics_upload(&drawing->wedge_buffer, &block, sizeof block);
    graphics_upload(&drawing->plant_buffer, drawing->seen,
                    (drawing->seen_count + !drawing->seen_count) * sizeof(PlantInstance));
}

static void draw_layer(WorldDrawing *drawing, WorldLayer layer, const bool *in_view) {
    static const ShaderProgram programs[LAYER_COUNT] = {
        {"wedges/sky.vert", "wedges/sky.frag"},
        {"wedges/wood.vert", "wedges/wood.frag"},
        {"wedges/leaves.vert", "wedges/leaves.frag"},
        {"wedges/billboards.vert", "wedges/leaves.frag"},
        {"wedges/ground.vert", "wedges/ground.frag"},
    };
    bool sky = layer == LAYER_SKY;
    bool cut_out = layer == LAYER_LEAVES || layer == LAYER_BILLBOARDS;
    graphics_use(drawing->graphics, &programs[layer], sky ? PASS_BACKDROP : PASS_SOLID);
    (cut_out ? glEnable : glDisable)(GL_SAMPLE_ALPHA_TO_COVERAGE);
    (cut_out ? glDisable : glEnable)(GL_CULL_FACE);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, sky); /* the picture stays opaque */
    glStencilOp(GL_KEEP, GL_KEEP, sky ? GL_REPLACE : GL_KEEP);
    glStencilMask(sky ? 0xFF : 0);
    for (GLenum side = 0; side < 2; side++) /* spares rasterising what the stencil would reject */
        (sky ? glDisable : glEnable)(GL_CLIP_DISTANCE0 + side);
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        if (!in_view[i] || drawing->counts[layer][i] == 0)
            continue;
        glStencilFunc(sky ? GL_ALWAYS : GL_EQUAL, (GLint)i + 1, 0xFF);
        graphics_draw_ranges(drawing->graphics, &drawing->firsts[layer][i],
                             &drawing->counts[layer][i], 1);
    }
}

void world_drawing_draw(WorldDrawing *drawing) {
    static const ShaderProgram frames = {"wedges/frame.vert", "wedges/frame.frag"};
    Graphics *graphics = drawing->graphics;
    mat4s floor_to_clip =
        glms_mat4_mul(view_world_to_clip(&graphics->view), drawing->floor_to_room);
    bool in_view[MAX_WORLDS];
    for (size_t i = 0; i < MAX_WORLDS; i++)
        in_view[i] = drawing->counts[LAYER_SKY][i] > 0 &&
                     portal_in_view(drawing->from_deg[i], drawing->to_deg[i], &floor_to_clip);
    glBindBufferBase(GL_UNIFORM_BUFFER, 1, drawing->wedge_buffer);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, drawing->plant_buffer);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, drawing->model_buffer);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D_ARRAY, drawing->shade_texture);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D_ARRAY, foliage_texture(graphics));

    glEnable(GL_STENCIL_TEST); /* each sky marks its wedge, and the rest is drawn only there */
    for (WorldLayer layer = 0; layer < LAYER_COUNT; layer++)
        draw_layer(drawing, layer, in_view);
    glDisable(GL_STENCIL_TEST);
    glDisable(GL_CLIP_DISTANCE0);
    glDisable(GL_CLIP_DISTANCE1);
    glDisable(GL_CULL_FACE);
    glStencilMask(0xFF);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glClear(GL_DEPTH_BUFFER_BIT);

    vignette_draw(graphics, drawing->vignette);
    graphics_use(graphics, &frames, PASS_BLENDED);
    graphics_draw(graphics, 6 * FRAME_QUADS * MAX_WORLDS);
}
