#include "study/protocol/read/questions.h"

#include "study/protocol/read/setting_values.h"

#include <math.h>

static void check_option_count(ProtocolReader *reader, size_t count, Place place) {
    if (count < 2 || count > MAX_OPTIONS)
        report_problem(
            reader, place, count < 2 ? "give it more" : "split it into several questions",
            "a question needs from 2 to %d options, and this one has %zu", MAX_OPTIONS, count);
}

static void read_options(ProtocolReader *reader, YamlNode *node, const char *what,
                         Question *question) {
    size_t raised = reader->problems->raised;
    question->options = read_distinct_words(reader, node, what);
    if (raised == reader->problems->raised)
        check_option_count(reader, question->options.count, node->place);
    for (size_t i = 0; i < question->options.count; i++)
        check_shown_text(reader, question->options.items[i], node->place);
}

static void read_rank(ProtocolReader *reader, YamlNode *node, Question *question) {
    if (node->kind == NODE_LIST) {
        read_options(reader, node, "rank", question);
        return;
    }
    question->factor = read_factor(reader, node);
    if (question->factor == NOT_FOUND)
        return;
    const Factor *factor = &reader->protocol->factors[question->factor];
    if (factor->order == ORDER_BETWEEN)
        report_problem(reader, node->place, "ask for a `likert` rating instead",
                       "a participant meets only one level of `%s`, so cannot rank them",
                       factor->name);
    else if (factor->design_count > 0)
        check_option_count(reader, factor->design_count, node->place);
}

static void read_likert(ProtocolReader *reader, YamlNode *map, Question *question) {
    size_t points = read_count(reader, map, "likert", (Range){2, MAX_LIKERT_POINTS}, "5");
    YamlEntry *labels = NULL;
    size_t count = read_list(reader, node_get(map, "labels"), "labels", &labels);
    if (count > 0 && count != 2 && count != points) {
        report_problem(reader, node_get(map, "labels")->place, "label the two ends, or every point",
                       "there are %zu labels for %zu points", count, points);
        count = 0;
    }
    static const char *const usual_ends[] = {"Not at all", "Very"};
    for (size_t point = 0; point < points; point++) {
        bool end = point == 0 || point == points - 1;
        const char *label = NULL;
        if (count == points || (count == 2 && end))
            label = read_fixed_text(reader, labels[point < count ? point : 1].value, "labels");
        else if (end)
            label = usual_ends[point > 0];
        names_add(&question->options, reader->arena, label ? label : "");
    }
}

static void read_number(ProtocolReader *reader, YamlNode *map, Question *question) {
    static const SettingSpec range = {
        .name = "number", .type = SETTING_RANGE, .fallback = "0-100", .limits = {-1e9, 1e9}};
    static const SettingSpec step = {
        .name = "step", .type = SETTING_NUMBER, .fallback = "1", .limits = {1e-6, 1e9}};
    question->range = read_setting(reader, map, &range).range;
    question->step = read_setting(reader, map, &step).range.low;
    if (!slider_steps_fit(question->range, question->step))
        report_problem(reader, node_get(map, "number")->place, "change the range, or set `step`",
                       "steps of %g must divide this range into a whole number of parts, up to %d",
                       question->step, MAX_STEPS_OF_SLIDER);
}

static bool read_kind(ProtocolReader *reader, YamlNode *map, Question *question) {
    size_t found = 0;
    for (size_t kind = 0; kind <= QUESTION_FREE_TEXT; kind++) {
        if (node_get(map, question_kind_name((QuestionKind)kind))) {
            question->kind = (QuestionKind)kind;
            found++;
        }
    }
    if (found != 1) {
        report_problem(
            reader, map->place,
            "give it one of `rank: condition`, `likert: 5`, `choice: [a, b]`, `number: 0-100` "
            "and `free_text: true`",
            "this question has %s kind of answer", found ? "more than one" : "no");
        return false;
    }
    YamlNode *node = node_get(map, question_kind_name(question->kind));
    if (question->kind == QUESTION_RANK)
        read_rank(reader, node, question);
    else if (question->kind == QUESTION_LIKERT)
        read_likert(reader, map, question);
    else if (question->kind == QUESTION_CHOICE)
        read_options(reader, node, "choice", question);
    else if (question->kind == QUESTION_NUMBER)
        read_number(reader, map, question);
    else if (!read_flag(reader, map, "free_text", true))
        report_problem(reader, node->place, "write `free_text: true`, or choose another kind",
                       "this question has no kind of answer");
    return true;
}

static void refuse_key(ProtocolReader *reader, const YamlNode *map, const char *key,
                       const char *reason) {
    if (node_get(map, key))
        report_problem(reader, node_get(map, key)->place, "remove it", "`%s` %s", key, reason);
}

static void read_question(ProtocolReader *reader, YamlNode *map, size_t outer, Question *question) {
    static const SettingSpec text_spec = {.name = "text", .type = SETTING_TEXT};
    static const char *const other_keys[] = {"name", "text", "per", "labels", "step"};
    Names keys = {0};
    for (size_t kind = 0; kind <= QUESTION_FREE_TEXT; kind++)
        names_add(&keys, reader->arena, question_kind_name((QuestionKind)kind));
    for (size_t i = 0; i < COUNT_OF(other_keys); i++)
        names_add(&keys, reader->arena, other_keys[i]);
    *question = (Question){.place = map->place, .factor = NOT_FOUND};
    if (!read_map(reader, map, "question", keys))
        return;
    const YamlNode *name = require_key(reader, map, "name", "confidence");
    question->name = read_word(reader, name, "name");
    const YamlNode *text = require_key(reader, map, "text", "\"...?\"");
    question->text = read_word(reader, text, "text");
    question->shown_text = setting_value_of_text(
        reader, question->text, text ? text->place : map->place, &text_spec, levels_none());
    if (question->name && names_find(reader->question_names, question->name) != NOT_FOUND)
        report_problem(reader, name->place, "give each question its own name",
                       "an earlier question is called `%s` too", question->name);
    else if (question->name)
        names_add(&reader->question_names, reader->arena, question->name);
    if (!read_kind(reader, map, question))
        return;

    if (question->kind != QUESTION_LIKERT)
        refuse_key(reader, map, "labels", "goes only with `likert`");
    if (question->kind != QUESTION_NUMBER)
        refuse_key(reader, map, "step", "goes only with `number`");
    if (outer != NOT_FOUND)
        refuse_key(reader, map, "rank", "cannot be repeated for each level inside a block");
    if (question->kind == QUESTION_RANK)
        refuse_key(reader, map, "per", "does not go with `rank`");
    else if (outer != NOT_FOUND)
        refuse_key(reader, map, "per", "is set by the `before` or `after` that this is in");
    else
        question->factor = read_factor(reader, node_get(map, "per"));
    if (question->factor != NOT_FOUND) {
        const Factor *factor = &reader->protocol->factors[question->factor];
        for (size_t level = 0; level < factor->design_count; level++)
            check_shown_text(reader, factor->labels.items[level], factor->place);
    }
}

void read_questions(ProtocolReader *reader, YamlNode *node, size_t outer, ProcedureEntry *entry) {
    YamlEntry *entries = NULL;
    entry->question_count = read_list(reader, node, "ask", &entries);
    entry->questions = ARENA_NEW(reader->arena, Question, entry->question_count);
    for (size_t i = 0; i < entry->question_count; i++)
        read_question(reader, entries[i].value, outer, &entry->questions[i]);
}
