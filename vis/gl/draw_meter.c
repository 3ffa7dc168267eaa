#include "vis/gl/draw_meter.h"

#include "base/text.h"

/* GL_VERTICES_SUBMITTED and GL_FRAGMENT_SHADER_INVOCATIONS, which OpenGL 4.3 does not name. */
static const GLenum statistics[] = {0x82EE, 0x82F4};

static bool driver_can_count(void) {
    GLint count = 0;
    glGetIntegerv(GL_NUM_EXTENSIONS, &count);
    for (GLint i = 0; i < count; i++)
        if (text_equal((const char *)glGetStringi(GL_EXTENSIONS, (GLuint)i),
                       "GL_ARB_pipeline_statistics_query"))
            return true;
    return false;
}

DrawMeter draw_meter_begin(Graphics *graphics) {
    DrawMeter meter = {.graphics = graphics, .calls_before = graphics->draw_calls};
    if (!driver_can_count())
        return meter;
    glGenQueries(COUNT_OF(meter.queries), meter.queries);
    for (size_t i = 0; i < COUNT_OF(statistics); i++)
        glBeginQuery(statistics[i], meter.queries[i]);
    return meter;
}

DrawCost draw_meter_end(DrawMeter *meter) {
    double counts[] = {NAN, NAN};
    for (size_t i = 0; meter->queries[0] && i < COUNT_OF(statistics); i++) {
        GLuint64 count = 0;
        glEndQuery(statistics[i]);
        glGetQueryObjectui64v(meter->queries[i], GL_QUERY_RESULT, &count);
        counts[i] = (double)count;
    }
    glDeleteQueries(COUNT_OF(meter->queries), meter->queries);
    return (DrawCost){.calls = (double)(meter->graphics->draw_calls - meter->calls_before),
                      .vertices = counts[0],
                      .fragments = counts[1]};
}
