#include "app/self_test/findings.h"

static const char *const grade_names[] = {
    [GRADE_OK] = "ok", [GRADE_WARNING] = "warning", [GRADE_PROBLEM] = "problem"};

static const char *known(const char *text) {
    return text ? text : "unknown";
}

Findings findings_create(const Station *station, Arena *arena) {
    cJSON *json = result_put(
        cJSON_CreateObject(),
        FIELDS(STR("vistrial", VISTRIAL_VERSION), STR("runtime", known(station->runtime)),
               STR("headset", known(station->headset)), STR("gpu", known(station->gpu)),
               STR("opengl", known((const char *)glGetString(GL_VERSION))),
               STR("swapchain_format", known(station->swapchain_format)),
               STR("space", known(station->space))));
    cJSON_AddArrayToObject(json, "findings");
    return (Findings){.arena = arena, .json = json};
}

void findings_destroy(Findings *findings) {
    cJSON_Delete(findings->json);
}

cJSON *findings_add(Findings *findings, const char *check, Grade grade, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_format_v(findings->arena, format, arguments);
    va_end(arguments);
    findings->worst = grade > findings->worst ? grade : findings->worst;
    return result_add_row(
        cJSON_GetObjectItemCaseSensitive(findings->json, "findings"),
        FIELDS(STR("check", check), STR("grade", grade_names[grade]), STR("text", text)));
}

const char *findings_verdict(const Findings *findings) {
    static const char *const verdicts[] = {
        [GRADE_OK] = "This station is ready for the study.",
        [GRADE_WARNING] = "This station can run the study, but read the warnings first.",
        [GRADE_PROBLEM] = "This station is not ready for the study."};
    return verdicts[findings->worst];
}

const char *findings_list(const Findings *findings) {
    Text list = text_start(findings->arena);
    for (const cJSON *row = result_rows(findings->json, "findings"); row; row = row->next)
        text_add(&list, "%-8s %s\n", result_text(row, "grade"), result_text(row, "text"));
    return list.chars;
}

void findings_write(Findings *findings, FILE *stream) {
    result_put(findings->json, FIELDS(STR("grade", grade_names[findings->worst]),
                                      STR("verdict", findings_verdict(findings))));
    char *text = cJSON_Print(findings->json);
    fprintf(stream, "%s\n", text ? text : "");
    cJSON_free(text);
}
