#include "study/protocol/acceptance.h"

#include <assert.h>

static const char *code_names[AUDIT_CODE_COUNT] = {
    [AUDIT_GUESSABLE] = "guessable",           [AUDIT_REPEATED] = "repeated",
    [AUDIT_HIDDEN_TARGET] = "hidden-target",   [AUDIT_SMALL_TEXT] = "small-text",
    [AUDIT_OUT_OF_VIEW] = "out-of-view",       [AUDIT_UNEVEN_PRACTICE] = "uneven-practice",
    [AUDIT_ORDER_CONFOUND] = "order-confound", [AUDIT_HEAVY_SCENE] = "heavy-scene",
};

Names audit_code_names(void) {
    return NAMES_OF(code_names);
}

const char *audit_code_name(AuditCode code) {
    assert(code < AUDIT_CODE_COUNT);
    return code_names[code];
}

const char *audit_code_meaning(AuditCode code) {
    static const char *const meanings[AUDIT_CODE_COUNT] = {
        [AUDIT_GUESSABLE] = "A participant can do well without looking",
        [AUDIT_REPEATED] = "A participant is scored on a question that they have met before",
        [AUDIT_HIDDEN_TARGET] = "A target is covered, or is too small to see",
        [AUDIT_SMALL_TEXT] = "Some text is too small to read easily in a headset",
        [AUDIT_OUT_OF_VIEW] = "The question and its targets cannot be seen together",
        [AUDIT_UNEVEN_PRACTICE] = "Conditions get unequal practice",
        [AUDIT_ORDER_CONFOUND] = "A factor that is tested has a fixed order",
        [AUDIT_HEAVY_SCENE] = "A scene may be too heavy to draw in time",
    };
    assert(code < AUDIT_CODE_COUNT);
    return meanings[code];
}

const char *audit_scope_text(AuditScope scope, Arena *arena) {
    const char *parts[][2] = {
        {"block", scope.block}, {"condition", scope.condition}, {"factor", scope.factor}};
    Text text = text_start(arena);
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (parts[i][1])
            text_add(&text, "%s%s %s", text.length > 0 ? ", " : "", parts[i][0], parts[i][1]);
    return text.chars;
}

static bool name_covers(const char *accepted, const char *found) {
    return !accepted || (found && text_equal(accepted, found));
}

bool acceptance_covers(const Acceptance *acceptance, AuditCode code, AuditScope scope) {
    return acceptance->code == code && name_covers(acceptance->scope.block, scope.block) &&
           name_covers(acceptance->scope.condition, scope.condition) &&
           name_covers(acceptance->scope.factor, scope.factor);
}
