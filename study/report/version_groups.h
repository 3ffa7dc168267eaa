/* Keeps apart the data from before and after an amendment that changed a condition, a dataset or a
 * question under the same name. Versions of the protocol that agree on those form a group. */
#pragma once

#include "study/report/study_data.h"

typedef struct {
    Names versions;    /* their numbers */
    const char *title; /* such as "versions 1 and 3"; NULL if the group is all the data */
} VersionGroup;

typedef struct {
    VersionGroup *items;
    size_t count;
} VersionGroups;

VersionGroup all_versions(const StudyData *data);

/* False if pooling was asked for, and for two studies, whose versions do not correspond. */
bool versions_are_kept_apart(const StudyData *data);

/* These split a group: by the conditions and datasets of the trials, or by these questions. */
VersionGroups versions_by_stimuli(const StudyData *data, VersionGroup among, Arena *arena);
VersionGroups versions_by_questions(const StudyData *data, VersionGroup among, Names questions,
                                    Arena *arena);

DataFrame version_rows(const DataFrame *frame, VersionGroup group, Arena *arena);

/* The forms that an item had in the group, earliest first. None if `item` is NULL. */
Definitions version_forms(VersionGroup group, const ChangedItem *item, Arena *arena);

/* As study_data_label, but a changed condition has the label or labels that it had in the group. */
const char *version_label(const StudyData *data, VersionGroup group, const char *factor,
                          const char *level, Arena *arena);

/* Sentences on each change that touches the analysed data, and on what the report does about it. */
Names version_warnings(const StudyData *data, Arena *arena);
