#include "study/session/frame_gap.h"

#include "base/text.h"

#include <assert.h>
#include <string.h>

/* With a graphics card, this is far beyond any slow frame, so that no heavy scene can interrupt
 * every trial. Shorter gaps show in `dropped_frames` and `longest_interval_s`. */
static const double limit_s = 2;
/* Without one, an ordinary frame can take seconds on a busy computer. */
static const double limit_in_software_s = 10;

bool gpu_is_software(const char *gpu) {
    static const char *const software[] = {"llvmpipe", "softpipe", "SwiftShader",
                                           "Microsoft Basic Render"};
    for (size_t i = 0; gpu && i < COUNT_OF(software); i++)
        if (strstr(gpu, software[i]))
            return true;
    return false;
}

double frame_gap_limit_s(const char *gpu) {
    return gpu_is_software(gpu) ? limit_in_software_s : limit_s;
}

size_t frame_gap_dropped(int64_t interval_ns, int64_t period_ns) {
    assert(period_ns > 0);
    int64_t frames = (interval_ns + period_ns / 2) / period_ns;
    return frames > 1 ? (size_t)(frames - 1) : 0;
}
