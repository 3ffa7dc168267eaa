#include "app/png.h"

#include "base/file.h"

#include <stb_image_write.h>

static void write_bytes(void *stream, void *bytes, int size) {
    fwrite(bytes, 1, (size_t)size, stream);
}

bool png_save(const Target *picture, const char *path, Error *error) {
    Arena scratch = {0};
    NewFile file;
    bool ok = file_start(path, &scratch, &file, error);
    if (ok && stbi_write_png_to_func(write_bytes, file.stream, picture->width, picture->height, 3,
                                     target_read(picture, &scratch), 3 * picture->width)) {
        ok = file_finish(&file, error);
    } else if (ok) {
        file_abandon(&file);
        ok = error_in(error, path, "there is not enough memory to compress this picture");
    }
    arena_clear(&scratch);
    return ok;
}
