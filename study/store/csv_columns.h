/* Columns and pieces of SQL that several CSV tables share. In their queries, p is the participant,
 * s the session, t the trial, a the attempt, m the stimulus, d the dataset, and v the row itself.
 * A column is written as its name, unit, description, SQL and decimals. */
#pragma once

#define PARTICIPANT                                                                                \
    { "participant", "", "The participant's ID", "p.name", 0 }
#define SLOT                                                                                       \
    { "slot", "", "Their row of the counterbalanced design, from 1", "p.slot", 0 }
#define SIMULATED                                                                                  \
    {                                                                                              \
        "simulated", "", "1 if the program simulated this participant, else 0",                    \
            "p.kind = 'simulated'", 0                                                              \
    }
#define PILOT                                                                                      \
    { "pilot", "", "1 for a pilot, who takes no slot of the study, else 0", "p.kind = 'pilot'", 0 }
#define EXCLUDED                                                                                   \
    { "excluded", "", "1 if the participant has been excluded, else 0", "p.status = 'excluded'", 0 }
#define KIND_OF_PARTICIPANT SIMULATED, PILOT, EXCLUDED
#define PROTOCOL_VERSION(id)                                                                       \
    { "protocol_version", "", "1 for the original protocol; see protocols.csv", id, 0 }
#define SINCE_VERSION                                                                              \
    {                                                                                              \
        "since_version", "", "The version of the protocol that brought this form of the dataset",  \
            "d.protocol_id", 0                                                                     \
    }
#define UTC_SECONDS(ns) "strftime('%Y-%m-%dT%H:%M:%SZ', " ns " / 1e9, 'unixepoch')"
#define TRIAL                                                                                      \
    { "trial", "", "The participant's trials counted from 1, practice included", "t.trial", 0 }
#define ATTEMPT                                                                                    \
    { "attempt", "", "From 1; a trial that is shown again is a new attempt", "a.attempt", 0 }
#define SINCE_ONSET                                                                                \
    { "t_s", "s", "When the sampled frame was shown, since onset", "v.since_onset_ns / 1e9", 6 }
#define SAMPLE                                                                                     \
    { "sample", "", "Place on the sampling grid, from 0; a skipped number is a gap", "v.sample", 0 }

#define SESSION_UTC(ns)                                                                            \
    "strftime('%Y-%m-%dT%H:%M:%fZ', (s.anchor_utc_ns + " ns " - s.anchor_ns) / 1e9, 'unixepoch')"

/* CROSS JOIN fixes the order of SQLite's loops, so that rows stream out without a sort. */
#define FROM_TRIALS "FROM participants p CROSS JOIN trials t ON t.participant_id = p.id "
#define FROM_ATTEMPTS FROM_TRIALS "CROSS JOIN attempts a ON a.trial_id = t.id "
#define FROM_LAST_STIMULI                                                                          \
    FROM_TRIALS                                                                                    \
    "CROSS JOIN stimuli m ON m.id = (SELECT stimulus_id FROM attempts WHERE trial_id = "           \
    "t.id ORDER BY attempt DESC LIMIT 1) "
#define JOIN_SESSIONS                                                                              \
    "JOIN sessions s ON s.id = v.session_id JOIN participants p ON p.id = s.participant_id "

/* Whether an earlier attempt had shown the stimulus of `a`, and for how many seconds in all. A
 * trial can be skipped before it is shown. If the end of a showing was not recorded, because the
 * program died or the file is of format 1, its last sample stands for it. */
#define EARLIER_ATTEMPTS "FROM attempts e WHERE e.trial_id = a.trial_id AND e.attempt < a.attempt"
#define SHOWED_STIMULUS_SQL                                                                        \
    "(e.status != 'skipped' OR EXISTS (SELECT 1 FROM poses WHERE attempt_id = e.id))"
#define SHOWN_AGAIN_SQL "EXISTS (SELECT 1 " EARLIER_ATTEMPTS " AND " SHOWED_STIMULUS_SQL ")"
#define SEEN_BEFORE_S_SQL                                                                          \
    "(SELECT total(coalesce(e.shown_ns, e.looked_until_ns - e.onset_ns, (SELECT "                  \
    "max(since_onset_ns) FROM poses WHERE attempt_id = e.id AND object = 'head'))) / "             \
    "1e9 " EARLIER_ATTEMPTS ")"

#define SESSION_NUMBER "(SELECT count(*) FROM sessions WHERE participant_id = p.id AND id <= s.id)"
