#include "vis/draw/vignette.h"

void vignette_draw(Graphics *graphics, float strength) {
    static const ShaderProgram program = {.vertex = "common/screen.vert",
                                          .fragment = "common/vignette.frag"};
    if (strength <= 0)
        return;
    graphics_use(graphics, &program, PASS_BLENDED);
    glUniform1f(0, strength);
    graphics_draw(graphics, 3);
}
