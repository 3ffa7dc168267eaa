#include "data/pictures/picture.h"
#include "support/base.h"

#include <stb_image_write.h>

enum { WIDTH = 32, HEIGHT = 16, TAG_AT = 31 };

typedef struct {
    char bytes[4096];
    size_t size;
} Jpeg;

static void append(void *context, void *bytes, int size) {
    Jpeg *jpeg = context;
    assert_true(jpeg->size + size <= sizeof jpeg->bytes);
    memcpy(jpeg->bytes + jpeg->size, bytes, size);
    jpeg->size += size;
}

/* Four greys, stored as 0 and 80 above 160 and 240, under an Exif block with one tag. */
static Picture photo_tagged(int orientation) {
    uint8_t greys[HEIGHT][WIDTH];
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            greys[y][x] = (uint8_t)(80 * (x >= WIDTH / 2) + 160 * (y >= HEIGHT / 2));
    Jpeg plain = {0};
    assert_true(stbi_write_jpg_to_func(append, &plain, WIDTH, HEIGHT, 1, greys, 100));
    Jpeg tagged = {"\xFF\xD8\xFF\xE1\0\x22"
                   "Exif\0\0MM\0\x2A\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0?\0\0\0\0\0\0",
                   38};
    tagged.bytes[TAG_AT] = (char)orientation;
    append(&tagged, plain.bytes + 2, (int)plain.size - 2);
    Picture picture;
    assert_ok(picture_read(scratch_bytes("photo.jpg", tagged.bytes, tagged.size), arena, &picture,
                           error));
    return picture;
}

TEST(a_photo_is_turned_as_its_tag_says_and_a_senseless_tag_is_ignored) {
    /* The top left and top right corners, as ImageMagick's -auto-orient gives them. */
    static const int corners[][2] = {{0, 80},  {0, 80},  {80, 0},   {240, 160}, {160, 240},
                                     {0, 160}, {160, 0}, {240, 80}, {80, 240},  {0, 80}};
    for (int tag = 0; tag <= 9; tag++) {
        Picture picture = photo_tagged(tag);
        size_t width = tag >= 5 && tag <= 8 ? HEIGHT : WIDTH;
        assert_int_equal(picture.width, width);
        assert_int_equal(picture.raster.width, width);
        assert_int_equal(picture.raster.height, WIDTH + HEIGHT - width);
        const uint8_t *top = picture.raster.cells;
        assert_near(top[0], corners[tag][0], 2);
        assert_near(top[4 * (width - 1)], corners[tag][1], 2);
    }
}
