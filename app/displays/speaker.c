#include "app/displays/speaker.h"

#include <SDL.h>

enum { BUFFER_SAMPLES = 1024 };

static void fill(void *self, Uint8 *stream, int bytes) {
    Speaker *speaker = self;
    ambience_render(&speaker->synthesiser, speaker->levels, (float *)(void *)stream,
                    (size_t)bytes / sizeof(float));
}

static void open_device(Speaker *speaker) {
    SDL_AudioSpec wanted = {.freq = AMBIENCE_RATE_HZ,
                            .format = AUDIO_F32SYS,
                            .channels = 1,
                            .samples = BUFFER_SAMPLES,
                            .callback = fill,
                            .userdata = speaker};
    speaker->tried = true;
    if (SDL_InitSubSystem(SDL_INIT_AUDIO) == 0)
        speaker->device = SDL_OpenAudioDevice(NULL, 0, &wanted, NULL, 0);
    if (speaker->device)
        SDL_PauseAudioDevice(speaker->device, 0);
    else
        fprintf(stderr, "vistrial: going on without sound: %s\n", SDL_GetError());
}

void speaker_play(Speaker *speaker, const float levels[AMBIENCE_COUNT]) {
    bool changed = false;
    for (size_t i = 0; i < AMBIENCE_COUNT; i++)
        changed = changed || levels[i] != speaker->levels[i];
    if (changed && !speaker->tried)
        open_device(speaker);
    if (!changed || !speaker->device)
        return;
    SDL_LockAudioDevice(speaker->device);
    SDL_memcpy(speaker->levels, levels, sizeof speaker->levels);
    SDL_UnlockAudioDevice(speaker->device);
}

void speaker_close(Speaker *speaker) {
    if (speaker->device)
        SDL_CloseAudioDevice(speaker->device);
    *speaker = (Speaker){0};
}
