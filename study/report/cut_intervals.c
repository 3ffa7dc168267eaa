#include "study/report/cut_intervals.h"

#include <math.h>

cJSON *intervals_cut(const cJSON *table, Range limits) {
    cJSON *cut = cJSON_Duplicate(table, true);
    for (cJSON *row = cut ? cut->child : NULL; row && limits.high > limits.low; row = row->next) {
        if (result_number(row, "ci_low") < limits.low)
            cJSON_ReplaceItemInObjectCaseSensitive(row, "ci_low", cJSON_CreateNumber(limits.low));
        if (result_number(row, "ci_high") > limits.high)
            cJSON_ReplaceItemInObjectCaseSensitive(row, "ci_high", cJSON_CreateNumber(limits.high));
    }
    return cut;
}

const char *intervals_cut_in_words(const cJSON *table, Range limits, Arena *arena) {
    bool passes = false;
    for (const cJSON *row = table ? table->child : NULL; row; row = row->next)
        passes = passes || result_number(row, "ci_low") < limits.low ||
                 result_number(row, "ci_high") > limits.high;
    if (!passes || !(limits.high > limits.low))
        return "";
    return isinf(limits.high)
               ? text_format(arena, " Intervals are cut at %g.", limits.low)
               : text_format(arena, " Intervals are cut at %s%g and %g.", limits.low < 0 ? "−" : "",
                             fabs(limits.low), limits.high);
}
