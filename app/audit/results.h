/* What the audit has measured. Each check adds a figure for everything that it looks at, whether it
 * passes or not, and says what it could not look at. */
#pragma once

#include "app/audit/sample.h"

typedef struct {
    AuditCode code;
    AuditScope scope;
    const char *measure; /* what the value is, for scripts, as in "covered_share" */
    double value, limit;
    bool low_is_bad;  /* the limit is the least that passes, and not the most */
    size_t trials;    /* that it is measured over */
    double chance, p; /* of a guess; 0 for any other figure */
    const char *text; /* a sentence with the figure in it */
    bool found;

    /* These matter only if it is found. */
    const SampledStep *example;
    Direction look;  /* in which the example shows it */
    double span_deg; /* of what is to be seen there; 0 to look ahead at the whole scene */
    const char *remedy;
    const Acceptance *acceptance; /* audit_add sets this; NULL if the protocol has none for it */
} AuditFigure;

/* Something that a check could not look at, or that deserves a look though it is no finding. */
typedef struct {
    AuditCode code;
    AuditScope scope;
    const char *text;
} AuditRemark;

typedef struct {
    AuditRemark *items;
    size_t count;
} AuditRemarks;

typedef struct {
    Arena *arena;
    AuditSample sample;
    size_t steps_drawn;
    AuditFigure *figures;
    size_t figure_count;
    AuditRemarks not_checked, notes;
} Audit;

void audit_add(Audit *audit, AuditFigure figure);
void audit_not_checked(Audit *audit, AuditCode code, AuditScope scope, const char *format, ...)
    PRINTF_LIKE(4);
void audit_note(Audit *audit, AuditCode code, AuditScope scope, const char *format, ...)
    PRINTF_LIKE(4);

/* Its block, if it has one, and its condition. */
AuditScope audit_scope_of(const SampledStep *step);

size_t audit_unaccepted_count(const Audit *audit);

/* Those of the words that are settings of the schema, as in "`width_m` or `distance_m`"; or else
 * the fallback. A word that ends in `_` stands for every setting that begins with it. */
const char *audit_name_settings(const Schema *schema, const char *words, const char *fallback,
                                Arena *arena);
