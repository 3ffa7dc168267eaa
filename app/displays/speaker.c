#include "app/displays/speaker.h"

#include <SDL.h>

enum { BUFFER_SAMPLES = 1024 };

static void fill_audio_buffer(void *self, Uint8 *stream, int bytes) {
    Speaker *speaker = self;
    SDL_memset(stream, 0, (size_t)bytes);
    if (speaker->sound)
        speaker->sound->render(speaker->state, speaker->levels, (float *)(void *)stream,
                               (size_t)bytes / sizeof(float));
}

static void open_device(Speaker *speaker) {
    SDL_AudioSpec wanted = {.freq = SOUND_RATE_HZ,
                            .format = AUDIO_F32SYS,
                            .channels = 1,
                            .samples = BUFFER_SAMPLES,
                            .callback = fill_audio_buffer,
                            .userdata = speaker};
    speaker->tried_to_open = true;
    if (SDL_InitSubSystem(SDL_INIT_AUDIO) == 0)
        speaker->device = SDL_OpenAudioDevice(NULL, 0, &wanted, NULL, 0);
    if (speaker->device)
        SDL_PauseAudioDevice(speaker->device, 0);
    else
        fprintf(stderr, "vistrial: going on without sound: %s\n", SDL_GetError());
}

void speaker_play(Speaker *speaker, const OutputFrame *output) {
    bool levels_changed = false;
    for (size_t i = 0; i < MAX_SOUND_VOICES; i++)
        levels_changed = levels_changed || output->sound_levels[i] != speaker->levels[i];
    if (levels_changed && !speaker->tried_to_open)
        open_device(speaker);
    bool sound_changed = output->sound && output->sound != speaker->sound;
    if (!(levels_changed || sound_changed) || !speaker->device)
        return;
    SDL_LockAudioDevice(speaker->device);
    if (sound_changed) {
        arena_clear(&speaker->arena);
        speaker->sound = output->sound;
        speaker->state = arena_alloc(&speaker->arena, 1, output->sound->state_size);
    }
    SDL_memcpy(speaker->levels, output->sound_levels, sizeof speaker->levels);
    SDL_UnlockAudioDevice(speaker->device);
}

void speaker_close(Speaker *speaker) {
    if (speaker->device)
        SDL_CloseAudioDevice(speaker->device);
    arena_clear(&speaker->arena);
    *speaker = (Speaker){0};
}
