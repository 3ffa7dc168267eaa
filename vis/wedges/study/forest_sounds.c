#include "vis/wedges/study/forest_sounds.h"

#include "base/pose.h"

#include <math.h>

_Static_assert((int)AMBIENCE_COUNT <= (int)MAX_SOUND_VOICES, "every voice has a level");

typedef struct {
    float gain;
    uint32_t noise;
    size_t sample, length; /* of the call under way, with the pause after it */
    float pitch, phase;
    float low, band; /* the state of the noise filter */
} AmbientVoice;

static const float glide_per_sample = 10.0F / SOUND_RATE_HZ;

/* A sound repeats a call, which is a number of notes, each of which glides in pitch, and may
 * flutter. */
typedef struct {
    float hz, spread, glide, note_s, flutter_hz, loudness;
    int notes;
    float max_pause_s;
    float rustle_hz, rustle; /* the noise behind it */
} AmbientSound;

static const AmbientSound ambient_sounds[AMBIENCE_COUNT] = {
    [AMBIENCE_BIRDS] = {3100, 0.3F, -0.28F, 0.13F, 0, 0.2F, 5, 1.6F, 900, 0.04F},
    [AMBIENCE_CRICKETS] = {4400, 0.02F, 0, 0.045F, 0, 0.14F, 4, 0.35F, 400, 0.04F},
    [AMBIENCE_WIND] = {0, 0, 0, 3, 0, 0, 1, 2, 380, 0.36F},
    [AMBIENCE_BROOK] = {950, 0.55F, 0.7F, 0.03F, 0, 0.11F, 1, 0.05F, 1900, 0.07F},
    [AMBIENCE_DOVE] = {520, 0.06F, -0.1F, 0.5F, 0, 0.2F, 3, 2.5F, 600, 0.05F},
    [AMBIENCE_FROGS] = {760, 0.25F, 0.15F, 0.24F, 34, 0.26F, 2, 1.1F, 300, 0.05F},
};

/* From -1 to 1. */
static float noise(AmbientVoice *voice) {
    voice->noise = voice->noise * 1664525U + 1013904223U;
    return (float)(voice->noise >> 8) / (1 << 23) - 1;
}

/* Noise through a state-variable filter, which swells and rises in pitch with each call. */
static float rustle(AmbientVoice *voice, const AmbientSound *call) {
    float swell = call->loudness > 0
                      ? 1
                      : 0.5F + 0.5F * sinf(GLM_PIf * (float)voice->sample / (float)voice->length);
    float cutoff = 2 * GLM_PIf * call->rustle_hz * swell / SOUND_RATE_HZ;
    voice->low += cutoff * voice->band;
    voice->band += cutoff * (noise(voice) - voice->low - 1.2F * voice->band);
    return 2 * call->rustle * swell * voice->band;
}

static float next_sample(AmbientVoice *voice, const AmbientSound *call) {
    if (++voice->sample >= voice->length) {
        float pause_s = call->max_pause_s * (0.65F + 0.35F * noise(voice));
        voice->sample = 0;
        voice->length = (size_t)(((float)call->notes * call->note_s + pause_s) * SOUND_RATE_HZ);
        voice->pitch = 1 + call->spread * noise(voice);
    }
    float t_s = (float)voice->sample / SOUND_RATE_HZ;
    float note = 0;
    float through = modff(t_s / call->note_s, &note);
    float tone = 0;
    if (note < (float)call->notes) {
        float hz = call->hz * voice->pitch * (1 + call->glide * through);
        float envelope = sinf(GLM_PIf * through) * cosf(GLM_PIf * call->flutter_hz * t_s);
        voice->phase = fmodf(voice->phase + hz / SOUND_RATE_HZ, 1);
        tone = call->loudness * envelope * envelope * sinf(2 * GLM_PIf * voice->phase);
    }
    return glm_clamp(tone + rustle(voice, call), -1, 1);
}

static void render(void *state, const float levels[MAX_SOUND_VOICES], float *out_samples,
                   size_t count) {
    AmbientVoice *voices = state;
    for (size_t i = 0; i < count; i++)
        out_samples[i] = 0;
    for (uint32_t kind = 0; kind < AMBIENCE_COUNT; kind++) {
        AmbientVoice *voice = &voices[kind];
        if (voice->length == 0)
            voice->noise = 2654435761U * (kind + 1);
        for (size_t i = 0; i < count && (voice->gain > 0 || levels[kind] > 0); i++) {
            voice->gain +=
                glm_clamp(levels[kind] - voice->gain, -glide_per_sample, glide_per_sample);
            out_samples[i] += voice->gain * next_sample(voice, &ambient_sounds[kind]);
        }
    }
}

const Sound forest_sound = {.state_size = AMBIENCE_COUNT * sizeof(AmbientVoice), .render = render};
