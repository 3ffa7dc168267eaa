#include "vis/imaxes/draw_marks.h"

#include "vis/imaxes/drawing.h"

#include <string.h>

enum { TEXTURE_WIDTH = 1024 }; /* as in shaders/imaxes/rows.glsl */
enum { SAMPLED_ROWS = 512 };
_Static_assert(MAX_AXES_WITH_SHELF == 80 && MAX_AXES == 32 && MAX_BINS == 32,
               "the shaders have these");

static const ShaderProgram filtering = {.vertex = "common/screen.vert",
                                        .fragment = "imaxes/row_filter.frag"};
static const ShaderProgram binning = {.vertex = "imaxes/bin.vert", .fragment = "imaxes/flat.frag"};
static const ShaderProgram bars = {.vertex = "imaxes/bar.vert", .fragment = "imaxes/flat.frag"};
static const ShaderProgram points = {.vertex = "imaxes/point.vert",
                                     .fragment = "imaxes/point.frag"};
static const ShaderProgram walls = {.vertex = "imaxes/wall.vert", .fragment = "imaxes/flat.frag"};
static const ShaderProgram edges = {.vertex = "imaxes/wall_edge.vert",
                                    .fragment = "common/line.frag"};
static const ShaderProgram lines = {.vertex = "imaxes/link.vert", .fragment = "common/line.frag"};

/* The first rows in the drawing order are spread evenly over the table. */
static void estimate_visible_rows(ImaxesMarks *marks) {
    size_t rows = marks->table->rows;
    size_t sampled = rows < SAMPLED_ROWS ? rows : SAMPLED_ROWS;
    uint32_t hidden[MAX_AXES] = {0};
    for (size_t position = 0; position < sampled; position++) {
        AxisSet at = imaxes_row_hidden_at(&marks->filter, marks->table, position);
        for (size_t axis = 0; axis < MAX_AXES; axis++)
            hidden[axis] += at >> axis & 1;
    }
    for (size_t axis = 0; axis < MAX_AXES; axis++)
        marks->visible_rows[axis] = (float)rows * (1 - (float)hidden[axis] / (float)sampled);
}

static float visible_rows_in(const ImaxesMarks *marks, const ImaxesFacet *facet) {
    return facet->axes[0] < MAX_AXES ? marks->visible_rows[facet->axes[0]]
                                     : (float)marks->table->rows;
}

static void list_facets(ImaxesMarks *marks, const ImaxesWorkspace *workspace,
                        const ImaxesMarkStyle *style) {
    const ImaxesPlots *plots = &workspace->plots;
    size_t count = 0;
    FOR_AXES(i, marks->filter.histograms) {
        ImaxesFacet facet = imaxes_facet_of_axis(workspace->segments, i);
        facet.spans[1] =
            glms_vec3_scale(workspace->axes[i].outward, -HISTOGRAM_HEIGHT * workspace->axis_m);
        marks->facets[count++] = facet_block_of(&facet, 1);
    }
    for (ImaxesMarkKind kind = MARK_POINTS_2D; kind <= MARK_POINTS_3D; kind++) {
        marks->first_of_kind[kind] = count;
        for (const ImaxesFacet *facet = plots->facets; facet < plots->facets + plots->facet_count;
             facet++)
            if (facet->dimensions == (kind == MARK_POINTS_2D ? 2U : 3U))
                marks->facets[count++] = facet_block_of(
                    facet, imaxes_mark_opacity(style, visible_rows_in(marks, facet), false));
    }
    marks->first_of_kind[MARK_LINES] = count;
    for (const FacetLink *link = plots->links; link < plots->links + plots->link_count; link++) {
        const ImaxesFacet *ends = link->ends;
        float rows = fminf(visible_rows_in(marks, &ends[0]), visible_rows_in(marks, &ends[1]));
        /* Lines into a plot are fainter, so that its points show through them. */
        float opacity = imaxes_mark_opacity(style, rows, true) *
                        (ends[0].dimensions + ends[1].dimensions > 2 ? 0.4F : 1);
        for (size_t end = 0; end < 2; end++)
            marks->facets[count++] = facet_block_of(&ends[end], opacity);
    }
    marks->first_of_kind[MARK_KINDS] = count;
    if (count > 0)
        graphics_upload(&marks->facet_buffer, marks->facets, count * sizeof(FacetBlock));
}

/* Makes the draws that follow go into it, and enlarges it if it is smaller than this. */
static void draw_into(OffscreenTarget *offscreen, GLenum format, int width, int height) {
    if (offscreen->framebuffer == 0)
        glGenFramebuffers(1, &offscreen->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, offscreen->framebuffer);
    if (width > offscreen->width || height > offscreen->height) {
        glDeleteTextures(1, &offscreen->texture);
        *offscreen = (OffscreenTarget){.framebuffer = offscreen->framebuffer,
                                       .texture = graphics_texture(format, width, height),
                                       .width = width,
                                       .height = height};
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, offscreen->texture, 0);
    }
    glViewport(0, 0, width, height);
}

static void bind(const ImaxesMarks *marks) {
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, marks->facet_buffer);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, marks->table->buffer);
    glBindBufferBase(GL_UNIFORM_BUFFER, 1, marks->filter_buffer);
    glBindBufferBase(GL_UNIFORM_BUFFER, 2, marks->style_buffer);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, marks->hidden.texture);
    glActiveTexture(GL_TEXTURE2);
    glBindTexture(GL_TEXTURE_2D, marks->counts.texture);
    glActiveTexture(GL_TEXTURE0);
}

/* One instance for each facet of a kind, or for each pair of them. */
static void draw_each(const ImaxesMarks *marks, ImaxesMarkKind kind, const ShaderProgram *program,
                      RenderPass pass, size_t vertices) {
    size_t count = (marks->first_of_kind[kind + 1] - marks->first_of_kind[kind]) /
                   (kind == MARK_LINES ? 2 : 1);
    if (count == 0)
        return;
    graphics_use(marks->graphics, program, pass);
    glUniform1i(0, (GLint)marks->first_of_kind[kind]);
    glDrawArraysInstanced(program == &binning ? GL_POINTS : GL_TRIANGLES, 0, (GLsizei)vertices,
                          (GLsizei)count);
    marks->graphics->draw_calls++;
}

/* Fills the texture of hidden rows, and then that of the histograms' counts. */
static void filter_and_count_rows(ImaxesMarks *marks) {
    size_t rows = marks->table->rows;
    draw_into(&marks->hidden, GL_R32UI, TEXTURE_WIDTH, (int)(rows / TEXTURE_WIDTH) + 1);
    bind(marks);
    graphics_use(marks->graphics, &filtering, PASS_BACKDROP);
    graphics_draw(marks->graphics, 3);
    draw_into(&marks->counts, GL_RG32F, MAX_BINS + 1, MAX_AXES);
    glClearBufferfv(GL_COLOR, 0, (const GLfloat[4]){0});
    draw_each(marks, MARK_BARS, &binning, PASS_BLENDED, rows);
}

/* Returns whether the block differed from the copy of what was last uploaded. */
static bool upload_if_changed(GLuint *buffer, void *uploaded, const void *block, size_t size) {
    if (*buffer != 0 && memcmp(uploaded, block, size) == 0)
        return false;
    graphics_upload(buffer, memcpy(uploaded, block, size), size);
    return true;
}

void imaxes_marks_start(ImaxesMarks *marks) {
    imaxes_pictures_forget(&marks->pictures);
    marks->replaying = false;
}

void imaxes_marks_prepare(ImaxesMarks *marks, const ImaxesWorkspace *workspace,
                          const RowFilter *filter, const ImaxesMarkStyle *style,
                          Graphics *graphics) {
    ImaxesTable *table = workspace->table;
    bool changed = !table->uploaded || table != marks->table;
    if (!marks->graphics)
        imaxes_pictures_warm_up(&marks->pictures, graphics);
    marks->graphics = graphics;
    marks->table = table;
    if (!table->uploaded)
        graphics_upload(&table->buffer, table->shares, table->rows * table->count * sizeof(float));
    table->uploaded = true;
    bool restyled = upload_if_changed(&marks->style_buffer, &marks->style.block, &style->block,
                                      sizeof style->block);
    marks->style = *style;
    changed =
        upload_if_changed(&marks->filter_buffer, &marks->filter, filter, sizeof *filter) || changed;
    if (changed || restyled)
        imaxes_pictures_note_change(&marks->pictures, filter, style);
    if (changed)
        estimate_visible_rows(marks);
    list_facets(marks, workspace, style);
    if (changed)
        filter_and_count_rows(marks);
    marks->pictures_updated = false;
}

/* The pictures are brought up to date here, because their sizes depend on the view. */
static void draw_2d_points(ImaxesMarks *marks) {
    size_t first = marks->first_of_kind[MARK_POINTS_2D];
    CellScene scene = {.cells = marks->facets + first,
                       .count = marks->first_of_kind[MARK_POINTS_2D + 1] - first,
                       .filter = &marks->filter,
                       .style = &marks->style,
                       .complete = marks->replaying || marks->graphics->still_picture};
    if (!imaxes_pictures_are_needed(scene.count, marks->table->rows)) {
        if (marks->pictures.schedule.frame > 0)
            imaxes_pictures_forget(&marks->pictures);
        draw_each(marks, MARK_POINTS_2D, &points, PASS_BLENDED, 6 * marks->table->rows);
        return;
    }
    if (!marks->pictures_updated)
        imaxes_pictures_update(&marks->pictures, &scene, marks->graphics);
    marks->pictures_updated = true;
    imaxes_pictures_draw(&marks->pictures, marks->graphics);
}

static void draw_walls_with(const ImaxesMarks *marks, const ShaderProgram *program, Vec3 viewer,
                            Colour colour, size_t quads_in_2d, size_t quads_in_3d) {
    graphics_use(marks->graphics, program, PASS_BLENDED);
    glUniform3fv(1, 1, viewer.raw);
    glUniform4fv(2, 1, colour.raw);
    draw_each(marks, MARK_POINTS_2D, program, PASS_BLENDED, 6 * quads_in_2d);
    draw_each(marks, MARK_POINTS_3D, program, PASS_BLENDED, 6 * quads_in_3d);
}

void imaxes_marks_draw_walls(const ImaxesMarks *marks, Vec3 viewer) {
    bind(marks);
    draw_walls_with(marks, &walls, viewer,
                    faded(rgb(IMAXES_BACKGROUND_COLOUR), IMAXES_PANEL_OPACITY), 1, 3);
    draw_walls_with(marks, &edges, viewer, rgb(IMAXES_OUTLINE_COLOUR), 2, 12);
}

void imaxes_marks_draw(ImaxesMarks *marks) {
    size_t vertices = 6 * marks->table->rows;
    bind(marks);
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    draw_each(marks, MARK_POINTS_3D, &points, PASS_SOLID, vertices);
    glDisable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    draw_each(marks, MARK_BARS, &bars, PASS_BLENDED, 6 * 2 * (MAX_BINS + 1));
    draw_each(marks, MARK_LINES, &lines, PASS_BLENDED, vertices);
    draw_2d_points(marks);
}
