#include "technique/task.h"

#include <assert.h>
#include <string.h>

const char *task_text(const TaskRequest *request, const char *setting, Arena *arena, ...) {
    const char *pattern = settings_text(request->settings, setting);
    for (size_t size = 2 * strlen(pattern) + 256;; size *= 2) {
        char *text = ARENA_NEW(arena, char, size);
        va_list arguments;
        va_start(arguments, arena);
        bool fits = text_fill_v(text, size, pattern, arguments);
        va_end(arguments);
        if (fits)
            return text;
    }
}

void task_ask_for_lettered(const TaskRequest *request, Names options, size_t right, Arena *arena,
                           Stimulus *stimulus) {
    assert(right < options.count);
    if (!request->pointing) {
        stimulus->response = (Response){.kind = RESPONSE_CHOICE, .options = options};
        stimulus->truth = answer_option(right);
        return;
    }
    stimulus->response = (Response){.kind = RESPONSE_POINT};
    for (size_t i = 0; i < options.count; i++)
        response_add_candidate(&stimulus->response, i + 1, arena);
    stimulus->truth = answer_item(right + 1);
}
