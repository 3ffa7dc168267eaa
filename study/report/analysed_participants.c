#include "study/report/analysed_participants.h"

ParticipantStandings participant_standings_read(Database *database, Arena *arena) {
    ParticipantStandings participants = {0};
    sqlite3_stmt *row =
        database_query(database,
                       "SELECT name, kind, status IN ('complete', 'incomplete') AS active "
                       "FROM participants ORDER BY id",
                       NO_VALUES);
    while (database_next(database, row))
        for (ParticipantKind kind = 0; kind < KIND_COUNT; kind++)
            if (text_equal(row_text(row, "kind"), participant_kind_name(kind)))
                ARENA_PUSH(arena, participants.items, participants.count,
                           (ParticipantStanding){.name = text_copy(arena, row_text(row, "name")),
                                                 .kind = kind,
                                                 .left_out = !row_flag(row, "active")});
    return participants;
}

ParticipantKinds analysed_kinds_default(ParticipantStandings participants) {
    static const ParticipantKind preferred[] = {KIND_REAL, KIND_PILOT, KIND_SIMULATED};
    for (size_t i = 0; i < COUNT_OF(preferred); i++) {
        ParticipantKinds kinds = {0};
        kinds.has[preferred[i]] = true;
        for (size_t c = 0; c < participants.count; c++)
            if (participant_is_analysed(participants.items[c], kinds))
                return kinds;
    }
    return (ParticipantKinds){0};
}

bool participant_is_analysed(ParticipantStanding participant, ParticipantKinds kinds) {
    return !participant.left_out && kinds.has[participant.kind];
}
