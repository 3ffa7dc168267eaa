#include "vis/imaxes/marks.h"

#include <string.h>

enum { ROWS_ACROSS = 1024 }; /* as in shaders/imaxes/rows.glsl */
enum { SAMPLED_ROWS = 512 };
_Static_assert(MAX_STICKS == 80 && MAX_AXES == 32 && MAX_BINS == 32, "the shaders have these");

static const Program sifting = {"common/screen.vert", "imaxes/sieve.frag"};
static const Program binning = {"imaxes/bin.vert", "imaxes/flat.frag"};
static const Program bars = {"imaxes/bar.vert", "imaxes/flat.frag"};
static const Program points = {"imaxes/point.vert", "imaxes/point.frag"};
static const Program lines = {"imaxes/link.vert", "common/line.frag"};

static FacetBlock block_of(const Facet *facet, float opacity) {
    FacetBlock block = {facet->origin, facet_axes(facet), .dimensions = (int32_t)facet->dimensions,
                        .opacity = opacity};
    for (size_t i = 0; i < 3; i++) {
        block.spans[i] = glms_vec4(facet->spans[i], 0);
        block.axes[i] = (int32_t)facet->axes[i];
    }
    return block;
}

/* The first rows in the drawing order are spread evenly over the table. */
static void estimate_showing(Marks *marks) {
    size_t rows = marks->cells->rows;
    size_t sampled = rows < SAMPLED_ROWS ? rows : SAMPLED_ROWS;
    uint32_t hidden[MAX_AXES] = {0};
    for (size_t position = 0; position < sampled; position++) {
        AxisSet at = sieve_hidden(&marks->sieve, marks->cells, position);
        for (size_t axis = 0; axis < MAX_AXES; axis++)
            hidden[axis] += at >> axis & 1;
    }
    for (size_t axis = 0; axis < MAX_AXES; axis++)
        marks->showing[axis] = (float)rows * (1 - (float)hidden[axis] / (float)sampled);
}

static float showing_in(const Marks *marks, const Facet *facet) {
    return facet->axes[0] < MAX_AXES ? marks->showing[facet->axes[0]] : (float)marks->cells->rows;
}

static void list_facets(Marks *marks, const Workspace *workspace, const Paint *paint) {
    const Plots *plots = &workspace->plots;
    size_t count = 0;
    FOR_AXES(i, marks->sieve.histograms) {
        Facet facet = facet_of_axis(workspace->sticks, i);
        facet.spans[1] =
            glms_vec3_scale(workspace->axes[i].outward, -HISTOGRAM_HEIGHT * workspace->axis_m);
        marks->facets[count++] = block_of(&facet, 1);
    }
    for (MarkKind kind = MARK_POINTS; kind <= MARK_CLOUDS; kind++) {
        marks->firsts[kind] = count;
        for (const Facet *own = plots->facets; own < plots->facets + plots->facet_count; own++)
            if (own->dimensions == (kind == MARK_POINTS ? 2U : 3U))
                marks->facets[count++] =
                    block_of(own, paint_opacity(paint, showing_in(marks, own), false));
    }
    marks->firsts[MARK_LINES] = count;
    for (const Link *link = plots->links; link < plots->links + plots->link_count; link++) {
        const Facet *ends = link->ends;
        float rows = fminf(showing_in(marks, &ends[0]), showing_in(marks, &ends[1]));
        /* Lines into a plot are fainter, so that its points show through them. */
        float opacity = paint_opacity(paint, rows, true) *
                        (ends[0].dimensions + ends[1].dimensions > 2 ? 0.4F : 1);
        for (size_t end = 0; end < 2; end++)
            marks->facets[count++] = block_of(&ends[end], opacity);
    }
    marks->firsts[MARK_KINDS] = count;
    if (count > 0)
        graphics_upload(&marks->facet_buffer, marks->facets, count * sizeof(FacetBlock));
}

/* Makes it the target, at least this large. */
static void draw_into(Scratchpad *pad, GLenum format, int width, int height) {
    if (pad->framebuffer == 0)
        glGenFramebuffers(1, &pad->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, pad->framebuffer);
    if (width > pad->width || height > pad->height) {
        glDeleteTextures(1, &pad->texture);
        *pad =
            (Scratchpad){pad->framebuffer, graphics_texture(format, width, height), width, height};
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, pad->texture, 0);
    }
    glViewport(0, 0, width, height);
}

static void bind(const Marks *marks) {
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, marks->facet_buffer);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, marks->cells->buffer);
    glBindBufferBase(GL_UNIFORM_BUFFER, 1, marks->sieve_buffer);
    glBindBufferBase(GL_UNIFORM_BUFFER, 2, marks->paint_buffer);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, marks->hidden.texture);
    glActiveTexture(GL_TEXTURE2);
    glBindTexture(GL_TEXTURE_2D, marks->counts.texture);
    glActiveTexture(GL_TEXTURE0);
}

/* One instance for each facet of a kind, or for each pair of them. */
static void draw_each(const Marks *marks, MarkKind kind, const Program *program, Pass pass,
                      size_t vertices) {
    size_t count = (marks->firsts[kind + 1] - marks->firsts[kind]) / (kind == MARK_LINES ? 2 : 1);
    if (count == 0)
        return;
    graphics_use(marks->graphics, program, pass);
    glUniform1i(0, (GLint)marks->firsts[kind]);
    glDrawArraysInstanced(program == &binning ? GL_POINTS : GL_TRIANGLES, 0, (GLsizei)vertices,
                          (GLsizei)count);
    marks->graphics->draw_calls++;
}

static void sift(Marks *marks) {
    size_t rows = marks->cells->rows;
    draw_into(&marks->hidden, GL_R32UI, ROWS_ACROSS, (int)(rows / ROWS_ACROSS) + 1);
    bind(marks);
    graphics_use(marks->graphics, &sifting, PASS_BACKDROP);
    graphics_draw(marks->graphics, 3);
    draw_into(&marks->counts, GL_RG32F, MAX_BINS + 1, MAX_AXES);
    glClearBufferfv(GL_COLOR, 0, (const GLfloat[4]){0});
    draw_each(marks, MARK_BARS, &binning, PASS_BLENDED, rows);
}

/* Uploads a block if it has changed, and says so. */
static bool refresh(GLuint *buffer, void *kept, const void *fresh, size_t size) {
    if (*buffer != 0 && memcmp(kept, fresh, size) == 0)
        return false;
    graphics_upload(buffer, memcpy(kept, fresh, size), size);
    return true;
}

void marks_prepare(Marks *marks, const Workspace *workspace, const Sieve *sieve, const Paint *paint,
                   Graphics *graphics) {
    Cells *cells = workspace->cells;
    bool changed = !cells->uploaded || cells != marks->cells;
    marks->graphics = graphics;
    marks->cells = cells;
    if (!cells->uploaded)
        graphics_upload(&cells->buffer, cells->shares, cells->rows * cells->count * sizeof(float));
    cells->uploaded = true;
    refresh(&marks->paint_buffer, &marks->paint, &paint->block, sizeof marks->paint);
    changed = refresh(&marks->sieve_buffer, &marks->sieve, sieve, sizeof *sieve) || changed;
    if (changed)
        estimate_showing(marks);
    list_facets(marks, workspace, paint);
    if (changed)
        sift(marks);
}

void marks_draw(const Marks *marks) {
    size_t vertices = 6 * marks->cells->rows;
    bind(marks);
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    draw_each(marks, MARK_CLOUDS, &points, PASS_SOLID, vertices);
    glDisable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    draw_each(marks, MARK_BARS, &bars, PASS_BLENDED, 6 * 2 * (MAX_BINS + 1));
    draw_each(marks, MARK_LINES, &lines, PASS_BLENDED, vertices);
    draw_each(marks, MARK_POINTS, &points, PASS_BLENDED, vertices);
}
