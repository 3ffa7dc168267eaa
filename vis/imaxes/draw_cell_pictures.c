#include "vis/imaxes/draw_cell_pictures.h"

#include <assert.h>
#include <math.h>

/* Up to both of these, points are drawn in every frame. */
enum { MAX_DIRECT_POINTS = 100 * 1000, MAX_DIRECT_ROWS = 20 * 1000 };

/* What a frame may spend on pictures. The budget for one eye is 6 million vertices and 35 million
 * fragments, and the rest of the scene needs some. */
static const double allowed_rows = 4e6;
static const double allowed_fragments = 16e6;

/* Drivers shade whole blocks of pixels, of up to 4 by 4, so a point costs as much as a wider one.
 */
static const double block_overhang_px = 3;

static const float least_point_px = 1.4F; /* as in shaders/imaxes/picture_point.vert */
static const float free_border = 0.04F;   /* of a cell: no row is nearer than 0.06 to its edge */

static const ShaderProgram clearing = {.vertex = "imaxes/picture_clear.vert",
                                       .fragment = "imaxes/flat.frag"};
static const ShaderProgram points = {.vertex = "imaxes/picture_point.vert",
                                     .fragment = "imaxes/picture_point.frag"};
static const ShaderProgram showing = {.vertex = "imaxes/picture.vert",
                                      .fragment = "imaxes/picture.frag"};
_Static_assert(PICTURES_WIDTH == 8192 && PICTURES_HEIGHT == 6144, "the shaders have these");

bool imaxes_pictures_are_needed(size_t cells, size_t rows) {
    return cells > 0 && (rows > MAX_DIRECT_ROWS || cells * rows > MAX_DIRECT_POINTS);
}

void imaxes_pictures_forget(CellPictures *pictures) {
    picture_schedule_reset(&pictures->schedule);
}

void imaxes_pictures_warm_up(CellPictures *pictures, Graphics *graphics) {
    GLfloat sizes[2] = {0};
    glGetFloatv(GL_POINT_SIZE_RANGE, sizes);
    pictures->largest_point_px = sizes[1];
    graphics_use(graphics, &clearing, PASS_BACKDROP);
    graphics_use(graphics, &points, PASS_BLENDED);
    graphics_use(graphics, &showing, PASS_BLENDED);
}

/* FNV-1a. */
static uint64_t hash_of(uint64_t hash, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * 1099511628211U;
    return hash;
}

void imaxes_pictures_note_change(CellPictures *pictures, const RowFilter *filter,
                                 const ImaxesMarkStyle *style) {
    uint64_t of_style = hash_of(14695981039346656037U, &style->block, sizeof style->block);
    uint64_t of_mappings[MAX_AXES];
    for (size_t axis = 0; axis < MAX_AXES; axis++)
        pictures->axis_contents[axis] = of_mappings[axis] =
            hash_of(of_style, &filter->mappings[axis], sizeof(AxisMapping));
    for (size_t i = 0; i < filter->clause_count; i++) {
        uint64_t of_clause = 0;
        FOR_AXES(axis, filter->clauses[i].all_of) {
            of_clause = hash_of(of_clause, &of_mappings[axis], sizeof(uint64_t));
        }
        FOR_AXES(axis, filter->clauses[i].hides) {
            pictures->axis_contents[axis] += of_clause;
        }
    }
}

/* False only if all four corners are beyond one edge of the view, and of the other eye's. */
static bool is_in_view(const View *view, const FacetBlock *cell) {
    static const float to_other_eye_m = 0.075F;
    static const float wider_by = 1.1F; /* the other eye sees further to its own side */
    float sideways = wider_by * fmaxf(view->tan_right, -view->tan_left);
    Pose to_view = pose_inverse(view->pose);
    Vec3 origin = pose_point(to_view, cell->origin);
    Vec3 across = pose_direction(to_view, glms_vec3(cell->spans[0]));
    Vec3 up = pose_direction(to_view, glms_vec3(cell->spans[1]));
    unsigned beyond_all = 0xF;
    for (unsigned i = 0; i < 4; i++) {
        Vec3 seen = along(along(origin, across, (float)(i & 1)), up, (float)(i >> 1));
        float half_width_m = sideways * -seen.z + to_other_eye_m;
        beyond_all &= (seen.x > half_width_m ? 1U : 0) | (seen.x < -half_width_m ? 2U : 0) |
                      (seen.y > view->tan_up * -seen.z ? 4U : 0) |
                      (seen.y < view->tan_down * -seen.z ? 8U : 0);
    }
    return beyond_all == 0;
}

static CellRequest request_for(const CellPictures *pictures, const CellScene *scene,
                               const FacetBlock *cell, const View *view) {
    size_t low = (size_t)cell->axes[0];
    size_t high = (size_t)cell->axes[1];
    assert(low < high && high < MAX_AXES);
    Vec3 nearest = cell->origin;
    for (size_t i = 0; i < 2; i++) {
        Vec3 span = glms_vec3(cell->spans[i]);
        float place = glms_vec3_dot(glms_vec3_sub(view->pose.position, cell->origin), span) /
                      glms_vec3_norm2(span);
        nearest = along(nearest, span, glm_clamp(place, 0, 1));
    }
    float side_m = glms_vec3_norm(glms_vec3(cell->spans[0])) * (1 + 2 * pictures->margin);
    float pixel_m = fmaxf(glms_vec3_distance(nearest, view->pose.position), 0.04F) *
                    (view->tan_up - view->tan_down) / (float)view->height;
    bool in_view = is_in_view(view, cell);
    return (CellRequest){
        .cell = high * (high - 1) / 2 + low,
        .columns = {scene->filter->mappings[low].first_share,
                    scene->filter->mappings[high].first_share},
        .content = (31 * pictures->axis_contents[low] + pictures->axis_contents[high]) | 1,
        .pixels = in_view || !scene->complete ? side_m / pixel_m : 0,
        .in_view = in_view};
}

/* The mean area of the rows' points, or a little more, as a multiple of the usual area. */
static double mean_point_area(const ImaxesColumn *size, size_t rows) {
    double share = 0;
    for (size_t bin = 0; size && bin < size->bins; bin++)
        share += (double)size->counts[bin] * (double)(bin + 1) / (double)(size->bins * rows);
    return size ? glm_lerp(LEAST_POINT_AREA, GREATEST_POINT_AREA, (float)share) : 1;
}

static void plan(CellPictures *pictures, const CellScene *scene, const View *view) {
    float usual = scene->style->block.point_m / glms_vec3_norm(glms_vec3(scene->cells[0].spans[0]));
    float largest = usual * (scene->style->size ? sqrtf(GREATEST_POINT_AREA) : 1);
    pictures->margin = fmaxf(largest / 2 - free_border, 0);
    PictureRequests requests = {.cells = pictures->requests,
                                .count = scene->count,
                                .rows = scene->filter->rows,
                                .allowed_fragments = scene->complete ? INFINITY : allowed_fragments,
                                .allowed_rows = scene->complete ? INFINITY : allowed_rows};
    double typical = usual * sqrt(mean_point_area(scene->style->size, requests.rows));
    for (size_t level = 0; level < ATLAS_LEVELS; level++) {
        double side = picture_side(level);
        double texels = side / (1 + 2 * pictures->margin);
        double square = fmax(typical * texels, least_point_px) + 1 + block_overhang_px;
        requests.fragments[level] = side * side + (double)requests.rows * square * square;
        if (largest * texels + 1 <= pictures->largest_point_px)
            requests.top_level = level;
    }
    for (size_t i = 0; i < scene->count; i++)
        pictures->requests[i] = request_for(pictures, scene, &scene->cells[i], view);
    picture_schedule_plan(&pictures->schedule, &requests, &pictures->jobs);
}

static FacetBlock with_tile(FacetBlock block, size_t tile) {
    TilePlace place = picture_tile_place(tile);
    block.tile_x = (float)place.x;
    block.tile_y = (float)place.y;
    block.tile_side = (float)place.side;
    return block;
}

/* The cell as it lies in its tile, measured in texels. */
static FacetBlock block_for_job(const CellPictures *pictures, const CellScene *scene,
                                const PictureJob *job) {
    FacetBlock block = with_tile(scene->cells[job->request], job->tile);
    float texels = block.tile_side / (1 + 2 * pictures->margin);
    block.origin =
        xyz(block.tile_x + pictures->margin * texels, block.tile_y + pictures->margin * texels, 0);
    block.spans[0] = (vec4s){{texels, 0, 0, 0}};
    block.spans[1] = (vec4s){{0, texels, 0, 0}};
    return block;
}

static void draw_instances(Graphics *graphics, GLenum shape, size_t first_facet, size_t facets,
                           size_t first_vertex, size_t vertices) {
    if (facets == 0 || vertices == 0)
        return;
    glUniform1i(0, (GLint)first_facet);
    glDrawArraysInstanced(shape, (GLint)first_vertex, (GLsizei)vertices, (GLsizei)facets);
    graphics->draw_calls++;
}

static void bind_framebuffer(CellPictures *pictures) {
    if (pictures->framebuffer == 0) {
        glGenFramebuffers(1, &pictures->framebuffer);
        pictures->texture = graphics_texture(GL_SRGB8_ALPHA8, PICTURES_WIDTH, PICTURES_HEIGHT);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, pictures->framebuffer);
        glFramebufferTexture(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, pictures->texture, 0);
    }
    glBindTexture(GL_TEXTURE_2D, 0);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, pictures->framebuffer);
    glViewport(0, 0, PICTURES_WIDTH, PICTURES_HEIGHT);
}

static void do_jobs(CellPictures *pictures, const CellScene *scene, Graphics *graphics) {
    const PictureJobs *jobs = &pictures->jobs;
    size_t parts = jobs->part.row_count > 0;
    if (jobs->count + parts == 0)
        return;
    for (size_t i = 0; i < jobs->count + parts; i++)
        pictures->blocks[i] =
            block_for_job(pictures, scene, i < jobs->count ? &jobs->whole[i] : &jobs->part);
    graphics_upload(&pictures->job_buffer, pictures->blocks,
                    (jobs->count + parts) * sizeof(FacetBlock));
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, pictures->job_buffer);
    GLint framebuffer = 0;
    GLint viewport[4] = {0};
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &framebuffer);
    glGetIntegerv(GL_VIEWPORT, viewport);
    bind_framebuffer(pictures);

    graphics_use(graphics, &clearing, PASS_BACKDROP);
    draw_instances(graphics, GL_TRIANGLES, 0, jobs->count + (jobs->part.first_row == 0 ? parts : 0),
                   0, 6);
    graphics_use(graphics, &points, PASS_BLENDED);
    glUniform1f(1, glms_vec3_norm(glms_vec3(scene->cells[0].spans[0])));
    glEnable(GL_PROGRAM_POINT_SIZE);
    draw_instances(graphics, GL_POINTS, 0, jobs->count, 0, scene->filter->rows);
    draw_instances(graphics, GL_POINTS, jobs->count, parts, jobs->part.first_row,
                   jobs->part.row_count);
    glDisable(GL_PROGRAM_POINT_SIZE);

    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, (GLuint)framebuffer);
    glViewport(viewport[0], viewport[1], viewport[2], viewport[3]);
}

void imaxes_pictures_update(CellPictures *pictures, const CellScene *scene, Graphics *graphics) {
    assert(scene->count > 0 && scene->count <= MAX_CELLS);
    plan(pictures, scene, &graphics->view);
    do_jobs(pictures, scene, graphics);
    pictures->shown_count = 0;
    for (size_t i = 0; i < scene->count; i++) {
        size_t tile = pictures->schedule.pictures[pictures->requests[i].cell].tile;
        if (tile != NOT_FOUND)
            pictures->blocks[pictures->shown_count++] = with_tile(scene->cells[i], tile);
    }
    if (pictures->shown_count > 0)
        graphics_upload(&pictures->shown_buffer, pictures->blocks,
                        pictures->shown_count * sizeof(FacetBlock));
}

void imaxes_pictures_draw(const CellPictures *pictures, Graphics *graphics) {
    if (pictures->shown_count == 0)
        return;
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, pictures->shown_buffer);
    glBindTexture(GL_TEXTURE_2D, pictures->texture);
    graphics_use(graphics, &showing, PASS_BLENDED);
    glUniform1f(1, pictures->margin);
    draw_instances(graphics, GL_TRIANGLES, 0, pictures->shown_count, 0, 6);
}
