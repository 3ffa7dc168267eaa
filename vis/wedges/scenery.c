#include "vis/wedges/scenery.h"

#include "vis/draw/palette.h"
#include "vis/wedges/dome.h"
#include "vis/wedges/foliage.h"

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
    float dome_m, platform_m, vignette, subplot_m;
    WedgeBlock wedges[MAX_WORLDS];
} GroveBlock;

/* A world's weather goes with its letter, so that it differs from its neighbours' and says nothing
 * about the site. */
static const struct {
    uint32_t zenith, horizon, soil, moss;
    float cloud;
} looks[MAX_WORLDS] = {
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

static void keep_shade(Scenery *scenery, size_t world) {
    if (scenery->shade_texture == 0) {
        glGenTextures(1, &scenery->shade_texture);
        glBindTexture(GL_TEXTURE_2D_ARRAY, scenery->shade_texture);
        glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_R8, SHADE_SIDE, SHADE_SIDE, MAX_WORLDS);
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    }
    glBindTexture(GL_TEXTURE_2D_ARRAY, scenery->shade_texture);
    glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, (GLint)world, SHADE_SIDE, SHADE_SIDE, 1, GL_RED,
                    GL_UNSIGNED_BYTE, scenery->stands[world].shade);
}

static void set_range(Scenery *scenery, SceneryLayer layer, size_t world, size_t first,
                      size_t count, size_t quads_each) {
    scenery->firsts[layer][world] = (GLint)(6 * quads_each * first);
    scenery->counts[layer][world] = (GLsizei)(6 * quads_each * count);
}

static bool reaches(const Sight *sight, const Plant *plant) {
    /* Sprays of leaves stick out of the crown. */
    return sight_reaches(sight, along(plant->foot, xyz(0, 1, 0), plant->size.height_m),
                         (plant->size.trunk_radius_m > 0 ? 1.6F : 1) * plant->size.crown_radius_m);
}

/* Trees go from near to far, so that most leaves fail the depth test before they are shaded. */
static void cull(Scenery *scenery, const Grove *grove, size_t world, const Sight *sight) {
    const Stand *stand = &scenery->stands[world];
    size_t first_row = forest_first_tree(&grove->forest, grove->worlds[world].site);
    Plant *seen = scenery->seen + scenery->seen_count;
    float distances[MAX_SITE_TREES];
    size_t count = 0;
    for (size_t i = 0; i < stand->tree_count; i++) {
        if (!reaches(sight, &stand->trees[i]))
            continue;
        float distance = glms_vec3_distance2(stand->trees[i].foot, sight->apex);
        size_t at = count++;
        for (; at > 0 && distances[at - 1] > distance; at--) {
            distances[at] = distances[at - 1];
            seen[at] = seen[at - 1];
        }
        distances[at] = distance;
        seen[at] = stand->trees[i];
        seen[at].marked = first_row + i == grove->tree ? 1.0F : 0.0F;
    }
    set_range(scenery, LAYER_WOOD, world, scenery->seen_count, count, FORM_LIMBS * LIMB_SIDES);
    set_range(scenery, LAYER_LEAVES, world, scenery->seen_count, count, FORM_SPRAYS);
    size_t first_card = scenery->seen_count += count;
    for (size_t i = 0; i < stand->card_count; i++)
        if (reaches(sight, &stand->cards[i]))
            scenery->seen[scenery->seen_count++] = stand->cards[i];
    set_range(scenery, LAYER_CARDS, world, first_card, scenery->seen_count - first_card, 1);
}

static WedgeBlock prepare_world(Scenery *scenery, const Grove *grove, size_t world, Vec3 viewer) {
    const World *own = &grove->worlds[world];
    Sight sight = dome_sight(grove, world, viewer);
    cull(scenery, grove, world, &sight);
    scenery->from_deg[world] = own->from_deg;
    scenery->to_deg[world] = own->to_deg;
    float slices = ceilf((own->to_deg - own->from_deg) / dome_slice_deg);
    float ground_from = floorf(sight.from_deg / ground_slice_deg) - 1;
    float ground_slices =
        fminf(ceilf(sight.width_deg / ground_slice_deg) + 3, 360 / ground_slice_deg);
    scenery->firsts[LAYER_SKY][world] = scenery->firsts[LAYER_GROUND][world] =
        6 * WORLD_STRIDE * (GLint)world;
    scenery->counts[LAYER_SKY][world] = 6 * DOME_BANDS * (GLsizei)slices;
    scenery->counts[LAYER_GROUND][world] = 6 * GROUND_RINGS * (GLsizei)ground_slices;
    WedgeBlock block = {
        pose_matrix(grove_world_pose(grove, world)),
        .zenith = linear(rgb(looks[world].zenith)),
        .horizon = linear(rgb(looks[world].horizon)),
        .soil = linear(rgb(looks[world].soil)),
        .moss = linear(rgb(looks[world].moss)),
        .frame = linear(palette_category(world)),
        .from = glm_rad(own->from_deg),
        .to = glm_rad(own->to_deg),
        .slices = slices,
        .focused = world == grove->focus || grove->modified ? 1.0F : 0.0F,
        .apex = sight.apex,
        .ground_from = ground_from,
        .shade_side_m = scenery->stands[world].shade_side_m,
    };
    block.zenith.w = looks[world].cloud;
    if (own->to_deg - own->from_deg < 180) {
        Vec3 left = pose_direction(grove->anchor, bearing_direction(own->from_deg + 90));
        Vec3 right = pose_direction(grove->anchor, bearing_direction(own->to_deg - 90));
        block.sides = (vec4s){{left.x, left.z, right.x, right.z}};
    }
    for (size_t i = 0; i < SUBPLOTS; i++) {
        block.points[i] = glms_vec4(own->land.centres[i], 0);
        block.points[SUBPLOTS + i] = glms_vec4(own->land.crests[i], 0);
    }
    return block;
}

void scenery_prepare(Scenery *scenery, const Grove *grove, Graphics *graphics, Vec3 viewer) {
    if (scenery->graphics != graphics) {
        TreeForm forms[GROUP_COUNT];
        for (SpeciesGroup group = 0; group < GROUP_COUNT; group++) {
            forms[group] = form_of_group(group);
            forms[group].leaf = linear(forms[group].leaf);
            forms[group].bark = linear(forms[group].bark);
        }
        graphics_upload(&scenery->form_buffer, forms, sizeof forms);
        scenery->graphics = graphics;
    }
    GroveBlock block = {pose_matrix(grove_floor(grove)), DOME_RADIUS_M, DOME_PLATFORM_M,
                        grove->vignette, (float)SUBPLOT_RADIUS_M};
    scenery->floor_to_room = block.floor_to_room;
    scenery->seen_count = 0;
    scenery->vignette = grove->vignette > 0;
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        if (grove->worlds[i].open && scenery->stands[i].serial != grove->worlds[i].serial) {
            stand_grow(&scenery->stands[i], grove, i);
            keep_shade(scenery, i);
        }
        for (SceneryLayer layer = 0; layer < LAYERS; layer++)
            scenery->counts[layer][i] = 0;
        if (world_is_seen(&grove->worlds[i]))
            block.wedges[i] = prepare_world(scenery, grove, i, viewer);
    }
    graphics_upload(&scenery->wedge_buffer, &block, sizeof block);
    graphics_upload(&scenery->plant_buffer, scenery->seen,
                    (scenery->seen_count + !scenery->seen_count) * sizeof(Plant));
}

static void draw_layer(Scenery *scenery, SceneryLayer layer, const bool *in_view) {
    static const Program programs[LAYERS] = {
        {"wedges/sky.vert", "wedges/sky.frag"},       {"wedges/wood.vert", "wedges/wood.frag"},
        {"wedges/leaves.vert", "wedges/leaves.frag"}, {"wedges/cards.vert", "wedges/leaves.frag"},
        {"wedges/ground.vert", "wedges/ground.frag"},
    };
    bool sky = layer == LAYER_SKY;
    bool cut_out = layer == LAYER_LEAVES || layer == LAYER_CARDS;
    graphics_use(scenery->graphics, &programs[layer], sky ? PASS_BACKDROP : PASS_SOLID);
    (cut_out ? glEnable : glDisable)(GL_SAMPLE_ALPHA_TO_COVERAGE);
    (cut_out ? glDisable : glEnable)(GL_CULL_FACE);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, sky); /* the picture stays opaque */
    glStencilOp(GL_KEEP, GL_KEEP, sky ? GL_REPLACE : GL_KEEP);
    glStencilMask(sky ? 0xFF : 0);
    for (GLenum side = 0; side < 2; side++) /* spares rasterising what the stencil would reject */
        (sky ? glDisable : glEnable)(GL_CLIP_DISTANCE0 + side);
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        if (!in_view[i] || scenery->counts[layer][i] == 0)
            continue;
        glStencilFunc(sky ? GL_ALWAYS : GL_EQUAL, (GLint)i + 1, 0xFF);
        graphics_draw_ranges(scenery->graphics, &scenery->firsts[layer][i],
                             &scenery->counts[layer][i], 1);
    }
}

void scenery_draw(Scenery *scenery) {
    static const Program frames = {"wedges/frame.vert", "wedges/frame.frag"};
    static const Program vignette = {"common/screen.vert", "wedges/vignette.frag"};
    Graphics *graphics = scenery->graphics;
    mat4s floor_to_clip =
        glms_mat4_mul(view_world_to_clip(&graphics->view), scenery->floor_to_room);
    bool in_view[MAX_WORLDS];
    for (size_t i = 0; i < MAX_WORLDS; i++)
        in_view[i] = scenery->counts[LAYER_SKY][i] > 0 &&
                     dome_in_view(scenery->from_deg[i], scenery->to_deg[i], &floor_to_clip);
    glBindBufferBase(GL_UNIFORM_BUFFER, 1, scenery->wedge_buffer);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, scenery->plant_buffer);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, scenery->form_buffer);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D_ARRAY, scenery->shade_texture);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D_ARRAY, foliage_texture(graphics));

    glEnable(GL_STENCIL_TEST); /* each sky marks its wedge, and the rest is drawn only there */
    for (SceneryLayer layer = 0; layer < LAYERS; layer++)
        draw_layer(scenery, layer, in_view);
    glDisable(GL_STENCIL_TEST);
    glDisable(GL_CLIP_DISTANCE0);
    glDisable(GL_CLIP_DISTANCE1);
    glDisable(GL_CULL_FACE);
    glStencilMask(0xFF);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glClear(GL_DEPTH_BUFFER_BIT);

    if (scenery->vignette) {
        graphics_use(graphics, &vignette, PASS_BLENDED);
        graphics_draw(graphics, 3);
    }
    graphics_use(graphics, &frames, PASS_BLENDED);
    graphics_draw(graphics, 6 * FRAME_QUADS * MAX_WORLDS);
}
