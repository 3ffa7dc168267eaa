#include "app/frame/draw_room.h"

void draw_room(RenderTarget *target, Graphics *graphics, const View *view) {
    static const ShaderProgram room = {"common/screen.vert", "common/room.frag"};
    target_begin(target, graphics, view);
    graphics_use(graphics, &room, PASS_BACKDROP);
    graphics_draw(graphics, 3);
}
