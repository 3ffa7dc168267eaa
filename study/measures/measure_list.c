#include "study/measures/measure_list.h"

#include "study/measures/movement_measures.h"

#include <assert.h>

static void add_measures(MeasureList *list, const TrialMeasure *measure, Arena *arena) {
    for (; measure && measure->name; measure++) {
        assert(measure->description && !measure_list_find(list, measure->name));
        assert(!!measure->number + !!measure->text + !!measure->of_stimulus == 1);
        ARENA_PUSH(arena, list->measures, list->measure_count, *measure);
    }
}

static void add_summaries(MeasureList *list, const MeasureSummary *summary, Arena *arena) {
    for (; summary && summary->name; summary++) {
        assert(summary->caption && summary->parts);
        assert(summary->part_column || summary->kind == SUMMARY_INTERVALS);
        assert(summary->value_title || summary->kind == SUMMARY_TABLE);
        assert(summary->part_title || summary->kind != SUMMARY_LINES);
        for (const SummaryPart *part = summary->parts; part->measure; part++) {
            const TrialMeasure *measure = measure_list_find(list, part->measure);
            assert(measure && !measure->text);
            assert(part->label || summary->kind == SUMMARY_LINES);
        }
        ARENA_PUSH(arena, list->summaries, list->summary_count, *summary);
    }
}

MeasureList measure_list_make(Techniques techniques, Arena *arena) {
    MeasureList list = {0};
    add_measures(&list, movement_measures, arena);
    add_summaries(&list, movement_summaries, arena);
    for (size_t i = 0; i < techniques.count; i++) {
        add_measures(&list, techniques.items[i]->measures, arena);
        add_summaries(&list, techniques.items[i]->summaries, arena);
    }
    return list;
}

const TrialMeasure *measure_list_find(const MeasureList *list, const char *name) {
    for (size_t i = 0; i < list->measure_count; i++)
        if (text_equal(list->measures[i].name, name))
            return &list->measures[i];
    return NULL;
}
