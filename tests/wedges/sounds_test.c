#include "support/base.h"
#include "vis/wedges/study/forest_sounds.h"

enum { SAMPLES = 6 * SOUND_RATE_HZ, GLIDE = SOUND_RATE_HZ / 9 };

static float samples[SAMPLES];

/* Once the levels have been reached. */
static double loudness(void *synthesiser, const float *levels) {
    forest_sound.render(synthesiser, levels, samples, SAMPLES);
    double sum = 0;
    for (size_t i = GLIDE; i < SAMPLES; i++) {
        assert_true(fabsf(samples[i]) < 1);
        sum += samples[i] * samples[i];
    }
    return sqrt(sum / (SAMPLES - GLIDE));
}

TEST(each_sound_is_as_loud_as_its_level_and_stops_when_it_is_not_asked_for) {
    for (size_t kind = 0; kind < AMBIENCE_COUNT; kind++) {
        float levels[MAX_SOUND_VOICES] = {0};
        void *synthesiser = arena_alloc(arena, 1, forest_sound.state_size);
        levels[kind] = 1;
        double full = loudness(synthesiser, levels);
        assert_near(full, 0.06, 0.025); /* no world drowns the others */
        levels[kind] = 0.25F;
        assert_near(loudness(arena_alloc(arena, 1, forest_sound.state_size), levels), full / 4,
                    1e-6);
        levels[kind] = 0;
        assert_near(loudness(synthesiser, levels), 0, 0);
    }
}
