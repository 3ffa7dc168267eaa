#include "data/pictures/picture.h"

#include <libexif/exif-data.h>
#include <stb_image.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { MAX_PICTURE_BYTES = 256 << 20, MAX_KEPT_SIDE = 4096 };

static bool picture_measure(Bytes file, const char *name, Picture *out_picture, Error *error) {
    int size[2] = {0};
    bool known = file.size > 8 && file.size <= MAX_PICTURE_BYTES &&
                 (!memcmp(file.bytes, "\x89PNG", 4) || !memcmp(file.bytes, "\xFF\xD8", 2));
    if (!known || !stbi_info_from_memory((const uint8_t *)file.bytes, (int)file.size, &size[0],
                                         &size[1], NULL)) {
        error_in(error, name,
                 known ? "this picture is damaged, or too large"
                       : "this is neither a PNG nor a JPEG");
        return error_hint(error, "save it again as one of those, with up to %d pixels a side",
                          MAX_PICTURE_SIDE);
    }
    *out_picture = (Picture){.file = file, .width = (size_t)size[0], .height = (size_t)size[1]};
    if (size[0] <= MAX_PICTURE_SIDE && size[1] <= MAX_PICTURE_SIDE)
        return true;
    error_in(error, name, "the picture has %d by %d pixels, and the limit is %d a side", size[0],
             size[1], MAX_PICTURE_SIDE);
    return error_hint(error, "scale it down");
}

/* Decoded pixels the right way up. The steps are in bytes. */
typedef struct {
    const uint8_t *top_left;
    ptrdiff_t across, down;
    size_t width, height;
} UprightPixels;

/* A camera stores its sensor's rows however it was held, and says in this tag how that was. */
static int orientation_of(Bytes file) {
    ExifData *exif = exif_data_new_from_data((const uint8_t *)file.bytes, (unsigned)file.size);
    if (!exif)
        return 1;
    ExifEntry *entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
    int tag = entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2
                  ? exif_get_short(entry->data, exif_data_get_byte_order(exif))
                  : 1;
    exif_data_unref(exif);
    return tag >= 1 && tag <= 8 ? tag : 1;
}

static UprightPixels upright(const uint8_t *pixels, size_t width, size_t height, int orientation) {
    /* The stored corner that belongs at the top left. From 5 on, rows and columns swap too. */
    static const struct {
        bool right, bottom;
    } corners[] = {[2] = {true, false}, [3] = {true, true}, [4] = {false, true},
                   [6] = {false, true}, [7] = {true, true}, [8] = {true, false}};
    UprightPixels view = {.top_left = pixels,
                          .across = 4,
                          .down = 4 * (ptrdiff_t)width,
                          .width = width,
                          .height = height};
    if (corners[orientation].right) {
        view.top_left += view.across * (ptrdiff_t)(width - 1);
        view.across = -view.across;
    }
    if (corners[orientation].bottom) {
        view.top_left += view.down * (ptrdiff_t)(height - 1);
        view.down = -view.down;
    }
    return orientation <= 4 ? view
                            : (UprightPixels){.top_left = view.top_left,
                                              .across = view.down,
                                              .down = view.across,
                                              .width = height,
                                              .height = width};
}

/* What is transparent is put on white, as on a page. */
static Raster opaque_raster(UprightPixels view, Arena *arena) {
    size_t width = view.width;
    size_t height = view.height;
    size_t step = 1;
    while (width > step * MAX_KEPT_SIDE || height > step * MAX_KEPT_SIDE)
        step *= 2;
    Raster raster = {(width + step - 1) / step, (height + step - 1) / step};
    uint8_t *to = raster.cells = arena_alloc(arena, raster_bytes(raster), 1);
    for (size_t y = 0; y < height; y += step) {
        for (size_t x = 0; x < width; x += step, to += 4) {
            unsigned sums[4] = {0};
            for (size_t row = y; row < y + step && row < height; row++) {
                for (size_t column = x; column < x + step && column < width;
                     column++, sums[3] += 255) {
                    const uint8_t *from = view.top_left + view.down * (ptrdiff_t)row +
                                          view.across * (ptrdiff_t)column;
                    for (int c = 0; c < 3; c++)
                        sums[c] += from[c] * from[3] + 255U * (255U - from[3]);
                }
            }
            for (int c = 0; c < 4; c++)
                to[c] = (uint8_t)(c < 3 && sums[3] > 0 ? (sums[c] + sums[3] / 2) / sums[3] : 255);
        }
    }
    return raster;
}

bool picture_decode(Bytes file, const char *name, Arena *arena, Picture *out_picture,
                    Error *error) {
    if (!picture_measure(file, name, out_picture, error))
        return false;
    int size[2] = {0};
    uint8_t *pixels = stbi_load_from_memory((const uint8_t *)file.bytes, (int)file.size, &size[0],
                                            &size[1], NULL, 4);
    if (!pixels) {
        error_in(error, name, "this picture is damaged");
        return error_hint(error, "save it again");
    }
    UprightPixels view = upright(pixels, (size_t)size[0], (size_t)size[1], orientation_of(file));
    *out_picture = (Picture){.file = file,
                             .width = view.width,
                             .height = view.height,
                             .raster = opaque_raster(view, arena)};
    stbi_image_free(pixels);
    return true;
}

bool picture_read(const char *path, Arena *arena, Picture *out_picture, Error *error) {
    Bytes file;
    return file_read(path, MAX_PICTURE_BYTES, arena, &file, error) &&
           picture_decode(file, path, arena, out_picture, error);
}
