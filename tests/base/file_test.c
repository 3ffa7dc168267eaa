#include "base/file.h"
#include "support/base.h"

#include <sys/stat.h>
#include <unistd.h>

TEST(a_file_is_the_same_under_another_name_and_differs_from_its_copy) {
    const char *original = scratch_file("original", "text");
    assert_int_equal(link(original, scratch_path("linked")), 0);
    assert_true(file_same(original, scratch_path("linked")));
    assert_false(file_same(original, scratch_file("copy", "text")));
    assert_false(file_same(scratch_path("absent"), scratch_path("absent")));
}

TEST(replacing_a_file_overwrites_it_and_a_failure_leaves_it_as_it_was) {
    const char *target = scratch_file("target", "old");
    assert_refused(file_replace(scratch_path("absent"), target, error), "target: cannot write");
    assert_string_equal(text_of_file(target), "old");
    assert_ok(file_replace(scratch_file("source", "new"), target, error));
    assert_string_equal(text_of_file(target), "new");
    assert_false(file_exists(scratch_path("source")));
}

TEST(a_file_created_like_another_is_empty_and_no_more_readable) {
    const char *model = scratch_file("private", "data");
    assert_int_equal(chmod(model, 0600), 0);
    const char *paths[] = {scratch_path("new"), scratch_file("existing", "left over")};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        assert_ok(file_create(paths[i], file_permissions(model), error));
        struct stat status;
        assert_int_equal(stat(paths[i], &status), 0);
        assert_int_equal(status.st_mode & 0777, 0600);
        assert_int_equal(status.st_size, 0);
    }
}

TEST(a_locked_file_cannot_be_locked_again_until_it_is_unlocked) {
    FileLock first = {0};
    FileLock second = {0};
    assert_ok(file_lock(scratch_path("locked"), &first, error));
    assert_refused(file_lock(scratch_path("locked"), &second, error), "another vistrial");
    file_unlock(&first);
    assert_ok(file_lock(scratch_path("locked"), &second, error));
    file_unlock(&second);
}

TEST(a_literal_path_names_the_same_file_and_never_starts_like_a_special_name) {
    const char *path = scratch_file("plain", "");
    assert_true(file_same(path, path_literal(path, arena)));
    assert_string_equal(path_literal(":memory:", arena), "./:memory:");
    assert_string_equal(path_literal("/vsimem/x", arena), "/./vsimem/x");
    assert_string_equal(path_file_name(path), "plain");
    assert_string_equal(path_file_name("plain"), "plain");
}
