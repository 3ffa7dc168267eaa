#include "support/base.h"

#include "app/displays/window.h"

TEST(typing_faster_than_one_frame_can_hold_loses_nothing_and_keeps_its_order) {
    assert_int_equal(SDL_Init(SDL_INIT_EVENTS), 0);
    Text typed = text_start(arena);
    for (int i = 0; i < 5 * MAX_PRESSES; i++) {
        SDL_Event event = {.text.type = SDL_TEXTINPUT};
        snprintf(event.text.text, sizeof event.text.text, "%031d", i);
        text_add(&typed, "%s", event.text.text);
        assert_int_equal(SDL_PushEvent(&event), 1);
    }
    GlWindow window = {.typing = true};
    Text received = text_start(arena);
    for (int frame = 0; frame < 5 * MAX_PRESSES; frame++) {
        InputFrame input = {0};
        for (SDL_Event event; window_poll(&window, &event);)
            if (window_take_event(&window, &event, &input))
                break;
        for (size_t i = 0; i < input.press_count; i++)
            text_add(&received, "%s", input.presses[i].text);
    }
    SDL_Quit();
    assert_string_equal(received.chars, typed.chars);
}
