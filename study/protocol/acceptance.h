/* The kinds of flaw that `vistrial audit` finds, and those that a protocol accepts under `audit`.
 */
#pragma once

#include "base/text.h"

typedef enum {
    AUDIT_GUESSABLE,
    AUDIT_REPEATED,
    AUDIT_HIDDEN_TARGET,
    AUDIT_SMALL_TEXT,
    AUDIT_OUT_OF_VIEW,
    AUDIT_UNEVEN_PRACTICE,
    AUDIT_ORDER_CONFOUND,
    AUDIT_HEAVY_SCENE,
    AUDIT_CODE_COUNT
} AuditCode;

/* As a protocol writes them, in the order of AuditCode. */
Names audit_code_names(void);
const char *audit_code_name(AuditCode code);

/* What a finding of this code says, as a clause for the reader of a report. */
const char *audit_code_meaning(AuditCode code);

/* What a finding is about, or what an acceptance is narrowed to. Each is a name, or NULL. */
typedef struct {
    const char *block, *condition, *factor;
} AuditScope;

/* Such as "block region, condition flat". Empty if it names nothing. */
const char *audit_scope_text(AuditScope scope, Arena *arena);

typedef struct {
    AuditCode code;
    AuditScope scope;
    const char *reason;
} Acceptance;

typedef struct {
    Acceptance *items;
    size_t count;
} Acceptances;

bool acceptance_covers(const Acceptance *acceptance, AuditCode code, AuditScope scope);
