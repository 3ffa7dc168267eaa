#include "study/protocol/read/yaml_comments.h"

#include "base/text.h"

#include <ctype.h>
#include <string.h>

bool comment_cuts_text(const char *key, const char *value, const char *rest_of_line) {
    static const char *text_keys[] = {"prompt", "text", "title", "label", "say", "explore"};
    const char *hash = rest_of_line + strspn(rest_of_line, " \t");
    if (*hash != '#' || (*value && strchr(".?!", value[strlen(value) - 1])))
        return false;
    const char *comment = hash + 1;
    size_t length = strcspn(comment, "\n");
    bool is_text = strchr(value, ' ') || (key && names_find(NAMES_OF(text_keys), key) != NOT_FOUND);
    bool is_colour = strspn(comment, "0123456789abcdefABCDEF") == strlen("rrggbb");
    if (isdigit((unsigned char)*comment) || (!*value && is_colour))
        return !text_to_number(value, &(double){0});
    if (length > 0 && !strchr(" \t#", *comment))
        return is_text;
    /* "What is the # of bars?" */
    return is_text && hash == rest_of_line + 1 && memchr(comment, '?', length);
}
